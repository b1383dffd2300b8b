import { BACKSLASH, lineStartAt } from '../../base/bytes.js';
import type { SourceWindow } from '../../source/source-window.js';
import { BlockComments } from './block-comments.js';

export type Surrounding = 'string' | 'comment' | 'code';

const QUOTES = [0x22, 0x27, 0x60];

/** Tells what a place in a line lies in, which the scanners know only of what spans lines. Ask with offsets in order. */
export class Surroundings {
  private readonly comments: BlockComments;
  private at = 0;
  private quote = 0;
  /** What ends the comment that the line has opened. Empty where only the line's end does. */
  private closer: string | undefined;

  constructor(private readonly window: SourceWindow) {
    this.comments = new BlockComments(window.text, window.separator, window.file.type.blockComment);
  }

  of(offset: number): Surrounding {
    const { text, separator, protectedRanges, file } = this.window;
    const { lineComment, blockComment } = file.type;
    if (protectedRanges.against('indent', offset)) return 'string';
    if (this.comments.around(offset)) return 'comment';
    const start = this.at + lineStartAt(text.subarray(this.at), Math.max(0, offset - this.at), separator);
    if (start > this.at) Object.assign(this, { at: start, quote: 0, closer: undefined });
    const holds = (mark: string | undefined): boolean =>
      mark?.charCodeAt(0) === text[this.at] && text.toString('latin1', this.at, this.at + mark.length) === mark;
    for (; this.at < offset; this.at++) {
      const byte = text[this.at];
      if (this.closer !== undefined) this.closer = holds(this.closer) ? undefined : this.closer;
      else if (this.quote !== 0) {
        if (byte === BACKSLASH) this.at++;
        else if (byte === this.quote) this.quote = 0;
      } else if (holds(blockComment?.[0])) this.closer = blockComment?.[1];
      else if (holds(lineComment)) this.closer = '';
      else if (QUOTES.includes(byte)) this.quote = byte;
    }
    return this.closer !== undefined ? 'comment' : this.quote !== 0 ? 'string' : 'code';
  }
}
