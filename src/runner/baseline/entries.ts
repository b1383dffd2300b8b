// What a baseline holds, and the way between its entries and the marks of findings.

import { compare } from '../../core/base/compare.js';
import { groupBy } from '../../core/base/group-by.js';
import type { Mark } from '../../core/base/marks.js';

/** Lets `count` findings of one file pass. A later release may know rules that this one does not. */
export interface Entry {
  readonly rule: string;
  /** Of their line. An entry of format 1 has none, and takes any of its rule's findings. */
  readonly hash?: string;
  readonly count: number;
  /** The `near` of each, between spaces. */
  readonly near?: string;
}

/** By path from the baseline's folder. Each list is as `tidied` leaves it. */
export type EntriesByPath = Map<string, readonly Entry[]>;

export const isHash = (text: unknown): boolean => typeof text === 'string' && /^[\da-f]{12}$/.test(text);

const HALF = 2 ** 24;

/** In halves, since V8 prints a small integer much faster than a number of 48 bits. */
const toHex = (number: number): string =>
  ((number / HALF) | HALF).toString(16).slice(1) + ((number % HALF) | HALF).toString(16).slice(1);

export const fromHex = (text: string): number => Number.parseInt(text, 16);

/** Fewer than its count where someone has edited the entry. */
export const nearsOf = ({ near, count }: Entry): number[] => (near ? near.split(' ', count).map(fromHex) : []);

export const withNears = (entry: Pick<Entry, 'rule' | 'hash'>, count: number, nears: readonly number[]): Entry => ({
  rule: entry.rule,
  hash: entry.hash,
  count,
  near: nears.map(toHex).join(' '),
});

export const entriesOfMarks = (rule: string, marks: readonly Mark[]): Entry[] =>
  Array.from(
    groupBy(marks, ({ hash }) => [hash]),
    ([hash, same]) =>
      withNears(
        { rule, hash: toHex(hash) },
        same.length,
        same.map(({ near }) => near),
      ),
  );

export const totalOf = (entries: readonly Entry[]): number => entries.reduce((sum, { count }) => sum + count, 0);

/**
 * One file's entries, sorted, with the larger of any two that a merge has kept. An entry without a hash yields to those
 * of its rule that have one.
 */
export function tidied(entries: Entry[]): Entry[] {
  entries.sort(
    (left, right) =>
      compare(left.rule, right.rule) || compare(left.hash ?? '', right.hash ?? '') || left.count - right.count,
  );
  return entries.filter(({ rule, hash, count }, index) => {
    const next = entries.at(index + 1);
    return count > 0 && (next?.rule !== rule || (hash !== undefined && next.hash !== hash));
  });
}
