// A whitespace fix may touch every line, which is the worst case for a general diff. But its lines pair up in order,
// give or take blank ones, so they are paired in linear time, and only what does not pair is searched. Lines are
// offsets into the two texts, so that millions of them take no memory.

import { LF } from '../../core/base/bytes.js';
import { shortestDiff } from './shortest-diff.js';

/** The start of a line in each of the two texts, and how many lines come before it. */
export interface Position {
  old: number;
  fresh: number;
  oldLine: number;
  freshLine: number;
}

/** Old lines that give way to new ones. The lines between two changes are the same in both texts. */
export interface LineChange {
  readonly from: Position;
  readonly to: Position;
}

/** A search holds its lines as strings, so more than this is shown as one change. */
const SEARCHED_LINES = 200_000;
const SEARCHED_BYTES = 16 * 1024 * 1024;
/** Up to this length, a loop beats the call into native code. */
export const SHORT_LINE = 32;

/** Where the line that holds `at` ends, after its LF. */
export function lineEnd(text: Buffer, at: number): number {
  const near = Math.min(text.length, at + SHORT_LINE);
  for (let end = at; end < near; ) if (text[end++] === LF) return end;
  return text.indexOf(LF, near) + 1 || text.length;
}

function lineCount(text: Buffer): number {
  let count = 0;
  for (let at = 0; at < text.length; at = lineEnd(text, at)) count++;
  return count;
}

function skipSpace(text: Buffer, from: number, end: number): number {
  let at = from;
  while (at < end && (text[at] === 0x20 || (text[at] >= 0x09 && text[at] <= 0x0d))) at++;
  return at;
}

/** Walks both texts line by line. */
class Cursor {
  private readonly at: Position = { old: 0, fresh: 0, oldLine: 0, freshLine: 0 };
  private readonly end: Position;
  private oldEnd: number;
  private freshEnd: number;
  /** Where the change began that the cursor is in. */
  private from: Position | undefined;

  constructor(
    private readonly old: Buffer,
    private readonly fresh: Buffer,
  ) {
    this.end = { old: old.length, fresh: fresh.length, oldLine: lineCount(old), freshLine: lineCount(fresh) };
    this.oldEnd = lineEnd(old, 0);
    this.freshEnd = lineEnd(fresh, 0);
  }

  *changes(): Generator<LineChange> {
    const { at, end, old, fresh } = this;
    while (at.old < end.old && at.fresh < end.fresh) {
      if (this.isSameLine()) {
        if (this.from) yield this.close(this.from);
        this.advance(1, 1);
      } else if (end.oldLine - at.oldLine === end.freshLine - at.freshLine || this.hasSameWords()) this.change(1, 1);
      else if (skipSpace(old, at.old, this.oldEnd) === this.oldEnd) this.change(1, 0);
      else if (skipSpace(fresh, at.fresh, this.freshEnd) === this.freshEnd) this.change(0, 1);
      else break;
    }
    for (const { added, removed, count } of this.search()) {
      if (added || removed) this.change(removed ? count : 0, added ? count : 0);
      else {
        if (this.from) yield this.close(this.from);
        this.advance(count, count);
      }
    }
    if (this.from) yield this.close(this.from);
  }

  private search(): { added?: boolean; removed?: boolean; count: number }[] {
    const { at, end } = this;
    const [oldCount, freshCount] = [end.oldLine - at.oldLine, end.freshLine - at.freshLine];
    const whole = [
      { removed: true, count: oldCount },
      { added: true, count: freshCount },
    ].filter(({ count }) => count > 0);
    const size = end.old - at.old + end.fresh - at.fresh;
    if (whole.length < 2 || oldCount + freshCount > SEARCHED_LINES || size > SEARCHED_BYTES) return whole;
    const linesOf = (text: Buffer, from: number): string[] => text.toString('latin1', from).split(/(?<=\n)/);
    const [old, fresh] = [linesOf(this.old, at.old), linesOf(this.fresh, at.fresh)];
    return shortestDiff(old, fresh) ?? whole;
  }

  private isSameLine(): boolean {
    const { at, old, fresh, oldEnd, freshEnd } = this;
    const length = oldEnd - at.old;
    if (length !== freshEnd - at.fresh) return false;
    if (length > SHORT_LINE) return old.compare(fresh, at.fresh, freshEnd, at.old, oldEnd) === 0;
    for (let index = 0; index < length; index++) if (old[at.old + index] !== fresh[at.fresh + index]) return false;
    return true;
  }

  private hasSameWords(): boolean {
    const { at, old, fresh, oldEnd, freshEnd } = this;
    for (let left = at.old, right = at.fresh; ; left++, right++) {
      left = skipSpace(old, left, oldEnd);
      right = skipSpace(fresh, right, freshEnd);
      if (left === oldEnd || right === freshEnd) return left === oldEnd && right === freshEnd;
      if (old[left] !== fresh[right]) return false;
    }
  }

  private change(oldLines: number, freshLines: number): void {
    this.from ??= { ...this.at };
    this.advance(oldLines, freshLines);
  }

  private close(from: Position): LineChange {
    this.from = undefined;
    return { from, to: { ...this.at } };
  }

  private advance(oldLines: number, freshLines: number): void {
    const { at } = this;
    for (const last = at.oldLine + oldLines; at.oldLine < last; at.oldLine++) {
      at.old = this.oldEnd;
      this.oldEnd = lineEnd(this.old, at.old);
    }
    for (const last = at.freshLine + freshLines; at.freshLine < last; at.freshLine++) {
      at.fresh = this.freshEnd;
      this.freshEnd = lineEnd(this.fresh, at.fresh);
    }
  }
}

export const changesOf = (old: Buffer, fresh: Buffer): Generator<LineChange> => new Cursor(old, fresh).changes();
