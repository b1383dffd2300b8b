// The calls of the SIMD kernel. It only counts, measures, copies and filters; the rules judge the lines that it picks.

import { CR, ENDINGS, type Ending, LF, type Line } from '../base/bytes.js';
import { ALL_FLAGS, ContentFlags } from './flags.js';
import {
  address,
  copyIn,
  type Kernel,
  MARGIN,
  NEEDLE,
  place,
  RECORD_FIELDS,
  RECORD_ROOM,
  residentKernel,
  STACK,
  STACK_FIELDS,
  TEXT_START,
} from './loader.js';

export { ALL_FLAGS, ContentFlags, FLAG_BITS, LineFilter, Oddity } from './flags.js';
export { inputBuffer, largeInputBuffer } from './loader.js';

/** The text's `ContentFlags`s. */
export function contentFlagsOf(text: Uint8Array): number {
  const kernel = place(text);
  const end = address + text.length;
  // To the general search a CR is odd, and costs a second pass.
  const asIfLf = text[text.length - 2] === CR ? kernel.crlfFlagsOf(address, end) : ContentFlags.CarriageReturn;
  if (asIfLf & ContentFlags.CarriageReturn) return kernel.contentFlagsOf(address, end);
  return (asIfLf & ALL_FLAGS & ~ContentFlags.BlankBeforeLf) | ContentFlags.CarriageReturn;
}

/** `contentFlagsOf` and `firstInvalidUtf8` for the start of `inputBuffer()`, which every file of a run goes through. */
export const contentFlagsOfInput = (length: number): number =>
  residentKernel().contentFlagsOf(TEXT_START, TEXT_START + length);
export const isInputUtf8 = (length: number): boolean =>
  residentKernel().firstInvalidUtf8(TEXT_START, TEXT_START + length) < 0;

/** The flags of a text with CRLF throughout as if it had LF, and above `FLAG_BITS` its number of lines. */
export const crlfFlagsOfInput = (length: number): number =>
  residentKernel().crlfFlagsOf(TEXT_START, TEXT_START + length);

export const countByte = (text: Uint8Array, byte: number): number =>
  place(text).count(address, address + text.length, byte);

export const countCrlf = (text: Uint8Array): number => place(text).countCrlf(address, address + text.length);

/** How many control characters the text has, besides NUL, backspace, escape and whitespace. */
export const countControls = (text: Uint8Array): number => place(text).countControls(address, address + text.length);

/** The offset of the first sequence that is not UTF-8, or -1. */
export const firstInvalidUtf8 = (text: Uint8Array): number =>
  place(text).firstInvalidUtf8(address, address + text.length);

/** The `Oddity`s of all the text's characters. */
export const odditiesOf = (text: Uint8Array): number => place(text).odditiesOf(address, address + text.length);

/** The `Oddity` of the character that lies between `start` and `end`, or 0. */
export const oddityAt = (text: Uint8Array, point: number, start: number, end: number): number =>
  place(text).oddityInText(point, address + start, address + end, address + text.length);

/** Whether blanks may keep a heredoc from ending. `dashStripsSpaces`: `<<-` allows spaces before the word. */
export const hasPaddedTerminator = (text: Uint8Array, dashStripsSpaces: boolean): boolean =>
  place(text).hasPaddedTerminator(address, address + text.length, Number(dashStripsSpaces)) === 1;

/** Searches for 2 to 16 ASCII characters, several times faster than `Buffer.includes` where the first is common. */
export function contains(text: Uint8Array, needle: string): boolean {
  const kernel = place(text);
  for (let at = 0; at < needle.length; at++) kernel.needle[at] = needle.charCodeAt(at);
  return kernel.contains(address, address + text.length, NEEDLE, needle.length) === 1;
}

export type LineQuery =
  | { readonly filters: number; readonly openingSpaces?: number }
  | { readonly widerThan: number; readonly tabWidth: number };

function pick(
  kernel: Kernel,
  query: LineQuery,
  text: number,
  end: number,
  from: number,
  separator: number,
  room: number,
): number {
  return 'filters' in query
    ? kernel.pickLines(text, end, from, separator, query.filters, query.openingSpaces ?? 1, 0, room)
    : kernel.pickLongLines(text, end, from, separator, query.widerThan, query.tabWidth, 0, room);
}

/** Whether the query picks any of the whole lines that open `inputBuffer()`. An LF lies before them, as before any. */
export const picksInInput = (length: number, query: LineQuery): boolean =>
  pick(residentKernel(), query, TEXT_START - 1, TEXT_START + length, TEXT_START, LF, 1) > 0;

/** `picksInInput` for any text with LF endings. The byte before it stands in for an LF meanwhile. */
export function picksInText(text: Uint8Array, query: LineQuery): boolean {
  const kernel = place(text);
  const { bytes } = kernel;
  const before = bytes[address - 1];
  bytes[address - 1] = LF;
  const picked = pick(kernel, query, address - 1, address + text.length, address, LF, 1);
  bytes[address - 1] = before;
  return picked > 0;
}

/** Calls `visit` for each line that the query picks. The line object is reused, and `visit` may search this text only. */
export function pickLines(text: Uint8Array, separator: number, query: LineQuery, visit: (line: Line) => void): void {
  const kernel = place(text);
  const start = address;
  const end = start + text.length;
  const { records } = kernel;
  const line: Line = { start: 0, end: 0, next: 0, width: 0 };
  for (let picked = RECORD_ROOM; picked === RECORD_ROOM; ) {
    picked = pick(kernel, query, start, end, start + line.next, separator, RECORD_ROOM);
    for (let at = 0; at < picked * RECORD_FIELDS; at += RECORD_FIELDS) {
      line.start = records[at];
      line.end = records[at + 1];
      line.next = records[at + 2];
      line.width = records[at + 3];
      visit(line);
    }
  }
}

/** A line, from 0, and a column, from 1, for each offset. It takes one pass when they come in order. */
export function locate(text: Uint8Array, separator: number, isUtf8: boolean, offsets: readonly number[]): Int32Array {
  const pairs = new Int32Array(offsets.length * 2);
  for (let index = 0; index < offsets.length; index++) pairs[index * 2] = offsets[index];
  const kernel = place(text);
  const room = kernel.records;
  for (let at = 0; at < pairs.length; at += room.length) {
    const some = pairs.subarray(at, at + room.length);
    room.set(some);
    kernel.locate(address, separator, Number(isUtf8), 0, some.length / 2);
    some.set(room.subarray(0, some.length));
  }
  return pairs;
}

/** What it takes to count a text's columns. */
export interface LineLayout {
  readonly separator: number;
  readonly tabWidth: number;
  readonly isUtf8: boolean;
}

export const newBracketStack = (): Int32Array => new Int32Array(STACK_FIELDS);

/** Takes `stack`, the brackets that are open at the line at `from`, on to the line at `to`. */
export function followBrackets(
  text: Uint8Array,
  layout: LineLayout,
  stack: Int32Array,
  from: number,
  to: number,
): void {
  const kernel = place(text);
  const { separator, tabWidth, isUtf8 } = layout;
  kernel.stack.set(stack);
  kernel.followBrackets(
    STACK,
    address + from,
    address + to,
    address + text.length,
    separator,
    tabWidth,
    Number(isUtf8),
  );
  stack.set(kernel.stack);
}

/** The indentation of the open bracket whose text starts at `column`, for a line that starts with `firstByte`, or -1. */
export function alignedIndent(text: Uint8Array, stack: Int32Array, column: number, firstByte: number): number {
  const kernel = place(text);
  kernel.stack.set(stack);
  return kernel.alignedIndent(STACK, column, firstByte);
}

/** The text with each LF, CRLF and lone CR replaced. The result is a view that the next scan overwrites. */
export function withEndings(text: Uint8Array, target: Ending): Uint8Array {
  const ending = ENDINGS[target];
  const kernel = copyIn(text, MARGIN + text.length * ending.length);
  const end = TEXT_START + text.length;
  const packed = ending.charCodeAt(0) | (ending.charCodeAt(ending.length - 1) << 8);
  const length = kernel.convertEndings(TEXT_START, end, end + MARGIN, packed, ending.length);
  return new Uint8Array(kernel.memory.buffer, end + MARGIN, length);
}

export function sameButWhitespace(left: Uint8Array, right: Uint8Array): boolean {
  const kernel = copyIn(left, right.length);
  const middle = TEXT_START + left.length;
  kernel.bytes.set(right, middle);
  return kernel.sameButWhitespace(TEXT_START, middle, middle, middle + right.length) === 1;
}
