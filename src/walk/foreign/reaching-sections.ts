// A section that spells out why a file would be left alone, as `[test/fixtures/**]` and `[*.svg]` do, is meant for it.

import type { Cascade, Resolved } from '../../config/cascade.js';
import type { Claim } from './claim.js';
import { claimByName } from './names.js';

/** The names of the folders that a pattern passes through, and the claim that its last segment makes. */
type Grounds = ReadonlySet<string | Claim | undefined>;

const known = new WeakMap<Cascade, { byPattern: ReadonlyMap<string, Grounds>; ofAll: Grounds }>();

function groundsOf(pattern: string): Grounds {
  const segments = pattern.toLowerCase().split('/');
  return new Set([...segments.slice(0, -1), claimByName(segments[segments.length - 1])]);
}

/** `grounds` must hold a claim of each kind: `[*.svg]` does not reach into `vendor/`. */
function spellOut(grounds: Grounds | undefined, claims: readonly Claim[]): boolean {
  const spelled = claims.filter((claim) => grounds?.has(claim.folderName ?? claim));
  return spelled.length > 0 && claims.every(({ skip }) => spelled.some((claim) => claim.skip.kind === skip.kind));
}

/** What such sections set for the file, if there are any. */
export function reachedBySections(
  cascade: Cascade,
  prefix: string,
  name: string,
  claims: readonly Claim[],
): Resolved | undefined {
  let grounds = known.get(cascade);
  if (grounds === undefined) {
    const byPattern = new Map(
      cascade.sections.flatMap(({ glob }) => glob.patterns.map((each) => [each, groundsOf(each)])),
    );
    grounds = { byPattern, ofAll: new Set([...byPattern.values()].flatMap((each) => [...each])) };
    known.set(cascade, grounds);
  }
  const { byPattern, ofAll } = grounds;
  if (!spellOut(ofAll, claims)) return undefined;
  return cascade.resolveFrom(prefix, name, (pattern) => spellOut(byPattern.get(pattern), claims));
}
