// AssemblyScript, compiled to WebAssembly by the build. The loader keeps spare bytes on both sides of every text, so
// a 16-byte load may overhang it; whatever it finds out there is masked off or only widens a filter.

import { Filter, Mark } from '../flags';

const TAB: u8 = 9;
const LF: u8 = 10;
const CR: u8 = 13;
const SPACE: u8 = 32;

function is(bytes: v128, byte: u8): v128 {
  return i8x16.eq(bytes, i8x16.splat(byte));
}

function isBlank(bytes: v128): v128 {
  return v128.or(is(bytes, SPACE), is(bytes, TAB));
}

/** One bit for each of the next 16 bytes that lies before `end`. */
function within(at: usize, end: usize): i32 {
  return end - at >= 16 ? 0xffff : (1 << i32(end - at)) - 1;
}

/** Which `Mark`s the text has. Most files need no other look. */
export function survey(start: usize, end: usize): i32 {
  let high = i8x16.splat(0);
  let lowest = i8x16.splat(-1);
  let returns = i8x16.splat(0);
  let trailing = i8x16.splat(0);
  let at = start;
  for (; at + 32 <= end; at += 32) {
    const first = v128.load(at);
    const second = v128.load(at, 16);
    high = v128.or(high, v128.or(first, second));
    lowest = i8x16.min_u(lowest, i8x16.min_u(first, second));
    returns = v128.or(returns, v128.or(is(first, CR), is(second, CR)));
    trailing = v128.or(trailing, v128.and(isBlank(first), is(v128.load(at, 1), LF)));
    trailing = v128.or(trailing, v128.and(isBlank(second), is(v128.load(at, 17), LF)));
  }
  let marks = 0;
  if (i8x16.bitmask(high)) marks |= Mark.NonAscii;
  if (!i8x16.all_true(lowest)) marks |= Mark.Nul;
  if (v128.any_true(returns)) marks |= Mark.CarriageReturn;
  if (v128.any_true(trailing)) marks |= Mark.BlankBeforeLf;
  for (; at < end; at += 16) {
    const bytes = v128.load(at);
    const mask = within(at, end);
    if (i8x16.bitmask(bytes) & mask) marks |= Mark.NonAscii;
    if (i8x16.bitmask(is(bytes, 0)) & mask) marks |= Mark.Nul;
    if (i8x16.bitmask(is(bytes, CR)) & mask) marks |= Mark.CarriageReturn;
    if (i8x16.bitmask(v128.and(isBlank(bytes), is(v128.load(at, 1), LF))) & mask) marks |= Mark.BlankBeforeLf;
  }
  return marks;
}

export function count(start: usize, end: usize, byte: u8): i32 {
  let total = 0;
  for (let at = start; at < end; at += 16) total += popcnt(i8x16.bitmask(is(v128.load(at), byte)) & within(at, end));
  return total;
}

export function countCrlf(start: usize, end: usize): i32 {
  let total = 0;
  for (let at = start + 1; at < end; at += 16) {
    total += popcnt(i8x16.bitmask(v128.and(is(v128.load(at - 1), CR), is(v128.load(at), LF))) & within(at, end));
  }
  return total;
}

function find(from: usize, end: usize, byte: u8): usize {
  for (let at = from; at < end; at += 16) {
    const hits = i8x16.bitmask(is(v128.load(at), byte));
    if (hits) return min(at + ctz(hits), end);
  }
  return end;
}

/** Whether the text holds the `length` bytes at `needle`, at least two and at most 16. */
export function contains(start: usize, end: usize, needle: usize, length: i32): bool {
  const wanted = v128.load(needle);
  const first = load<u8>(needle);
  const last = load<u8>(needle + length - 1);
  for (let at = start; at + length <= end; at += 16) {
    let hits = i8x16.bitmask(v128.and(is(v128.load(at), first), is(v128.load(at + length - 1), last)));
    for (; hits; hits &= hits - 1) {
      const hit = at + ctz(hits);
      if (hit + length <= end && ctz(i8x16.bitmask(i8x16.ne(v128.load(hit), wanted))) >= length) return true;
    }
  }
  return false;
}

function lineStart(floor: usize, inside: usize, separator: u8): usize {
  for (let at = inside; at > floor; at -= 16) {
    const hits = i8x16.bitmask(is(v128.load(at - 16), separator));
    if (hits) return max(at + 16 - clz(hits), floor);
  }
  return floor;
}

/** The first byte from `from` on that one of the filters picks, or `end`. */
function nextHit(from: usize, end: usize, separator: u8, filters: i32, width: i32): usize {
  if (filters & Filter.Every) return from;
  for (let at = from; at < end; at += 16) {
    const bytes = v128.load(at);
    const before = v128.load(at - 1);
    const opensLine = is(before, separator);
    let hits = i8x16.splat(0);
    if (filters & Filter.SpaceBeforeTab) hits = v128.and(is(before, SPACE), is(bytes, TAB));
    if (filters & Filter.OpeningSpaces) {
      hits = v128.or(hits, v128.and(v128.and(opensLine, is(bytes, SPACE)), is(v128.load(at + width - 1), SPACE)));
    }
    if (filters & ~(Filter.SpaceBeforeTab | Filter.OpeningSpaces)) {
      const ending = v128.or(is(bytes, LF), is(bytes, CR));
      if (filters & Filter.TrailingBlank) hits = v128.or(hits, v128.and(isBlank(before), ending));
      if (filters & Filter.OpeningTab) hits = v128.or(hits, v128.and(opensLine, is(bytes, TAB)));
      if (filters & Filter.SpaceAfterTab) hits = v128.or(hits, v128.and(is(before, TAB), is(bytes, SPACE)));
      if (filters & Filter.Tab) hits = v128.or(hits, is(bytes, TAB));
      if (filters & Filter.Control) hits = v128.or(hits, v128.or(is(bytes, 11), is(bytes, 12)));
      if (filters & Filter.NonAscii) hits = v128.or(hits, bytes);
      if (filters & Filter.Blank) hits = v128.or(hits, v128.and(ending, v128.or(opensLine, isBlank(before))));
    }
    const mask = i8x16.bitmask(hits);
    if (mask) return min(at + ctz(mask), end);
  }
  return end;
}

/** Writes a line's start, the end of its text, the start of the next line and whether it is plain ASCII. */
function record(out: usize, text: usize, start: usize, stop: usize, end: usize, isPlain: bool): void {
  let textEnd = stop;
  if (stop < end && load<u8>(stop) === LF) while (textEnd > start && load<u8>(textEnd - 1) === CR) textEnd--;
  store<u32>(out, start - text);
  store<u32>(out, textEnd - text, 4);
  store<u32>(out, min(stop + 1, end) - text, 8);
  store<u32>(out, isPlain ? 1 : 0, 12);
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
    record(out + picked * 16, text, start, stop, end, false);
    at = stop + 1;
  }
  return picked;
}

/** Like `pickLines`, for the lines that may be wider than `limit` when each tab is `tabWidth` wide. */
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
  for (let start = from; start < end && picked < room; ) {
    let tabs = 0;
    let high: u32 = 0;
    let stop = start;
    for (; stop < end; stop += 32) {
      const first = v128.load(stop);
      const second = v128.load(stop, 16);
      const endings = i8x16.bitmask(is(first, separator)) | (i8x16.bitmask(is(second, separator)) << 16);
      const inLine = (endings - 1) & ~endings;
      tabs += popcnt((i8x16.bitmask(is(first, TAB)) | (i8x16.bitmask(is(second, TAB)) << 16)) & inLine);
      high |= i8x16.bitmask(v128.or(first, second));
      if (endings) {
        stop += ctz(endings);
        break;
      }
    }
    stop = min(stop, end);
    if (i64(stop - start) + i64(tabs) * (tabWidth - 1) > limit) {
      record(out + picked++ * 16, text, start, stop, end, (tabs | high) === 0);
    }
    start = stop + 1;
  }
  return picked;
}

/** The offset of the first sequence that is not UTF-8, or -1. */
export function firstInvalidUtf8(start: usize, end: usize): i32 {
  let at = start;
  while (at < end) {
    const lead = load<u8>(at);
    if (lead < 0x80) {
      at += ctz(i8x16.bitmask(v128.load(at)) | 0x10000);
      continue;
    }
    const length: usize = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (lead < 0xc2 || lead > 0xf4 || at + length > end) return i32(at - start);
    // The second byte's range rules out overlong forms, surrogates and code points past U+10FFFF.
    const second = load<u8>(at + 1);
    if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return i32(at - start);
    if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return i32(at - start);
    for (let index: usize = 2; index < length; index++) {
      if ((load<u8>(at + index) & 0xc0) !== 0x80) return i32(at - start);
    }
    at += length;
  }
  return -1;
}

/** Copies the text with each LF, CRLF and lone CR replaced by `ending` (little-endian). Returns the new length. */
export function convertEndings(start: usize, end: usize, out: usize, ending: u16, endingLength: usize): i32 {
  let to = out;
  let at = start;
  while (at < end) {
    const first = v128.load(at);
    const second = v128.load(at, 16);
    v128.store(to, first);
    v128.store(to, second, 16);
    const hits =
      i8x16.bitmask(v128.or(is(first, LF), is(first, CR))) |
      (i8x16.bitmask(v128.or(is(second, LF), is(second, CR))) << 16);
    const run = min(usize(ctz(hits)), end - at);
    at += run;
    to += run;
    if (hits === 0 || at === end) continue;
    store<u16>(to, ending);
    to += endingLength;
    at += at + 1 < end && load<u16>(at) === 0x0a0d ? 2 : 1;
  }
  return i32(to - out);
}

function isWhitespace(byte: u8): bool {
  return byte === SPACE || (byte >= TAB && byte <= CR);
}

/** Whether two texts are equal once whitespace is taken out of both. */
export function sameButWhitespace(leftStart: usize, leftEnd: usize, rightStart: usize, rightEnd: usize): bool {
  let left = leftStart;
  let right = rightStart;
  while (true) {
    const differing =
      i8x16.bitmask(i8x16.ne(v128.load(left), v128.load(right))) |
      (i8x16.bitmask(i8x16.ne(v128.load(left, 16), v128.load(right, 16))) << 16);
    const run = min(usize(ctz(differing)), min(leftEnd - left, rightEnd - right));
    left += run;
    right += run;
    if (run === 32) continue;
    const before = left + right;
    while (left < leftEnd && isWhitespace(load<u8>(left))) left++;
    while (right < rightEnd && isWhitespace(load<u8>(right))) right++;
    if (left + right === before) break;
  }
  return left === leftEnd && right === rightEnd;
}
