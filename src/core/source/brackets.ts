import type { Buffer } from 'node:buffer';
import { alignedIndent, followBrackets, type LineLayout, newBracketStack } from '../simd/index.js';

/** The kernel's stack, which only it reads. Undefined before any text. */
export type OpenBrackets = Int32Array | undefined;

/** Follows which brackets are open, to tell alignment from indentation. Asking of lines in order takes one pass. */
export class Brackets {
  private open: OpenBrackets;
  private offset = 0;

  constructor(
    private readonly text: Buffer,
    private readonly layout: LineLayout,
    private readonly inherited: OpenBrackets,
  ) {}

  /**
   * Where `column` of the line at `lineStart` lines up with the text after an open bracket: how wide the indentation of
   * that bracket's line is, without any alignment.
   */
  alignedIndent(lineStart: number, column: number): number | undefined {
    const indent = alignedIndent(this.text, this.openAt(lineStart), column, this.text[lineStart + column]);
    return indent < 0 ? undefined : indent;
  }

  isAligned(lineStart: number, column: number): boolean {
    return this.alignedIndent(lineStart, column) !== undefined;
  }

  openAt(lineStart: number): Int32Array {
    if (this.open === undefined || lineStart < this.offset) {
      this.offset = 0;
      this.open = this.inherited?.slice() ?? newBracketStack();
    }
    followBrackets(this.text, this.layout, this.open, this.offset, lineStart);
    this.offset = lineStart;
    return this.open;
  }
}
