// A mark is what a baseline knows a finding by. Every finding has one, listed or not. A finding about a whole file has
// one for each line that is wrong, so that a further one shows.

import type { FixKind } from './findings.js';

export const FIX_KINDS: readonly FixKind[] = ['safe', 'unsafe', 'none'];

export interface Mark {
  readonly line: number;
  readonly column: number;
  readonly fix: FixKind;
  /** Of the line without its ending. */
  readonly hash: number;
  /** A digest of the lines around it, which tells identical lines apart. See `nearOf`. */
  readonly near: number;
}

/** Marks are packed as numbers, since a run may hold millions, and send them between threads. */
const FIELDS = 5;

export function packMarks(marks: readonly Mark[]): Float64Array {
  const numbers = new Float64Array(marks.length * FIELDS);
  let at = 0;
  for (const { line, column, fix, hash, near } of marks) {
    numbers[at++] = line;
    numbers[at++] = column;
    numbers[at++] = FIX_KINDS.indexOf(fix);
    numbers[at++] = hash;
    numbers[at++] = near;
  }
  return numbers;
}

export function unpackMarks(numbers: Float64Array | undefined): Mark[] {
  const marks: Mark[] = [];
  for (let at = 0; numbers && at < numbers.length; at += FIELDS) {
    const fix = FIX_KINDS[numbers[at + 2]];
    marks.push({ line: numbers[at], column: numbers[at + 1], fix, hash: numbers[at + 3], near: numbers[at + 4] });
  }
  return marks;
}

export function joinMarks(parts: readonly Float64Array[]): Float64Array {
  if (parts.length === 1) return parts[0];
  const joined = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** Hashes and `near` have 48 bits. */
export const HASH_RANGE = 2 ** 48;

const DIGEST_RANGE = 2 ** 12;

/** The parts of `near`, from its highest bits down: the next line that has text on each side, and the next several. */
export const NEAR_PARTS = ['lineAbove', 'lineBelow', 'blockAbove', 'blockBelow'] as const;

export type NearPart = (typeof NEAR_PARTS)[number];

/** Takes a digest for each of `NEAR_PARTS`. */
export const nearOf = (digests: readonly number[]): number =>
  digests.reduce((near, digest) => near * DIGEST_RANGE + (digest % DIGEST_RANGE), 0);

export const partOf = (near: number, part: NearPart): number =>
  Math.floor(near / DIGEST_RANGE ** (NEAR_PARTS.length - 1 - NEAR_PARTS.indexOf(part))) % DIGEST_RANGE;
