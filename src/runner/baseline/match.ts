// Holds one rule's findings in one file against its entries.

import { groupBy } from '../../core/base/group-by.js';
import type { Mark } from '../../core/base/marks.js';
import { type Entry, fromHex, nearsOf, withNears } from './entries.js';
import { pairTwins } from './twins.js';

export interface Match {
  /** The marks that no entry takes. */
  readonly fresh: readonly Mark[];
  /** The entries, each cut down to what is in use. */
  readonly used: readonly Entry[];
}

function matchTwins(entry: Entry, marks: readonly Mark[], outside: readonly Mark[]): Match {
  const nears = nearsOf(entry);
  const count = Math.min(entry.count, Math.max(nears.length, marks.length + outside.length));
  const all = Array.from({ length: count }, (_, index) => index);
  // A line that the change has not touched is the older one.
  const { indexes } = pairTwins({ marks: outside, indexes: all }, nears);
  const left = pairTwins({ marks, indexes }, nears);
  const unused = new Set(left.indexes);
  const kept = nears.filter((_, index) => !unused.has(index));
  return { fresh: left.marks, used: [withNears(entry, count - unused.size, kept)] };
}

/** `outside` are the marks of the file that lie beyond the changed lines. */
export function matchMarks(entries: readonly Entry[], marks: readonly Mark[], outside: readonly Mark[]): Match {
  const [byHash, outsideByHash] = [marks, outside].map((list) => groupBy(list, ({ hash }) => [hash]));
  const fresh: (readonly Mark[])[] = [];
  const used: Entry[] = [];
  for (const entry of entries) {
    const hash = fromHex(entry.hash ?? '');
    const [own, others] = [byHash.get(hash) ?? [], outsideByHash.get(hash) ?? []];
    byHash.delete(hash);
    if (own.length + others.length === entry.count) used.push(entry);
    else if (own.length + others.length > 0) {
      const match = matchTwins(entry, own, others);
      fresh.push(match.fresh);
      used.push(...match.used);
    }
  }
  const unmatched = [...fresh, ...byHash.values()].flat();
  return { fresh: unmatched.sort((left, right) => left.line - right.line || left.column - right.column), used };
}
