import type { Buffer } from 'node:buffer';
import { type Range, skipBlanksBack } from '../../base/bytes.js';

/**
 * Finds the block comments that open a line. One that opens further along may as well be a glob in a string. Ask with
 * offsets in order.
 */
export class BlockComments {
  private nextOpener: number;
  private indentation: Range | undefined;
  private end = 0;

  constructor(
    private readonly text: Buffer,
    private readonly separator: number,
    private readonly delimiters: readonly [open: string, close: string] | undefined,
  ) {
    this.nextOpener = delimiters ? text.indexOf(delimiters[0]) : -1;
  }

  /** The indentation of the line that opens the comment around `offset`, if there is one. */
  around(offset: number): Range | undefined {
    const { text, delimiters } = this;
    if (offset < this.end) return this.indentation;
    if (delimiters === undefined || this.nextOpener < 0 || offset <= this.nextOpener) return undefined;
    const opener = text.lastIndexOf(delimiters[0], offset - 1);
    const start = skipBlanksBack(text, 0, opener);
    const opensLine = start === 0 || text[start - 1] === this.separator;
    const closer = opensLine ? text.indexOf(delimiters[1], opener + delimiters[0].length) : opener;
    this.end = closer + 1;
    this.indentation = { start, end: opener };
    this.nextOpener = closer < 0 ? -1 : text.indexOf(delimiters[0], Math.max(offset, this.end));
    return offset < this.end ? this.indentation : undefined;
  }
}
