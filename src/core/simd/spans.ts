// The kernel's searches of a text's lines. Each gives its results in batches of numbers, so that no object is made for
// a result that is only counted.

import type { Buffer } from 'node:buffer';
import { type Line, nextLineAt, type Range } from '../base/bytes.js';
import { RECORD_FIELDS, RECORD_ROOM, WIDTH_BITS } from './flags.js';
import { address, type Kernel, place, STACK_FIELDS } from './loader.js';

/** A text, and what it takes to count its lines and columns. */
export interface Layout {
  readonly text: Buffer;
  readonly separator: number;
  readonly tabWidth?: number;
  readonly isUtf8?: boolean;
}

export interface FilterQuery {
  readonly filters: number;
  readonly openingSpaces?: number;
}

/** Asks for the indentation of each line with text that the filters pick, if it holds what they look for. */
export interface IndentQuery extends FilterQuery {
  /** Leaves out spaces that are no level of indentation: fewer than `openingSpaces`, or aligned with a bracket. */
  readonly onlyLevels?: boolean;
}

export interface Indentation extends Range {
  readonly tabs: number;
  /** Where its spaces line up with the text after an open bracket: how wide that bracket's line is indented. Or -1. */
  readonly aligned: number;
}

/** What lies beyond the limit in a line, and the width of all of the line. */
interface Excess extends Range {
  readonly width: number;
}

type Reader<T> = (start: number, end: number, first: number, second: number) => T;

/** A batch of ranges of the text, in order and at most one a line. */
export class Spans<T> {
  readonly count: number;

  constructor(
    private readonly records: Int32Array,
    private readonly read: Reader<T>,
  ) {
    this.count = records.length / RECORD_FIELDS;
  }

  at(index: number): T {
    const { records } = this;
    const at = index * RECORD_FIELDS;
    return this.read(records[at], records[at + 1], records[at + 2], records[at + 3]);
  }

  /** The index of the first span from `from` on that starts at `offset` or later. */
  seek(from: number, offset: number): number {
    const { records, count } = this;
    let index = from;
    while (index < count && records[index * RECORD_FIELDS] < offset) index++;
    return index;
  }
}

export function eachSpan<T>(batches: Iterable<Spans<T>>, visit: (span: T) => void): void {
  for (const spans of batches) for (let index = 0; index < spans.count; index++) visit(spans.at(index));
}

function open({ text, separator, tabWidth = 1, isUtf8 }: Layout): Kernel {
  const kernel = place(text);
  kernel.openText(address, address + text.length, separator, tabWidth, isUtf8 ? 1 : 0);
  return kernel;
}

/** The records are copied, and the text is opened anew for each batch, so the caller may use the kernel meanwhile. */
function* search<T>(
  layout: Layout,
  read: Reader<T>,
  find: (kernel: Kernel, from: number) => number,
): Generator<Spans<T>> {
  for (let from = 0; ; ) {
    const kernel = open(layout);
    const count = find(kernel, address + from);
    if (count === 0) return;
    const records = kernel.records.slice(0, count * RECORD_FIELDS);
    yield new Spans(records, read);
    if (count < RECORD_ROOM) return;
    from = nextLineAt(layout.text, records[records.length - RECORD_FIELDS], layout.separator);
  }
}

const asLine: Reader<Line> = (start, end, next) => ({ start, end, next });
const asRange: Reader<Range> = (start, end) => ({ start, end });
const asIndentation: Reader<Indentation> = (start, end, tabs, aligned) => ({ start, end, tabs, aligned });
const asExcess: Reader<Excess> = (start, end, low, high) => ({ start, end, width: low + high * 2 ** WIDTH_BITS });

/** Calls `visit` for each line that the filters pick. */
export function pickLines(text: Buffer, separator: number, query: FilterQuery, visit: (line: Line) => void): void {
  const { filters, openingSpaces = 1 } = query;
  const find = (kernel: Kernel, from: number): number => kernel.pickLines(from, filters, openingSpaces, RECORD_ROOM);
  eachSpan(search({ text, separator }, asLine, find), visit);
}

export const trailingBlanksIn = (layout: Layout): Iterable<Spans<Range>> =>
  search(layout, asRange, (kernel, from) => kernel.findTrailingBlanks(from, RECORD_ROOM));

export const longLinesIn = (layout: Layout, limit: number): Iterable<Spans<Excess>> =>
  search(layout, asExcess, (kernel, from) => kernel.findLongLines(from, limit, RECORD_ROOM));

/** The kernel's stack of open brackets, which only it reads. */
export type OpenBrackets = Int32Array;

export const NO_BRACKETS: OpenBrackets = new Int32Array(STACK_FIELDS);

/** `before` holds the brackets that are open where the text starts. */
export function indentsIn(layout: Layout, before: OpenBrackets, query: IndentQuery): Iterable<Spans<Indentation>> {
  const { filters, openingSpaces = 1, onlyLevels } = query;
  let brackets = before;
  return search(layout, asIndentation, (kernel, from) => {
    kernel.stack.set(brackets);
    const count = kernel.findIndents(from, filters, openingSpaces, onlyLevels ? 1 : 0, RECORD_ROOM);
    if (count === RECORD_ROOM) brackets = kernel.stack.slice();
    return count;
  });
}

export function bracketsAfter(layout: Layout, before: OpenBrackets): OpenBrackets {
  const kernel = open(layout);
  kernel.stack.set(before);
  kernel.followBrackets(address + layout.text.length);
  return kernel.stack.slice();
}

/** A line, from 0, and a column, from 1, for each offset. It takes one pass when they come in order. */
export function locate(text: Buffer, separator: number, isUtf8: boolean, offsets: readonly number[]): Int32Array {
  const pairs = new Int32Array(offsets.length * 2);
  for (let index = 0; index < offsets.length; index++) pairs[index * 2] = offsets[index];
  const kernel = open({ text, separator, isUtf8 });
  const room = kernel.records;
  for (let at = 0; at < pairs.length; at += room.length) {
    const some = pairs.subarray(at, at + room.length);
    room.set(some);
    kernel.locate(0, some.length / 2);
    some.set(room.subarray(0, some.length));
  }
  return pairs;
}
