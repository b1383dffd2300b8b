import { Buffer } from 'node:buffer';

export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const BACKSLASH = 92;

export type Ending = 'lf' | 'crlf' | 'cr';
export const ENDINGS: Readonly<Record<Ending, string>> = { lf: '\n', crlf: '\r\n', cr: '\r' };

export const NO_BYTES: Buffer = Buffer.alloc(0);

/** Byte offsets of one line. Its ending lies between `end` and `next`. */
export interface Line extends Range {
  readonly next: number;
}

/** From `start` up to, but not including, `end`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export const isBlank = (byte: number): boolean => byte === SPACE || byte === TAB;

export const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

/** Always a new view, as the kernel needs of memory that its owner may reuse. */
export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export const joinBytes = (parts: readonly Buffer[]): Buffer => (parts.length === 1 ? parts[0] : Buffer.concat(parts));

/** The first offset from `from` on, at most `end`, that holds no space or tab. */
export function skipBlanks(text: Uint8Array, from: number, end: number): number {
  let at = from;
  while (at < end && isBlank(text[at])) at++;
  return at;
}

/** Where the spaces and tabs that end at `end` begin, at least `floor`. */
export function skipBlanksBack(text: Uint8Array, floor: number, end: number): number {
  let at = end;
  while (at > floor && isBlank(text[at - 1])) at--;
  return at;
}

export function isAllWhitespace(text: Uint8Array): boolean {
  return text.every((byte) => isBlank(byte) || byte === LF || byte === CR);
}

/** The start of the line that holds the byte at `offset`. */
export const lineStartAt = (text: Buffer, offset: number, separator: number): number =>
  offset === 0 ? 0 : text.lastIndexOf(separator, offset - 1) + 1;

/** The start of the line after the one that holds the byte at `offset`, or the end of the text. */
export const nextLineAt = (text: Buffer, offset: number, separator: number): number =>
  text.indexOf(separator, offset) + 1 || text.length;

/** The index of the last range that starts at or before `offset`, or -1. The ranges are sorted by start. */
export function lastStartingBy(ranges: readonly Range[], offset: number): number {
  let low = 0;
  for (let high = ranges.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (ranges[middle].start <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The range that holds `offset`. The ranges are sorted, and their ends never decrease. */
export function rangeAt<T extends Range>(ranges: readonly T[], offset: number): T | undefined {
  const index = lastStartingBy(ranges, offset);
  return index >= 0 && offset < ranges[index].end ? ranges[index] : undefined;
}

/** Sorts ranges that may overlap, and drops those that an earlier one covers, as `rangeAt` needs them. */
export function searchable<T extends Range>(ranges: T[]): T[] {
  let reach = 0;
  return ranges
    .sort((left, right) => left.start - right.start)
    .filter(({ end }) => {
      const reachesFurther = end > reach;
      if (reachesFurther) reach = end;
      return reachesFurther;
    });
}
