// The calls of the SIMD kernel. It counts, measures, copies and searches; the rules say what to search for.

import { CR, ENDINGS, type Ending, LF } from '../base/bytes.js';
import { ALL_FLAGS, ContentFlags } from './flags.js';
import { address, copyIn, type Kernel, MARGIN, NEEDLE, place, residentKernel, TEXT_START } from './loader.js';
import { type FilterQuery, type IndentQuery, NO_BRACKETS } from './spans.js';

export { ALL_FLAGS, ContentFlags, FLAG_BITS, LineFilter, Oddity } from './flags.js';
export { inputBuffer, largeInputBuffer } from './loader.js';
export { type FilterQuery, pickLines } from './spans.js';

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
  for (let at = 0; at < needle.length; at++) kernel.bytes[NEEDLE + at] = needle.charCodeAt(at);
  return kernel.contains(address, address + text.length, NEEDLE, needle.length) === 1;
}

export type LineQuery = FilterQuery | ((IndentQuery | { readonly widerThan: number }) & { readonly tabWidth: number });

/** The text is opened at the LF before it, since a first line is always picked. In a long line each byte is a column. */
function picksAny(kernel: Kernel, query: LineQuery, start: number, end: number): boolean {
  kernel.openText(start - 1, end, LF, 'tabWidth' in query ? query.tabWidth : 1, 'filters' in query ? 1 : 0);
  if ('widerThan' in query) return kernel.findLongLines(start, query.widerThan, 1) > 0;
  const { filters, openingSpaces = 1 } = query;
  if (!('tabWidth' in query)) return kernel.pickLines(start, filters, openingSpaces, 1) > 0;
  kernel.stack.set(NO_BRACKETS);
  return kernel.findIndents(start, filters, openingSpaces, query.onlyLevels ? 1 : 0, 1) > 0;
}

/** Whether the query picks any of the whole lines that open `inputBuffer()`. An LF lies before them, as before any. */
export const picksInInput = (length: number, query: LineQuery): boolean =>
  picksAny(residentKernel(), query, TEXT_START, TEXT_START + length);

/** `picksInInput` for any text with LF endings. The byte before it stands in for an LF meanwhile. */
export function picksInText(text: Uint8Array, query: LineQuery): boolean {
  const kernel = place(text);
  const { bytes } = kernel;
  const before = bytes[address - 1];
  bytes[address - 1] = LF;
  const picked = picksAny(kernel, query, address, address + text.length);
  bytes[address - 1] = before;
  return picked;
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
