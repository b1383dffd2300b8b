// An entry may have fewer or more findings than a file has identical lines. Their surroundings tell which are which.

import { groupBy } from '../../core/base/group-by.js';
import { type Mark, type NearPart, partOf } from '../../core/base/marks.js';

/** What two `near`s must share, from the surest down. A copy is more often put below its original than above. */
const LIKENESSES: readonly (readonly NearPart[])[] = [
  ['blockAbove', 'blockBelow', 'lineAbove', 'lineBelow'],
  ['blockAbove', 'lineAbove', 'lineBelow'],
  ['blockBelow', 'lineAbove', 'lineBelow'],
  ['blockAbove', 'lineAbove'],
  ['blockBelow', 'lineBelow'],
  ['lineAbove', 'lineBelow'],
  ['lineAbove'],
  ['lineBelow'],
  [],
];

export interface Pairing {
  /** The marks that no recorded `near` is left for, in order. */
  readonly marks: readonly Mark[];
  /** The indexes of the recorded ones that no mark has taken. */
  readonly indexes: readonly number[];
}

/** Pairs marks with the likest of the `nears` at `indexes`, until one of the two runs out. Returns what is left. */
export function pairTwins(start: Pairing, nears: readonly number[]): Pairing {
  let { marks, indexes } = start;
  for (const parts of LIKENESSES) {
    if (marks.length === 0 || indexes.length === 0) break;
    const keyOf = (near: number): string => parts.map((part) => partOf(near, part)).join();
    const waiting = groupBy(indexes.toReversed(), (index) => [keyOf(nears[index])]);
    marks = marks.filter(({ near }) => waiting.get(keyOf(near))?.pop() === undefined);
    indexes = [...waiting.values()].flat().sort((left, right) => left - right);
  }
  return { marks, indexes };
}
