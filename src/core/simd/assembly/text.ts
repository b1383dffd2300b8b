// The text whose lines are being searched, how to find and measure one of them, and where the results go.

import { RECORD_FIELDS } from '../flags';
import { isBlankByte } from './ascii';
import { CR, is, LF, TAB, within } from './simd';

export let textStart: usize = 0;
export let textEnd: usize = 0;
export let separator: u8 = LF;
export let tabWidth: i32 = 1;
let isUtf8: bool = false;

export function openText(start: usize, end: usize, endsLines: u8, widthOfTab: i32, hasUtf8: bool): void {
  textStart = start;
  textEnd = end;
  separator = endsLines;
  tabWidth = widthOfTab;
  isUtf8 = hasUtf8;
}

/** Records lie at the start of the memory. Each is a range of the text, and two numbers that tell more of it. */
export function record(index: i32, start: usize, end: usize, first: i32, second: i32): void {
  v128.store(index * RECORD_FIELDS * 4, i32x4(i32(start - textStart), i32(end - textStart), first, second));
}

export function isBlankAt(at: usize): bool {
  return isBlankByte(load<u8>(at));
}

/** The next separator, or the end of the text. */
export function lineStopFrom(from: usize): usize {
  for (let at = from; at < textEnd; at += 16) {
    const hits = i8x16.bitmask(is(v128.load(at), separator));
    if (hits) return min(at + ctz(hits), textEnd);
  }
  return textEnd;
}

export function lineStartOf(floor: usize, inside: usize): usize {
  for (let at = inside; at > floor; at -= 16) {
    const hits = i8x16.bitmask(is(v128.load(at - 16), separator));
    if (hits) return max(at + 16 - clz(hits), floor);
  }
  return floor;
}

/** Where a line's ending begins: all the CRs before an LF belong to it. */
export function endingOf(start: usize, stop: usize): usize {
  let at = stop;
  if (stop < textEnd && load<u8>(stop) === LF) while (at > start && load<u8>(at - 1) === CR) at--;
  return at;
}

/** One bit for each of the next 16 bytes that takes no column of its own. */
function continuingBits(at: usize): i32 {
  // As signed bytes, those that continue a UTF-8 sequence are the ones below -64.
  return isUtf8 ? i8x16.bitmask(i8x16.lt_s(v128.load(at), i8x16.splat(-64))) : 0;
}

/** Where `columnAt` last stopped. */
export let measuredTo: usize = 0;
/** It saw nothing but ASCII and no tab, so each byte took one column. */
export let isByteWide: bool = true;

/** The column at `end`, or at a separator before it, given the column at `from`. A tab reaches to its stop. */
export function columnAt(end: usize, from: usize, column: i64): i64 {
  let width = column;
  let at = from;
  isByteWide = true;
  while (at < end) {
    const first = v128.load(at);
    const second = v128.load(at, 16);
    const stops =
      i8x16.bitmask(v128.or(is(first, TAB), is(first, separator))) |
      (i8x16.bitmask(v128.or(is(second, TAB), is(second, separator))) << 16);
    const run = min(usize(ctz(stops)), end - at);
    if (i8x16.bitmask(v128.or(first, second))) {
      width -= popcnt(u64(continuingBits(at) | (continuingBits(at + 16) << 16)) & ((u64(1) << run) - 1));
      isByteWide = false;
    }
    width += run;
    at += run;
    if (run === 32) continue;
    if (at === end || load<u8>(at) === separator) break;
    width += tabWidth - (width % tabWidth);
    isByteWide = false;
    at++;
  }
  measuredTo = at;
  return width;
}

/** The column after the byte at `at`, which stands in `column`. */
export function columnAfter(at: usize, column: i32): i32 {
  if (load<u8>(at) === TAB) return column + tabWidth - (column % tabWidth);
  return isUtf8 && (load<u8>(at) & 0xc0) === 0x80 ? column : column + 1;
}

/** The memory starts with `count` places of three numbers. Each one's offset becomes a line, and then a column. */
export function locate(firstLine: i32, count: i32): void {
  let at = textStart;
  let line = firstLine;
  let column = 1;
  for (let place = 0; place < count * 12; place += 12) {
    const target = textStart + load<u32>(place);
    if (target < at) {
      at = textStart;
      line = firstLine;
      column = 1;
    }
    const start = lineStartOf(at, target);
    if (start > at) column = 1;
    for (; at < start; at += 16) line += popcnt(i8x16.bitmask(is(v128.load(at), separator)) & within(at, start));
    for (at = start; at < target; at += 16) column += popcnt(~continuingBits(at) & within(at, target));
    at = target;
    store<i32>(place, line);
    store<i32>(place, column, 4);
  }
}
