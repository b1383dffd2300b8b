// AssemblyScript, compiled to WebAssembly by the build. The loader keeps spare bytes on both sides of every text, so
// a load may overhang it; whatever it finds out there is masked off or only widens a filter.

import { ContentFlags, FLAG_BITS } from '../flags';
import { bitsOf, CR, is, isBetween, isBlank, LF, SPACE, sumOf, TAB, within } from './simd';
import { hasConflictMarker } from './suspects';

export { followBrackets } from './brackets';
export { findIndents, findTrailingBlanks, pickLines } from './lines';
export { findLongLines } from './long-lines';
export { hasPaddedTerminator, odditiesOf, oddityInText } from './suspects';
export { locate, openText } from './text';

const DEL: u8 = 0x7f;
/** Seven `<` in a row fill one of a vector's four lanes, wherever they begin. */
const FOUR_LESS_THANS = 0x3c3c3c3c;

/** NUL counts too. */
function isControl(bytes: v128): v128 {
  const isUsual = v128.or(isBetween(bytes, TAB, LF), is(bytes, CR));
  return v128.or(v128.andnot(isBetween(bytes, 0, 0x1f), isUsual), is(bytes, DEL));
}

/** The flags for bytes that are neither printable ASCII, a tab nor an LF. */
function oddFlagsOf(start: usize, end: usize): i32 {
  let high = i8x16.splat(0);
  let nuls = high;
  let returns = high;
  let controls = high;
  for (let at = start; at < end; at += 16) {
    let bytes = v128.load(at);
    if (at + 16 > end) {
      const isInside = i8x16.lt_u(
        i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15),
        i8x16.splat(i8(end - at)),
      );
      bytes = v128.bitselect(bytes, i8x16.splat(SPACE), isInside);
    }
    high = v128.or(high, bytes);
    nuls = v128.or(nuls, is(bytes, 0));
    returns = v128.or(returns, is(bytes, CR));
    controls = v128.or(controls, inline.always(isControl(bytes)));
  }
  return (
    (i8x16.bitmask(high) ? ContentFlags.NonAscii : 0) |
    (v128.any_true(nuls) ? ContentFlags.Nul : 0) |
    (v128.any_true(returns) ? ContentFlags.CarriageReturn : 0) |
    (v128.any_true(controls) ? ContentFlags.Control : 0)
  );
}

/** Which `ContentFlags`s the text has. Most files need no other look. */
export function contentFlagsOf(start: usize, end: usize): i32 {
  const lessThans = i32x4.splat(FOUR_LESS_THANS);
  // Adding 1 makes DEL negative, as the bytes beyond ASCII are, so that one signed minimum shows every odd byte.
  const ones = i8x16.splat(1);
  const lifts = i8x16(0, 0, 0, 0, 0, 0, 0, 0, 0, 64, 64, 0, 0, 0, 0, 0);
  let lowest = i8x16.splat(DEL);
  let trailing = i8x16.splat(0);
  let markers = trailing;
  let at = start;
  for (; at + 32 <= end; at += 32) {
    const first = v128.load(at);
    const second = v128.load(at, 16);
    lowest = i8x16.min_s(lowest, i8x16.add(v128.or(first, i8x16.swizzle(lifts, first)), ones));
    lowest = i8x16.min_s(lowest, i8x16.add(v128.or(second, i8x16.swizzle(lifts, second)), ones));
    trailing = v128.or(trailing, v128.and(isBlank(first), is(v128.load(at, 1), LF)));
    trailing = v128.or(trailing, v128.and(isBlank(second), is(v128.load(at, 17), LF)));
    markers = v128.or(markers, v128.or(i32x4.eq(first, lessThans), i32x4.eq(second, lessThans)));
  }
  let flags = oddFlagsOf(v128.any_true(i8x16.le_s(lowest, i8x16.splat(SPACE))) ? start : at, end);
  if (v128.any_true(trailing)) flags |= ContentFlags.BlankBeforeLf;
  for (; at < end; at += 16) {
    const bytes = v128.load(at);
    markers = v128.or(markers, i32x4.eq(bytes, lessThans));
    if (i8x16.bitmask(v128.and(isBlank(bytes), is(v128.load(at, 1), LF))) & within(at, end))
      flags |= ContentFlags.BlankBeforeLf;
  }
  return v128.any_true(markers) && hasConflictMarker(start, end) ? flags | ContentFlags.ConflictMarker : flags;
}

/**
 * For a text in which every CR and LF is part of a CRLF: its `ContentFlags`s as if those were LFs, and above them how
 * many there are. For any other text, `CarriageReturn`.
 */
export function crlfFlagsOf(start: usize, end: usize): i32 {
  const lessThans = i32x4.splat(FOUR_LESS_THANS);
  const ones = i8x16.splat(1);
  const lifts = i8x16(0, 0, 0, 0, 0, 0, 0, 0, 0, 64, 64, 0, 0, 64, 0, 0);
  let lowest = i8x16.splat(DEL);
  let trailing = i8x16.splat(0);
  let markers = trailing;
  let unpaired = trailing;
  let lines = 0;
  let at = start;
  while (at + 16 < end) {
    // Each lane counts its own CRs, and is added up before it can overflow.
    let counts = i8x16.splat(0);
    for (const stop = min(end - 16, at + 255 * 16); at < stop; at += 16) {
      const bytes = v128.load(at);
      const next = v128.load(at, 1);
      const returns = is(bytes, CR);
      lowest = i8x16.min_s(lowest, i8x16.add(v128.or(bytes, i8x16.swizzle(lifts, bytes)), ones));
      trailing = v128.or(trailing, v128.and(isBlank(bytes), is(next, CR)));
      markers = v128.or(markers, i32x4.eq(bytes, lessThans));
      unpaired = v128.or(unpaired, v128.xor(returns, is(next, LF)));
      counts = i8x16.sub(counts, returns);
    }
    lines += sumOf(counts);
  }
  const last = v128.load(at);
  const next = v128.load(at, 1);
  const beforeLast = within(at, end) >> 1;
  const isUnpaired = v128.any_true(unpaired) || i8x16.bitmask(v128.xor(is(last, CR), is(next, LF))) & beforeLast;
  if (isUnpaired || load<u8>(start) === LF || load<u8>(end - 1) === CR) return ContentFlags.CarriageReturn;
  lines += popcnt(i8x16.bitmask(is(last, CR)) & beforeLast);
  let flags = oddFlagsOf(v128.any_true(i8x16.le_s(lowest, i8x16.splat(SPACE))) ? start : at, end);
  if (v128.any_true(trailing) || i8x16.bitmask(v128.and(isBlank(last), is(next, CR))) & beforeLast)
    flags |= ContentFlags.BlankBeforeLf;
  if (v128.any_true(v128.or(markers, i32x4.eq(last, lessThans))) && hasConflictMarker(start, end))
    flags |= ContentFlags.ConflictMarker;
  return (flags & ~ContentFlags.CarriageReturn) | (lines << FLAG_BITS);
}

/** One bit for each of the next 64 bytes that lies before `end`. */
function inBlock(at: usize, end: usize): u64 {
  return end - at >= 64 ? ~u64(0) : (u64(1) << u64(end - at)) - 1;
}

export function count(start: usize, end: usize, byte: u8): i32 {
  let total: u64 = 0;
  for (let at = start; at < end; at += 64) total += popcnt(inline.always(bitsOf(at, byte)) & inBlock(at, end));
  return i32(total);
}

export function countCrlf(start: usize, end: usize): i32 {
  let total: u64 = 0;
  for (let at = start + 1; at < end; at += 64) {
    total += popcnt(inline.always(bitsOf(at - 1, CR)) & inline.always(bitsOf(at, LF)) & inBlock(at, end));
  }
  return i32(total);
}

/** The control characters that are unusual in text: all but NUL, backspace, escape and whitespace. */
export function countControls(start: usize, end: usize): i32 {
  let total = 0;
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    const isUsual = v128.or(v128.or(is(bytes, 0), isBetween(bytes, 8, CR)), is(bytes, 0x1b));
    total += popcnt(i8x16.bitmask(v128.andnot(isControl(bytes), isUsual)) & within(at, end));
  }
  return total;
}

/** Whether the text holds the `length` bytes at `needle`, at least two and at most 16. */
export function contains(start: usize, end: usize, needle: usize, length: i32): bool {
  const wanted = v128.load(needle);
  const first = load<u8>(needle);
  const last = load<u8>(needle + length - 1);
  for (let at = start; at + length <= end; at += 64) {
    let hits = inline.always(bitsOf(at, first)) & inline.always(bitsOf(at + length - 1, last));
    for (; hits; hits &= hits - 1) {
      const hit = at + usize(ctz(hits));
      if (hit + length <= end && ctz(i8x16.bitmask(i8x16.ne(v128.load(hit), wanted))) >= length) return true;
    }
  }
  return false;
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

function copyBlock(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
  v128.store(to, v128.load(from, 32), 32);
  v128.store(to, v128.load(from, 48), 48);
}

/** Copies the text with each LF, CRLF and lone CR replaced by `ending` (little-endian). Returns the new length. */
export function convertEndings(start: usize, end: usize, out: usize, ending: u16, endingLength: usize): i32 {
  let to = out;
  let from = start;
  let state: u64 = 0;
  for (let block = start; block < end; block += 64) {
    const returns = inline.always(bitsOf(block, CR)) & inBlock(block, end);
    const feeds = inline.always(bitsOf(block, LF)) & inBlock(block, end);
    const paired = feeds & ((returns << 1) | state);
    state = returns >> 63;
    from += usize(paired & 1);
    // Each stretch of text is copied as a whole block, whose surplus the next stretch overwrites.
    for (let endings = returns | (feeds & ~paired); endings; endings &= endings - 1) {
      const place = ctz(endings);
      inline.always(copyBlock(to, from));
      to += block + usize(place) - from;
      store<u16>(to, ending);
      to += endingLength;
      from = block + usize(place + 1 + (((paired >> 1) >> place) & 1));
    }
    inline.always(copyBlock(to, from));
    to += min(block + 64, end) - from;
    from = block + 64;
  }
  return i32(to - out);
}

function isWhitespace(byte: u8): bool {
  return byte === SPACE || (byte >= TAB && byte <= CR);
}

function alikeBits(left: usize, right: usize): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(left), v128.load(right)));
}

/** Whether two texts are equal once whitespace is taken out of both. */
export function sameButWhitespace(leftStart: usize, leftEnd: usize, rightStart: usize, rightEnd: usize): bool {
  let left = leftStart;
  let right = rightStart;
  while (true) {
    const alike =
      u64(u32(alikeBits(left, right) | (alikeBits(left + 16, right + 16) << 16))) |
      (u64(u32(alikeBits(left + 32, right + 32) | (alikeBits(left + 48, right + 48) << 16))) << 32);
    const run = min(usize(ctz(~alike)), min(leftEnd - left, rightEnd - right));
    left += run;
    right += run;
    if (run === 64) continue;
    // Whitespace may go from either side. Taking it from the longer one first gets the two back in step soonest.
    const isLeftSpare = left < leftEnd && isWhitespace(load<u8>(left));
    if (isLeftSpare && leftEnd - left > rightEnd - right) left++;
    else if (right < rightEnd && isWhitespace(load<u8>(right))) right++;
    else if (isLeftSpare) left++;
    else break;
  }
  return left === leftEnd && right === rightEnd;
}
