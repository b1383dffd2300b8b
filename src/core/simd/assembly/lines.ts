import { LineFilter } from '../flags';
import { BACKSLASH, bitsOf, CR, is, isBlank, LF, SPACE, TAB, within } from './simd';

function find(from: usize, end: usize, byte: u8): usize {
  for (let at = from; at < end; at += 16) {
    const hits = i8x16.bitmask(is(v128.load(at), byte));
    if (hits) return min(at + ctz(hits), end);
  }
  return end;
}

function lineStart(floor: usize, inside: usize, separator: u8): usize {
  for (let at = inside; at > floor; at -= 16) {
    const hits = i8x16.bitmask(is(v128.load(at - 16), separator));
    if (hits) return max(at + 16 - clz(hits), floor);
  }
  return floor;
}

/** For the bytes that open a line: a backslash stands before the LF or the CRLF above. */
function followsBackslash(at: usize): v128 {
  const last = v128.load(at - 2);
  return v128.or(is(last, BACKSLASH), v128.and(is(last, CR), is(v128.load(at - 3), BACKSLASH)));
}

/** The first byte from `from` on that one of the filters picks, or `end`. */
function hitFrom(from: usize, end: usize, separator: u8, filters: i32, width: i32): usize {
  for (let at = from; at < end; at += 16) {
    const bytes = v128.load(at);
    const before = v128.load(at - 1);
    const opensLine = is(before, separator);
    let hits = i8x16.splat(0);
    if (filters & LineFilter.SpaceBeforeTab) hits = v128.and(is(before, SPACE), is(bytes, TAB));
    if (filters & LineFilter.OpeningSpaces) {
      hits = v128.or(hits, v128.and(v128.and(opensLine, is(bytes, SPACE)), is(v128.load(at + width - 1), SPACE)));
    }
    const ending = v128.or(is(bytes, LF), is(bytes, CR));
    if (filters & LineFilter.TrailingBlank) hits = v128.or(hits, v128.and(isBlank(before), ending));
    if (filters & LineFilter.OpeningTab) hits = v128.or(hits, v128.and(opensLine, is(bytes, TAB)));
    if (filters & LineFilter.SpaceAfterTab) hits = v128.or(hits, v128.and(is(before, TAB), is(bytes, SPACE)));
    if (filters & LineFilter.Tab) hits = v128.or(hits, is(bytes, TAB));
    if (filters & LineFilter.Control) hits = v128.or(hits, v128.or(is(bytes, 11), is(bytes, 12)));
    if (filters & LineFilter.NonAscii) hits = v128.or(hits, bytes);
    if (filters & LineFilter.Blank) hits = v128.or(hits, v128.and(ending, v128.or(opensLine, isBlank(before))));
    if (filters & LineFilter.InnerTab)
      hits = v128.or(hits, v128.andnot(is(bytes, TAB), v128.or(opensLine, is(before, TAB))));
    if (filters & LineFilter.UncontinuedSpace)
      hits = v128.or(hits, v128.andnot(v128.and(opensLine, is(bytes, SPACE)), followsBackslash(at)));
    const mask = i8x16.bitmask(hits);
    if (mask) return min(at + ctz(mask), end);
  }
  return end;
}

const TAB_STYLE = LineFilter.OpeningSpaces | LineFilter.SpaceBeforeTab;
const SPACE_STYLE = LineFilter.OpeningTab | LineFilter.SpaceBeforeTab;

/** The usual filters each get a copy of the loop, from which the compiler drops the tests of the others. */
function nextHit(from: usize, end: usize, separator: u8, filters: i32, width: i32): usize {
  if (filters & LineFilter.Every) return from;
  if (filters === LineFilter.TrailingBlank)
    return inline.always(hitFrom(from, end, separator, LineFilter.TrailingBlank, 1));
  if (filters === TAB_STYLE) return inline.always(hitFrom(from, end, separator, TAB_STYLE, width));
  if (filters === SPACE_STYLE) return inline.always(hitFrom(from, end, separator, SPACE_STYLE, 1));
  return hitFrom(from, end, separator, filters, width);
}

function textEnd(start: usize, stop: usize, end: usize): usize {
  let at = stop;
  if (stop < end && load<u8>(stop) === LF) while (at > start && load<u8>(at - 1) === CR) at--;
  return at;
}

/** Writes a line's start, the end of its text, the start of the next line and its width, or 0. */
function record(out: usize, text: usize, start: usize, stop: usize, end: usize, width: i32): void {
  store<u32>(out, start - text);
  store<u32>(out, textEnd(start, stop, end) - text, 4);
  store<u32>(out, min(stop + 1, end) - text, 8);
  store<i32>(out, width, 12);
}

/**
 * Records up to `room` lines, from the line at `from` on, that the filters pick. The text's first line and an
 * unterminated last one are always picked, which spares the filters their edge cases.
 */
export function pickLines(
  text: usize,
  end: usize,
  from: usize,
  separator: u8,
  filters: i32,
  width: i32,
  out: usize,
  room: i32,
): i32 {
  let picked = 0;
  for (let at = from; at < end && picked < room; picked++) {
    const hit = at === text ? at : nextHit(at, end, separator, filters, width);
    const start = lineStart(at, hit, separator);
    if (start === end) break;
    const stop = find(hit, end, separator);
    record(out + picked * 16, text, start, stop, end, 0);
    at = stop + 1;
  }
  return picked;
}

/** The first line from `from` on that would be wider than `limit` if each tab took `extra` more columns, or `end`. */
function nextWideLine(from: usize, end: usize, separator: u8, limit: u64, extra: u64): usize {
  let start = from;
  let width: u64 = 0;
  for (let at = from; at < end; at += 64) {
    let endings = inline.always(bitsOf(at, separator));
    let tabs = inline.always(bitsOf(at, TAB));
    let column: u64 = 0;
    while (endings) {
      const first = ctz(endings);
      const inFirst = (endings - 1) & ~endings;
      if (width + first - column + popcnt(tabs & inFirst) * extra > limit) return min(start, end);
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
  return min(start, end);
}

/** Where the line that `widthFrom` last measured stops. */
let measuredTo: usize = 0;

/** A line's width, each byte a column and tabs reaching to their stops. Negated where a byte may not be ASCII. */
function widthFrom(start: usize, end: usize, separator: u8, tabWidth: i64): i64 {
  let width: i64 = 0;
  let high = 0;
  let at = start;
  while (at < end) {
    const first = v128.load(at);
    const second = v128.load(at, 16);
    const stops =
      i8x16.bitmask(v128.or(is(first, TAB), is(first, separator))) |
      (i8x16.bitmask(v128.or(is(second, TAB), is(second, separator))) << 16);
    const run = min(usize(ctz(stops)), end - at);
    high |= i8x16.bitmask(v128.or(first, second));
    width += run;
    at += run;
    if (run === 32) continue;
    if (at === end || load<u8>(at) === separator) break;
    width += tabWidth - (width % tabWidth);
    at++;
  }
  measuredTo = at;
  width -= at - textEnd(start, at, end);
  return high ? -width : width;
}

/** Like `pickLines`, for the lines that may be wider than `limit`. An ASCII line comes with its width. */
export function pickLongLines(
  text: usize,
  end: usize,
  from: usize,
  separator: u8,
  limit: i32,
  tabWidth: i32,
  out: usize,
  room: i32,
): i32 {
  let picked = 0;
  let isLong = false;
  for (let at = from; at < end && picked < room; at = measuredTo + 1) {
    // Long lines come in runs, so the one after a long line is measured without a search.
    const start = isLong ? at : nextWideLine(at, end, separator, limit, tabWidth - 1);
    if (start === end) break;
    const width = widthFrom(start, end, separator, tabWidth);
    const known = width > 0 && width <= i32.MAX_VALUE ? i32(width) : 0;
    isLong = abs(width) > limit;
    if (isLong) record(out + picked++ * 16, text, start, measuredTo, end, known);
  }
  return picked;
}

/** Turns each of the offsets at `pairs` into a line, from 0, and a column, from 1. In order, they take one pass. */
export function locate(text: usize, separator: u8, isUtf8: bool, pairs: usize, count: i32): void {
  let at = text;
  let line = 0;
  let column = 1;
  for (let pair = pairs; pair < pairs + count * 8; pair += 8) {
    const target = text + load<u32>(pair);
    if (target < at) {
      at = text;
      line = 0;
      column = 1;
    }
    const start = lineStart(at, target, separator);
    if (start > at) column = 1;
    for (; at < start; at += 16) line += popcnt(i8x16.bitmask(is(v128.load(at), separator)) & within(at, start));
    for (at = start; at < target; at += 16) {
      // As signed bytes, those that continue a UTF-8 sequence are the ones below -64.
      const continuing = isUtf8 ? i8x16.bitmask(i8x16.lt_s(v128.load(at), i8x16.splat(-64))) : 0;
      column += popcnt(~continuing & within(at, target));
    }
    at = target;
    store<i32>(pair, line);
    store<i32>(pair, column, 4);
  }
}
