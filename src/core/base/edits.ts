import type { Buffer } from 'node:buffer';
import { lastStartingBy, type Range } from './bytes.js';

/** Replaces a byte range. A string stands for its bytes, one a character. */
export interface Edit extends Range {
  readonly text: string | Uint8Array;
}

/** Below this, a loop beats the call into native code. */
const SHORT_COPY = 48;

/** The edits are sorted and do not overlap. Bytes outside them are copied as they are. */
export function applyEdits(text: Buffer, edits: readonly Edit[], allocate: (size: number) => Buffer): Buffer {
  let size = text.length;
  for (const edit of edits) size += edit.text.length - (edit.end - edit.start);
  const result = allocate(size);
  let from = 0;
  let to = 0;
  for (const { start, end, text: inserted } of edits) {
    if (start - from > SHORT_COPY) to += text.copy(result, to, from, start);
    else while (from < start) result[to++] = text[from++];
    if (typeof inserted !== 'string') result.set(inserted, to);
    else for (let index = 0; index < inserted.length; index++) result[to + index] = inserted.charCodeAt(index);
    to += inserted.length;
    from = end;
  }
  text.copy(result, to, from);
  return result;
}

/** Where the ranges lie after the edits. */
export function shiftRanges(ranges: readonly Range[], edits: readonly Edit[]): Range[] {
  let growth = 0;
  const growthThrough = edits.map((edit) => {
    growth += edit.text.length - (edit.end - edit.start);
    return growth;
  });
  const shift = (offset: number): number => {
    const index = lastStartingBy(edits, offset - 1);
    return index < 0 ? offset : Math.max(offset, edits[index].end) + growthThrough[index];
  };
  return ranges.map(({ start, end }) => ({ start: shift(start), end: shift(end) })).filter((r) => r.start < r.end);
}
