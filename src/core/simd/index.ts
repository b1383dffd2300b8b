// The loader of the SIMD kernel. The kernel only counts, measures, copies and filters; the rules judge the
// lines that it picks. Text read into `inputBuffer()` is scanned where it lies, and any other text is copied in.

import { Buffer } from 'node:buffer';
import { ENDINGS, type Ending, LF, type Line } from '../base/bytes.js';
import { MAX_TAB_WIDTH, SCAN_LIMIT, WINDOW_SIZE } from '../base/limits.js';
import { BRACKET_DEPTH, BRACKET_FIELDS } from './flags.js';
import kernelBase64 from './kernel.wasm';

export { ContentFlags, LineFilter, Oddity } from './flags.js';

type Picker = (
  text: number,
  end: number,
  from: number,
  separator: number,
  first: number,
  second: number,
  out: number,
  room: number,
) => number;

interface Exports {
  memory: WebAssembly.Memory;
  contentFlagsOf(start: number, end: number): number;
  count(start: number, end: number, byte: number): number;
  countCrlf(start: number, end: number): number;
  countControls(start: number, end: number): number;
  contains(start: number, end: number, needle: number, length: number): number;
  pickLines: Picker;
  pickLongLines: Picker;
  locate(text: number, separator: number, isUtf8: number, pairs: number, count: number): void;
  firstInvalidUtf8(start: number, end: number): number;
  odditiesOf(start: number, end: number): number;
  oddityInText(point: number, start: number, end: number, textEnd: number): number;
  hasPaddedTerminator(start: number, end: number, dashStripsSpaces: number): number;
  followBrackets(
    stack: number,
    from: number,
    to: number,
    end: number,
    separator: number,
    tabWidth: number,
    isUtf8: number,
  ): void;
  alignedIndent(stack: number, column: number, firstByte: number): number;
  convertEndings(start: number, end: number, out: number, ending: number, endingLength: number): number;
  sameButWhitespace(left: number, leftEnd: number, right: number, rightEnd: number): number;
}

/** Views of what lies before the text in a kernel's memory. Making one for each call would cost more than most calls. */
interface Scratch {
  /** All of the memory. */
  bytes: Uint8Array;
  records: Int32Array;
  needle: Uint8Array;
  stack: Int32Array;
}

type Kernel = Exports & Scratch;

interface Resident {
  readonly kernel: Kernel;
  readonly memory: ArrayBufferLike;
  readonly input: Buffer;
}

const WASM_PAGE = 65536;
const RECORD_FIELDS = 4;
const RECORD_ROOM = 2048;
/** The kernel's loads overhang a text by up to this much. */
const MARGIN = MAX_TAB_WIDTH + 128;
/** Line records fill the start of the memory. A text to search for and the open brackets come after them. */
const NEEDLE = RECORD_ROOM * RECORD_FIELDS * 4;
const NEEDLE_ROOM = 16;
const STACK = NEEDLE + NEEDLE_ROOM;
const STACK_FIELDS = 1 + BRACKET_DEPTH * BRACKET_FIELDS;
const TEXT_START = WASM_PAGE;

let compiled: WebAssembly.Module | undefined;
/** Grows only while a file is read into it, since growing detaches the views that callers hold. */
let resident: Resident | undefined;
/** Takes copies of other text, and grows as needed. */
let guest: Kernel | undefined;
/** What it holds. A view is never scanned again once its bytes have changed: whoever reuses memory makes a new one. */
let guestText: Uint8Array | undefined;

const scratchIn = ({ buffer }: WebAssembly.Memory): Scratch => ({
  bytes: new Uint8Array(buffer),
  records: new Int32Array(buffer, 0, RECORD_ROOM * RECORD_FIELDS),
  needle: new Uint8Array(buffer, NEEDLE, NEEDLE_ROOM),
  stack: new Int32Array(buffer, STACK, STACK_FIELDS),
});

function instantiate(): Kernel {
  compiled ??= new WebAssembly.Module(Buffer.from(kernelBase64, 'base64'));
  const exports = new WebAssembly.Instance(compiled).exports as unknown as Exports;
  return { ...exports, ...scratchIn(exports.memory) };
}

function reserve(kernel: Kernel, size: number): ArrayBuffer {
  const missing = TEXT_START + size + MARGIN - kernel.memory.buffer.byteLength;
  if (missing > 0) {
    kernel.memory.grow(Math.ceil(missing / WASM_PAGE));
    Object.assign(kernel, scratchIn(kernel.memory));
  }
  return kernel.memory.buffer;
}

function settle(size = WINDOW_SIZE): Resident {
  const kernel = resident?.kernel ?? instantiate();
  const memory = reserve(kernel, size);
  kernel.bytes[TEXT_START - 1] = LF;
  resident = { kernel, memory, input: Buffer.from(memory, TEXT_START, size) };
  return resident;
}

/** Kernel memory to read a file into. It starts at a window's size, since V8 answers 16 MiB with a full collection. */
export const inputBuffer = (): Buffer => (resident ?? settle()).input;

/** `inputBuffer()` with its bytes, grown to the scan limit. Earlier views of it are void. */
export const largeInputBuffer = (): Buffer =>
  inputBuffer().length < SCAN_LIMIT ? settle(SCAN_LIMIT).input : inputBuffer();

function copyIn(text: Uint8Array, extraRoom = 0): Kernel {
  guest ??= instantiate();
  const memory = reserve(guest, text.length + extraRoom);
  if (text !== guestText) new Uint8Array(memory).set(text, TEXT_START);
  guestText = text;
  return guest;
}

/** Where the last call of `place` left its text. */
let address = 0;

function place(text: Uint8Array): Kernel {
  if (resident !== undefined && text.buffer === resident.memory) {
    address = text.byteOffset;
    return resident.kernel;
  }
  address = TEXT_START;
  return copyIn(text);
}

/** The text's `ContentFlags`s. */
export const contentFlagsOf = (text: Uint8Array): number => place(text).contentFlagsOf(address, address + text.length);

/** `contentFlagsOf` and `firstInvalidUtf8` for the start of `inputBuffer()`, which every file of a run goes through. */
export const contentFlagsOfInput = (length: number): number =>
  (resident ?? settle()).kernel.contentFlagsOf(TEXT_START, TEXT_START + length);
export const isInputUtf8 = (length: number): boolean =>
  (resident ?? settle()).kernel.firstInvalidUtf8(TEXT_START, TEXT_START + length) < 0;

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
  pick((resident ?? settle()).kernel, query, TEXT_START - 1, TEXT_START + length, TEXT_START, LF, 1) > 0;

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
  new Uint8Array(kernel.memory.buffer).set(right, middle);
  return kernel.sameButWhitespace(TEXT_START, middle, middle, middle + right.length) === 1;
}
