// Loads the kernel and lays out its memory. Text read into `inputBuffer()` is scanned where it lies, and any other text
// is copied in.

import { Buffer } from 'node:buffer';
import { LF } from '../base/bytes.js';
import { MAX_TAB_WIDTH, SCAN_LIMIT, WINDOW_SIZE } from '../base/limits.js';
import { BRACKET_DEPTH, BRACKET_FIELDS, RECORD_FIELDS, RECORD_ROOM, STACK } from './flags.js';
import kernelBase64 from './kernel.wasm';

interface Exports {
  memory: WebAssembly.Memory;
  contentFlagsOf(start: number, end: number): number;
  crlfFlagsOf(start: number, end: number): number;
  count(start: number, end: number, byte: number): number;
  countCrlf(start: number, end: number): number;
  countControls(start: number, end: number): number;
  contains(start: number, end: number, needle: number, length: number): number;
  openText(start: number, end: number, separator: number, tabWidth: number, isUtf8: number): void;
  pickLines(from: number, filters: number, openingSpaces: number, room: number): number;
  findTrailingBlanks(from: number, room: number): number;
  findIndents(from: number, filters: number, openingSpaces: number, onlyLevels: number, room: number): number;
  findLongLines(from: number, limit: number, room: number): number;
  followBrackets(to: number): void;
  locate(firstLine: number, count: number): void;
  firstInvalidUtf8(start: number, end: number): number;
  odditiesOf(start: number, end: number): number;
  oddityInText(point: number, start: number, end: number, textEnd: number): number;
  hasPaddedTerminator(start: number, end: number, dashStripsSpaces: number): number;
  convertEndings(start: number, end: number, out: number, ending: number, endingLength: number): number;
  sameButWhitespace(left: number, leftEnd: number, right: number, rightEnd: number): number;
}

/** Views of what lies before the text in a kernel's memory. Making one for each call would cost more than most calls. */
interface Scratch {
  /** All of the memory. */
  bytes: Uint8Array;
  records: Int32Array;
  stack: Int32Array;
}

export type Kernel = Exports & Scratch;

interface Resident {
  readonly kernel: Kernel;
  readonly memory: ArrayBufferLike;
  readonly input: Buffer;
}

const WASM_PAGE = 65536;
/** The kernel's loads overhang a text by up to this much. */
export const MARGIN = MAX_TAB_WIDTH + 128;
export const STACK_FIELDS = 2 + BRACKET_DEPTH * BRACKET_FIELDS;
/** Where a text to search for lies. */
export const NEEDLE = STACK + STACK_FIELDS * 4;
export const TEXT_START = WASM_PAGE;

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

/** The kernel whose memory `inputBuffer()` is. */
export const residentKernel = (): Kernel => (resident ?? settle()).kernel;

/** Kernel memory to read a file into. It starts at a window's size, since V8 answers 16 MiB with a full collection. */
export const inputBuffer = (): Buffer => (resident ?? settle()).input;

/** `inputBuffer()` with its bytes, grown to the scan limit. Earlier views of it are void. */
export const largeInputBuffer = (): Buffer =>
  inputBuffer().length < SCAN_LIMIT ? settle(SCAN_LIMIT).input : inputBuffer();

export function copyIn(text: Uint8Array, extraRoom = 0): Kernel {
  guest ??= instantiate();
  reserve(guest, text.length + extraRoom);
  if (text !== guestText) guest.bytes.set(text, TEXT_START);
  guestText = text;
  return guest;
}

/** Where the last call of `place` left its text. */
export let address = 0;

export function place(text: Uint8Array): Kernel {
  if (resident !== undefined && text.buffer === resident.memory) {
    address = text.byteOffset;
    return resident.kernel;
  }
  address = TEXT_START;
  return copyIn(text);
}
