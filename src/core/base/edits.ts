import { Buffer } from 'node:buffer';
import { lastStartingBy, NO_BYTES, type Range } from './bytes.js';
import { InputError } from './errors.js';
import { describeSize, FIXED_LINE_LIMIT } from './limits.js';

/** Replaces a byte range. A string stands for its bytes, one a character. */
export interface Edit extends Range {
  readonly text: string | Uint8Array;
}

/** Below this, a loop beats the call into native code. */
const SHORT_COPY = 48;

/**
 * Applies edits as they are reported, so that millions of them take no memory. They come sorted and do not overlap.
 * Bytes outside them are copied as they are. The output buffer is reused, since fresh memory for every window costs as
 * much as the fix itself.
 */
export class EditWriter {
  hasEdits = false;
  private text = NO_BYTES;
  private output = NO_BYTES;
  private from = 0;
  private to = 0;
  private log: Edit[] | undefined;

  /** The edits are also added to `log`, if there is one. */
  begin(text: Buffer, log?: Edit[]): void {
    this.text = text;
    this.log = log;
    this.hasEdits = false;
    this.from = 0;
    this.to = 0;
  }

  add(edit: Edit): void {
    const { start, end, text: inserted } = edit;
    const output = this.reserve(this.to + this.text.length - this.from - (end - start) + inserted.length);
    let { from, to } = this;
    if (start - from > SHORT_COPY) to += this.text.copy(output, to, from, start);
    else while (from < start) output[to++] = this.text[from++];
    if (typeof inserted !== 'string') output.set(inserted, to);
    else for (let index = 0; index < inserted.length; index++) output[to + index] = inserted.charCodeAt(index);
    this.to = to + inserted.length;
    this.from = end;
    this.hasEdits = true;
    this.log?.push(edit);
  }

  /** The edited text, valid until the next `begin`. */
  finish(): Buffer {
    return this.output.subarray(0, this.to + this.text.copy(this.output, this.to, this.from));
  }

  private reserve(size: number): Buffer {
    if (size <= this.output.length) return this.output;
    if (size > FIXED_LINE_LIMIT)
      throw new InputError(`the fix would make a line longer than the limit of ${describeSize(FIXED_LINE_LIMIT)}`);
    const larger = Buffer.allocUnsafe(size + (size >> 2));
    this.output.copy(larger, 0, 0, this.to);
    this.output = larger;
    return larger;
  }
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
