import { bitsOf, TAB } from './simd';
import { columnAfter, columnAt, endingOf, isByteWide, measuredTo, record, separator, tabWidth, textEnd } from './text';

/** The first line from `from` on that would be wider than `limit` if each tab took `extra` more columns. */
function nextWideLine(from: usize, limit: u64, extra: u64): usize {
  let start = from;
  let width: u64 = 0;
  for (let at = from; at < textEnd; at += 64) {
    let endings = inline.always(bitsOf(at, separator));
    let tabs = inline.always(bitsOf(at, TAB));
    let column: u64 = 0;
    while (endings) {
      const first = ctz(endings);
      const inFirst = (endings - 1) & ~endings;
      if (width + first - column + popcnt(tabs & inFirst) * extra > limit) return min(start, textEnd);
      // The lines between the block's first ending and its last are nearly always narrow enough all together.
      const last = 63 - clz(endings);
      const inOthers = ((u64(1) << last) - 1) & ~inFirst;
      const through = last - first + popcnt(tabs & inOthers) * extra <= limit ? last : first;
      const passed = (u64(2) << through) - 1;
      endings &= ~passed;
      tabs &= ~passed;
      column = through + 1;
      start = at + usize(column);
      width = 0;
    }
    width += 64 - column + popcnt(tabs) * extra;
    if (width > limit) break;
  }
  return min(start, textEnd);
}

/** The character that takes a line past `limit` columns. */
function firstBeyond(start: usize, limit: i32): usize {
  let at = start;
  for (let column = columnAfter(at, 0); column <= limit; column = columnAfter(at, column)) at++;
  return at;
}

/** Records what lies beyond `limit` columns in up to `room` lines, each with its line's width in two halves. */
export function findLongLines(from: usize, limit: i32, room: i32): i32 {
  let found = 0;
  let isLong = false;
  for (let at = from; at < textEnd && found < room; at = measuredTo + 1) {
    // Long lines come in runs, so the one after a long line is measured without a search.
    const start = isLong ? at : nextWideLine(at, limit, tabWidth - 1);
    const withReturns = columnAt(textEnd, start, 0);
    const end = endingOf(start, measuredTo);
    const width = withReturns - (measuredTo - end);
    isLong = width > limit;
    if (!isLong) continue;
    const excess = isByteWide ? start + limit : firstBeyond(start, limit);
    record(found++, excess, end, i32(width), i32(width >> 32));
  }
  return found;
}
