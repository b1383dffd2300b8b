import { Buffer } from 'node:buffer';
import { CR, LF, NO_BYTES, nextLineAt, skipBlanks } from '../base/bytes.js';
import { InputError } from '../base/errors.js';
import { describeSize, LINE_LIMIT, WINDOW_SIZE } from '../base/limits.js';

/** The lead bytes of the characters that some rule deletes or turns into whitespace. */
const FLEETING_LEADS = [0xc2, 0xd8, 0xe1, 0xe2, 0xef, 0xf3];

/** No rule can make a line blank once this byte opens its text. */
const isSolid = (byte: number): boolean =>
  (byte > 0x20 && byte < 0x80) || (byte > 0xc1 && !FLEETING_LEADS.includes(byte));

/** Enough of a line to go by, when its end is not in sight. */
const LONG_LINE = WINDOW_SIZE / 8;

/** Cuts text into windows that end at a line end. A window is valid until the next is asked for. */
export class WindowSplitter {
  private buffer = NO_BYTES;
  private length = 0;
  /** How much of the buffer is known to hold no place to cut. */
  private searched = 0;

  /** With `keepsBlankRuns`, a window opens with a line of text, so a run of blank lines is never split. */
  constructor(
    private readonly separator: number,
    private readonly size: number,
    private readonly keepsBlankRuns: boolean,
  ) {}

  *push(chunk: Buffer): Generator<Buffer> {
    for (let at = 0; at < chunk.length; ) {
      const piece = chunk.subarray(at, at + this.size - (this.length - this.searched));
      if (this.length + piece.length > this.buffer.length) {
        const larger = Buffer.allocUnsafe(this.length * 2 + piece.length);
        this.buffer.copy(larger, 0, 0, this.length);
        this.buffer = larger;
      }
      this.length += piece.copy(this.buffer, this.length);
      at += piece.length;
      if (this.length - this.searched >= this.size) yield* this.flush();
    }
  }

  /** Yields what it can, however little that is. */
  *flush(): Generator<Buffer> {
    const { buffer, searched } = this;
    const cut = this.lastCut(buffer.subarray(searched, this.length));
    this.refuseTooLong(cut > 0 ? searched : this.length);
    if (cut > 0) {
      yield buffer.subarray(0, searched + cut);
      this.length = buffer.copy(buffer, 0, searched + cut, this.length);
    }
    this.searched = this.length;
  }

  /** In place of `push`, for a text that is all in hand and so need not be copied. */
  *split(text: Buffer): Generator<Buffer> {
    let start = 0;
    for (let searched = 0; searched + this.size <= text.length; searched += this.size) {
      const cut = this.lastCut(text.subarray(searched, searched + this.size));
      this.refuseTooLong(searched - start + (cut > 0 ? 0 : this.size));
      if (cut === 0) continue;
      yield text.subarray(start, searched + cut);
      start = searched + cut;
    }
    this.buffer = text.subarray(start);
    this.length = this.buffer.length;
  }

  /** The last window, which may be empty. */
  end(): Buffer {
    return this.buffer.subarray(0, this.length);
  }

  private refuseTooLong(length: number): void {
    if (length <= LINE_LIMIT) return;
    const what = this.keepsBlankRuns ? 'a line or a run of blank lines' : 'a line';
    throw new InputError(`has ${what} longer than the limit of ${describeSize(LINE_LIMIT)}`);
  }

  /** `condense` joins the line above to this one unseen, so this one must have text and no directive against that. */
  private opensWindow(text: Buffer, start: number): boolean {
    if (!isSolid(text[skipBlanks(text, start, text.length)])) return false;
    const line = text.subarray(start, nextLineAt(text, start, this.separator));
    return (line.at(-1) === this.separator || line.length > LONG_LINE) && !line.includes('-disable');
  }

  private lastCut(text: Buffer): number {
    for (let cut = text.lastIndexOf(this.separator) + 1; cut > 0; ) {
      const mayBeCrlf = this.separator === CR && (cut === text.length || text[cut] === LF || text[cut] === CR);
      if (!mayBeCrlf && (!this.keepsBlankRuns || this.opensWindow(text, cut))) return cut;
      cut = cut > 1 ? text.lastIndexOf(this.separator, cut - 2) + 1 : 0;
    }
    return 0;
  }
}

export function* windowsOf(chunks: Iterable<Buffer>, separator: number): Generator<Buffer> {
  const splitter = new WindowSplitter(separator, WINDOW_SIZE, false);
  for (const chunk of chunks) yield* splitter.push(chunk);
  yield splitter.end();
}
