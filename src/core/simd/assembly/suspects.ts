// What the rules for broken files look for. Like a line filter, these may say yes too often, never too seldom.

import { Oddity } from '../flags';
import { isBlankByte, isLetter, isWord } from './ascii';
import { bitsOf, CR, is, isBetween, LF, TAB, within } from './simd';

/** The `Oddity` of one character beyond ASCII, whatever stands around it, or 0. */
function oddityOf(point: i32): i32 {
  if (point <= 0xad)
    return point < 0xa0 ? Oddity.Control : point === 0xa0 ? Oddity.Space : point === 0xad ? Oddity.ZeroWidth : 0;
  if (point < 0x2000)
    return point === 0x1680 ? Oddity.Space : point === 0x61c || point === 0x180e ? Oddity.ZeroWidth : 0;
  if (point > 0x206f) {
    return point === 0x3000 ? Oddity.Space : point === 0xfeff ? Oddity.Bom : point === 0x2212 ? Oddity.Dash : 0;
  }
  if (point <= 0x200a || point === 0x2028 || point === 0x2029 || point === 0x202f || point === 0x205f)
    return Oddity.Space;
  if ((point >= 0x202a && point <= 0x202e) || (point >= 0x2066 && point <= 0x2069))
    return Oddity.ZeroWidth | Oddity.Hidden;
  if (point <= 0x200f || point >= 0x2060) return Oddity.ZeroWidth;
  return point <= 0x2015 ? Oddity.Dash : point >= 0x2018 && point <= 0x201f ? Oddity.Quote : 0;
}

/** `oddityOf` the character between `start` and `end`, but for an apostrophe in a word and a dash that opens no option. */
export function oddityInText(point: i32, start: usize, end: usize, textEnd: usize): i32 {
  const oddity = oddityOf(point);
  const before = load<u8>(start - 1);
  const after: u8 = end < textEnd ? load<u8>(end) : LF;
  if (point === 0x2019 && isLetter(before) && isLetter(after)) return 0;
  const opensOption = isBlankByte(before) && (isLetter(after) || after === 0x2d);
  if (oddity === Oddity.Dash && point !== 0x2212 && !opensOption) return 0;
  return oddity;
}

/** Roughly, what windows-1252 or Latin-1 shows for a byte that continues a UTF-8 sequence. */
function mayBeMisreadTrail(point: i32): bool {
  return (point >= 0x80 && point <= 0xbf) || (point >= 0x152 && point <= 0x2dc) || (point >= 0x2013 && point <= 0x2122);
}

function lengthOf(lead: u8): usize {
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** The character beyond ASCII that begins at `at`, or 0 if there is none. */
function pointAt(at: usize, end: usize): i32 {
  const lead = load<u8>(at);
  const length = lengthOf(lead);
  if (lead < 0xc2 || at + length > end) return 0;
  let point = i32(lead) & (0x7f >> i32(length));
  for (let next = at + 1; next < at + length; next++) {
    if ((load<u8>(next) & 0xc0) !== 0x80) return 0;
    point = (point << 6) | (load<u8>(next) & 0x3f);
  }
  return point;
}

function isSelector(point: i32): bool {
  return (point >= 0xfe00 && point <= 0xfe0f) || (point >= 0xe0100 && point <= 0xe01ef);
}

function odditiesAt(at: usize, end: usize): i32 {
  const point = pointAt(at, end);
  if (point === 0) return 0;
  const next = at + lengthOf(load<u8>(at));
  const second = pointAt(next, end);
  if ((isSelector(point) && isSelector(second)) || (point >= 0xe0000 && point <= 0xe007f)) return Oddity.Hidden;
  if (point < 0xc2 || point > 0xf4) return oddityInText(point, at, next, end);
  if (!mayBeMisreadTrail(second)) return 0;
  return point < 0xe0 || mayBeMisreadTrail(pointAt(next + lengthOf(load<u8>(next)), end)) ? Oddity.Mojibake : 0;
}

/** Passes over the letters of nearly every script, by their first two or three bytes. */
function mayOpenOddity(at: usize): v128 {
  const first = v128.load(at);
  const second = v128.load(at, 1);
  const isMisread = v128.and(is(first, 0xc3), isBetween(v128.load(at, 2), 0xc2, 0xe2));
  const isPunctuation = v128.and(isBetween(first, 0xe2, 0xe3), is(second, 0x80));
  const isRare = v128.or(
    v128.and(isBetween(first, 0xe1, 0xe2), isBetween(second, 0x81, 0xa0)),
    v128.and(is(first, 0xd8), is(second, 0x9c)),
  );
  const isHigh = v128.or(v128.and(is(first, 0xef), isBetween(second, 0xb8, 0xbb)), is(first, 0xf3));
  return v128.or(v128.or(v128.or(is(first, 0xc2), isMisread), isPunctuation), v128.or(isRare, isHigh));
}

/** The `Oddity`s of a text. It passes over bytes that are not UTF-8. */
export function odditiesOf(start: usize, end: usize): i32 {
  let oddities = 0;
  for (let block = start; block < end; block += 16) {
    if (!i8x16.bitmask(v128.load(block))) continue;
    for (let hits = i8x16.bitmask(inline.always(mayOpenOddity(block))) & within(block, end); hits; hits &= hits - 1) {
      oddities |= odditiesAt(block + usize(ctz(hits)), end);
    }
  }
  return oddities;
}

/** Whether some line opens with seven `<`. */
export function hasConflictMarker(start: usize, end: usize): bool {
  for (let block = start; block < end; block += 64) {
    for (
      let hits = inline.always(bitsOf(block, 0x3c)) & inline.always(bitsOf(block + 6, 0x3c));
      hits;
      hits &= hits - 1
    ) {
      const at = block + usize(ctz(hits));
      const opensLine = at === start || load<u8>(at - 1) === LF || load<u8>(at - 1) === CR;
      if (opensLine && at + 7 <= end && load<u32>(at) === 0x3c3c3c3c && load<u32>(at, 3) === 0x3c3c3c3c) return true;
    }
  }
  return false;
}

/** The start of the line after the one that holds `from`, or `end`. */
function nextLine(from: usize, end: usize): usize {
  for (let at = from; at < end; at += 64) {
    const hits = inline.always(bitsOf(at, LF));
    if (hits) return min(at + usize(ctz(hits)) + 1, end);
  }
  return end;
}

const MISSING: usize = 0;
const PADDED: usize = 1;

/** Where the first later line ends that holds only the word. `allowsTabs` and `allowsSpaces` are about its indentation. */
function terminatorOf(word: usize, wordEnd: usize, end: usize, allowsTabs: bool, allowsSpaces: bool): usize {
  const length = wordEnd - word;
  for (let line = nextLine(wordEnd, end); line < end; line = nextLine(line, end)) {
    let at = line;
    let isPadded = false;
    for (; at < end && isBlankByte(load<u8>(at)); at++) {
      if (!(load<u8>(at) === TAB ? allowsTabs : allowsSpaces)) isPadded = true;
    }
    if (at + length > end || load<u8>(at) !== load<u8>(word) || memory.compare(at, word, length) !== 0) continue;
    for (at += length; at < end && isBlankByte(load<u8>(at)); at++) isPadded = true;
    if (at === end || load<u8>(at) === LF || load<u8>(at) === CR) return isPadded ? PADDED : at;
  }
  return MISSING;
}

/** A shift looks like a heredoc that never ends. Each costs a pass, so past this many the scanner decides. */
const MAX_UNENDED = 16;

/**
 * Whether some heredoc's word next stands alone on a line with blanks around it. `dashStripsSpaces` is Ruby's way. A body
 * that ends as it should is passed over.
 */
export function hasPaddedTerminator(start: usize, end: usize, dashStripsSpaces: bool): bool {
  let unended = 0;
  let bodyEnd = start;
  for (let block = start; block < end; block += 64) {
    let hits = inline.always(bitsOf(block, 0x3c)) & inline.always(bitsOf(block + 1, 0x3c));
    for (; hits; hits &= hits - 1) {
      let word = block + usize(ctz(hits)) + 2;
      if (word >= end) return false;
      if (word < bodyEnd) continue;
      const sign = load<u8>(word);
      if (sign === 0x2d || sign === 0x7e) word++;
      const afterSign = word;
      while (word < end && isBlankByte(load<u8>(word))) word++;
      const quote = load<u8>(word);
      const isQuoted = quote === 0x22 || quote === 0x27 || quote === 0x5c;
      if (isQuoted) word++;
      else if (dashStripsSpaces && word > afterSign) continue;
      let wordEnd = word;
      while (wordEnd < end && isWord(load<u8>(wordEnd))) wordEnd++;
      if (wordEnd === word) continue;
      const allowsSpaces = sign === 0x7e || (sign === 0x2d && dashStripsSpaces);
      const terminator = terminatorOf(word, wordEnd, end, allowsSpaces || sign === 0x2d, allowsSpaces);
      if (terminator === PADDED || (terminator === MISSING && ++unended > MAX_UNENDED)) return true;
      bodyEnd = terminator;
    }
  }
  return false;
}
