// The kernel's searches of a text's lines. They fill a typed array with spans, in order and at most one a line, and a
// span becomes an object only if it is visited.

import type { Buffer } from 'node:buffer';
import { type Line, nextLineAt, type Range } from '../base/bytes.js';
import { RECORD_FIELDS, RECORD_ROOM } from './flags.js';
import { address, type Kernel, place, STACK_FIELDS } from './loader.js';

/** A text, and what it takes to count its lines and columns. */
export interface Layout {
  readonly text: Buffer;
  readonly separator: number;
  readonly isUtf8?: boolean;
  readonly tabWidth?: number;
  /** The kernel's stack of the brackets that are open where the text starts. */
  readonly brackets?: Int32Array;
}

export interface FilterQuery {
  readonly filters: number;
  readonly openingSpaces?: number;
}

export interface Indentation extends Range {
  readonly tabs: number;
  /** Where its spaces line up with the text after an open bracket: how wide that bracket's line is indented. Or -1. */
  readonly aligned: number;
}

/** Takes the spans that need only be counted. */
export interface Tally {
  /** The offset before which it takes all spans, from the one that starts here on. */
  reachFrom(start: number): number;
  add(spans: number): void;
}

type Visit<T> = (span: T) => void;
type VisitExcess = (start: number, end: number, width: number) => void;

function open({ text, separator, isUtf8, tabWidth = 1 }: Layout): Kernel {
  const kernel = place(text);
  kernel.openText(address, address + text.length, separator, tabWidth, isUtf8 ? 1 : 0);
  return kernel;
}

/** Each batch of records is copied, and the text opened anew for the next, so `visit` may use the kernel too. */
function search(
  layout: Layout,
  find: (kernel: Kernel, from: number) => number,
  visit: (start: number, end: number, first: number, second: number) => void,
  tally?: Tally,
): void {
  let counted = 0;
  for (let from = 0, reach = 0; from < layout.text.length; ) {
    const kernel = open(layout);
    const length = find(kernel, address + from) * RECORD_FIELDS;
    const records = kernel.records.slice(0, length);
    for (let at = 0; at < length; at += RECORD_FIELDS) {
      if (tally && records[at] >= reach) reach = tally.reachFrom(records[at]);
      if (records[at] < reach) counted++;
      else visit(records[at], records[at + 1], records[at + 2], records[at + 3]);
    }
    if (length < RECORD_ROOM * RECORD_FIELDS) break;
    from = nextLineAt(layout.text, records[length - RECORD_FIELDS], layout.separator);
  }
  tally?.add(counted);
}

export function pickLines(layout: Layout, { filters, openingSpaces = 1 }: FilterQuery, visit: Visit<Line>): void {
  const find = (kernel: Kernel, from: number): number => kernel.pickLines(from, filters, openingSpaces, RECORD_ROOM);
  search(layout, find, (start, end, next) => visit({ start, end, next }));
}

export function findTrailingBlanks(layout: Layout, visit: (start: number, end: number) => void, tally?: Tally): void {
  search(layout, (kernel, from) => kernel.findTrailingBlanks(from, RECORD_ROOM), visit, tally);
}

/** Visits what lies beyond `limit` columns in each line, with the width of all of the line. */
export function findLongLines(layout: Layout, limit: number, visit: VisitExcess, tally?: Tally): void {
  const find = (kernel: Kernel, from: number): number => kernel.findLongLines(from, limit, RECORD_ROOM);
  const join = (low: number, high: number): number => (high === 0 ? low >>> 0 : (low >>> 0) + high * 2 ** 32);
  search(layout, find, (start, end, low, high) => visit(start, end, join(low, high)), tally);
}

/** Asks for the indentation of each line with text that the filters pick, if it holds what they look for. */
export interface IndentQuery extends FilterQuery {
  /** Leaves out spaces that are no level of indentation: fewer than `openingSpaces`, or aligned with a bracket. */
  readonly onlyLevels?: boolean;
}

export const NO_BRACKETS = new Int32Array(STACK_FIELDS);

export function findIndents(layout: Layout, query: IndentQuery, visit: Visit<Indentation>, tally?: Tally): void {
  const { filters, openingSpaces = 1, onlyLevels } = query;
  let { brackets = NO_BRACKETS } = layout;
  const find = (kernel: Kernel, from: number): number => {
    kernel.stack.set(brackets);
    const count = kernel.findIndents(from, filters, openingSpaces, onlyLevels ? 1 : 0, RECORD_ROOM);
    if (count === RECORD_ROOM) brackets = kernel.stack.slice();
    return count;
  };
  search(layout, find, (start, end, tabs, aligned) => visit({ start, end, tabs, aligned }), tally);
}

export function bracketsAfter(layout: Layout): Int32Array {
  const kernel = open(layout);
  kernel.stack.set(layout.brackets ?? NO_BRACKETS);
  kernel.followBrackets(address + layout.text.length);
  return kernel.stack.slice();
}

/** Of every three numbers, turns the first, an offset, into a line and the second into a column. In order is quickest. */
export function locate(layout: Layout, firstLine: number, places: readonly number[]): Int32Array {
  const located = new Int32Array(places);
  const kernel = open(layout);
  for (let at = 0; at < located.length; at += 3 * RECORD_ROOM) {
    const some = located.subarray(at, at + 3 * RECORD_ROOM);
    kernel.records.set(some);
    kernel.locate(firstLine, some.length / 3);
    some.set(kernel.records.subarray(0, some.length));
  }
  return located;
}
