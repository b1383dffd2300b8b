import type { Buffer } from 'node:buffer';
import { CR, isContinuation, LF, lineStartAt, nextLineAt, type Range } from '../base/bytes.js';
import type { Edit } from '../base/edits.js';
import type { Excerpt, Position, Replacement } from '../base/findings.js';
import { type Layout, locate } from '../simd/spans.js';

/** How many bytes of a line an excerpt shows on each side of its culprit, and of the culprit. */
const EXCERPT_REACH = 72;

/** Turns byte offsets into lines and columns, and into the text around them. */
export class Locator {
  constructor(
    private readonly layout: Layout,
    private readonly firstLine = 1,
  ) {}

  positionsOf(offsets: readonly number[]): Position[] {
    const places: number[] = [];
    for (const offset of offsets) places.push(offset, 0, 0);
    const located = locate(this.layout, this.firstLine, places);
    return offsets.map((_, index) => ({ line: located[index * 3], column: located[index * 3 + 1] }));
  }

  /** Lists of edits, in lines and columns. */
  replacementsOf(lists: readonly (readonly Edit[])[]): Replacement[][] {
    const positions = this.positionsOf(lists.flat().flatMap(({ start, end }) => [start, end]));
    let next = 0;
    return lists.map((edits) =>
      edits.map(({ text }) => ({ from: positions[next++], to: positions[next++], text: String(text) })),
    );
  }

  excerptOf({ start, end }: Range): Excerpt {
    const { text, separator, isUtf8 } = this.layout;
    const boundary = (offset: number): number => {
      let at = offset;
      while (isUtf8 && at > 0 && isContinuation(text[at])) at--;
      return at;
    };
    const floor = boundary(Math.max(0, start - EXCERPT_REACH));
    const near = text.subarray(floor, boundary(Math.min(text.length, start + 2 * EXCERPT_REACH)));
    const from = lineStartAt(near, start - floor, separator);
    const next = nextLineAt(near, start - floor, separator);
    const culpritEnd = Math.min(boundary(Math.min(end, start + EXCERPT_REACH)) - floor, next);
    let textEnd = next;
    while (textEnd > culpritEnd && (near[textEnd - 1] === LF || near[textEnd - 1] === CR)) textEnd--;
    const decode = (left: number, right: number): string => near.toString(isUtf8 ? 'utf8' : 'latin1', left, right);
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
  const offsets = ranges.flatMap(({ start, end }) => (start < end ? [start, end - 1] : []));
  const lines = new Locator({ text, separator: LF }).positionsOf(offsets).map(({ line }) => line);
  return lines.flatMap((line, index) => (index % 2 === 0 ? { start: line, end: lines[index + 1] + 1 } : []));
}
