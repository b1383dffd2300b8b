import type { Buffer } from 'node:buffer';
import { CR, isContinuation, LF, lineStartAt, nextLineAt, type Range } from './bytes.js';
import type { Excerpt, Position } from './findings.js';
import { countByte } from './scan/index.js';

/** How many bytes of a line an excerpt shows on each side of its culprit, and of the culprit. */
const EXCERPT_REACH = 72;
/** Below this, a loop beats the call into the kernel. */
const SHORT_HOP = 200;

/** Turns byte offsets into lines and columns, in linear time when they come in order. */
export class Locator {
  private offset = 0;
  private line = 0;
  private column = 1;

  constructor(
    private readonly text: Buffer,
    private readonly separator: number,
    private readonly isUtf8: boolean,
    private readonly firstLine = 1,
  ) {}

  positionOf(offset: number): Position {
    const { text, separator } = this;
    if (offset < this.offset) {
      this.offset = 0;
      this.line = 0;
      this.column = 1;
    }
    if (offset - this.offset > SHORT_HOP) {
      const lines = countByte(text.subarray(this.offset, offset), separator);
      if (lines > 0) {
        this.line += lines;
        this.column = 1;
        this.offset = lineStartAt(text, offset, separator);
      }
    }
    for (let at = this.offset; at < offset; at++) {
      if (text[at] === separator) {
        this.line++;
        this.column = 1;
      } else if (!(this.isUtf8 && isContinuation(text[at]))) this.column++;
    }
    this.offset = offset;
    return { line: this.firstLine + this.line, column: this.column };
  }

  excerptOf({ start, end }: Range): Excerpt {
    const { text, separator } = this;
    const boundary = (offset: number): number => {
      let at = offset;
      while (this.isUtf8 && at > 0 && isContinuation(text[at])) at--;
      return at;
    };
    const floor = boundary(Math.max(0, start - EXCERPT_REACH));
    const near = text.subarray(floor, boundary(Math.min(text.length, start + 2 * EXCERPT_REACH)));
    const from = lineStartAt(near, start - floor, separator);
    const next = nextLineAt(near, start - floor, separator);
    const culpritEnd = Math.min(boundary(Math.min(end, start + EXCERPT_REACH)) - floor, next);
    let textEnd = next;
    while (textEnd > culpritEnd && (near[textEnd - 1] === LF || near[textEnd - 1] === CR)) textEnd--;
    const decode = (left: number, right: number): string => near.toString(this.isUtf8 ? 'utf8' : 'latin1', left, right);
    const isCutLeft = from === 0 && floor > 0 && text[floor - 1] !== separator;
    const isCutRight = near[next - 1] !== separator && floor + next < text.length;
    return {
      before: (isCutLeft ? '…' : '') + decode(from, start - floor),
      culprit: decode(start - floor, culpritEnd),
      after: decode(culpritEnd, textEnd) + (isCutRight ? '…' : ''),
    };
  }
}

/** The byte ranges of sorted line-number ranges. Lines end in LF, as git counts them. */
export function offsetsOfLines(text: Buffer, lines: readonly Range[]): Range[] {
  let line = 1;
  let offset = 0;
  const seek = (target: number): number => {
    for (; line < target && offset < text.length; line++) offset = nextLineAt(text, offset, LF);
    return offset;
  };
  return lines.map(({ start, end }) => ({ start: seek(start), end: seek(end) }));
}

/** The inverse of `offsetsOfLines`. */
export function linesOfOffsets(text: Buffer, ranges: readonly Range[]): Range[] {
  const locator = new Locator(text, LF, false);
  return ranges
    .filter(({ start, end }) => start < end)
    .map(({ start, end }) => ({ start: locator.positionOf(start).line, end: locator.positionOf(end - 1).line + 1 }));
}
