// What the rules for broken files look for. Like a line filter, these may say yes too often, never too seldom.

import { Oddity } from '../flags';
import { bitsOf, CR, LF, SPACE, TAB } from './simd';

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

function isLetter(byte: u8): bool {
  return u8((byte | 0x20) - 0x61) < 26;
}

function isBlankByte(byte: u8): bool {
  return byte === SPACE || byte === TAB;
}

/** `oddityOf` the character between `start` and `end`, but for an apostrophe in a word and a dash that opens no option. */
export function oddityInText(point: i32, start: usize, end: usize, textEnd: usize): i32 {
  const oddity = oddityOf(point);
  const before = load<u8>(start - 1);
  const after: u8 = end < textEnd ? load<u8>(end) : LF;
  if (point === 0x2019 && isLetter(before) && isLetter(after)) return 0;
  if (oddity === Oddity.Dash && !(isBlankByte(before) && (isLetter(after) || after === 0x2d))) return 0;
  return oddity;
}

/** Roughly, what windows-1252 or Latin-1 shows for a byte that continues a UTF-8 sequence. */
function mayBeMisreadTrail(point: i32): bool {
  return point <= 0xbf || (point >= 0x152 && point <= 0x2dc) || (point >= 0x2013 && point <= 0x2122);
}

/** The `Oddity`s of a text. It passes over bytes that are not UTF-8. */
export function odditiesOf(start: usize, end: usize): i32 {
  let oddities = 0;
  let previousEnd: usize = 0;
  let wasSelector = false;
  let trailsWanted = 0;
  for (let at = start; at < end; ) {
    const lead = load<u8>(at);
    if (lead < 0x80) {
      at += ctz(i8x16.bitmask(v128.load(at)) | 0x10000);
      continue;
    }
    const length: usize = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    let point = i32(lead) & (0x7f >> i32(length));
    let next = at + 1;
    for (; next < at + length && (load<u8>(next) & 0xc0) === 0x80; next++)
      point = (point << 6) | (load<u8>(next) & 0x3f);
    if (lead < 0xc2 || next < at + length) {
      at++;
      continue;
    }
    const isAdjacent = at === previousEnd;
    const isSelector = (point >= 0xfe00 && point <= 0xfe0f) || (point >= 0xe0100 && point <= 0xe01ef);
    if ((isSelector && wasSelector && isAdjacent) || (point >= 0xe0000 && point <= 0xe007f)) oddities |= Oddity.Hidden;
    if (isAdjacent && trailsWanted > 0 && mayBeMisreadTrail(point)) {
      if (--trailsWanted === 0) oddities |= Oddity.Mojibake;
    } else trailsWanted = point < 0xc2 || point > 0xf4 ? 0 : point < 0xe0 ? 1 : 2;
    oddities |= oddityInText(point, at, next, end);
    wasSelector = isSelector;
    previousEnd = next;
    at = next;
  }
  return oddities;
}

function isWordByte(byte: u8): bool {
  return isLetter(byte) || u8(byte - 0x30) < 10 || byte === 0x5f;
}

/** The start of the line after the one that holds `from`, or `end`. */
function nextLine(from: usize, end: usize): usize {
  for (let at = from; at < end; at += 64) {
    const hits = inline.always(bitsOf(at, LF));
    if (hits) return min(at + usize(ctz(hits)) + 1, end);
  }
  return end;
}

enum Terminator {
  Missing,
  Exact,
  Padded,
}

/** How the first later line that opens with the word stands. `allowsTabs` and `allowsSpaces` are about its indentation. */
function terminatorOf(word: usize, wordEnd: usize, end: usize, allowsTabs: bool, allowsSpaces: bool): Terminator {
  const length = wordEnd - word;
  for (let line = nextLine(wordEnd, end); line < end; line = nextLine(line, end)) {
    let at = line;
    let isPadded = false;
    for (; at < end && isBlankByte(load<u8>(at)); at++) {
      if (!(load<u8>(at) === TAB ? allowsTabs : allowsSpaces)) isPadded = true;
    }
    if (at + length > end || load<u8>(at) !== load<u8>(word) || memory.compare(at, word, length) !== 0) continue;
    for (at += length; at < end && isBlankByte(load<u8>(at)); at++) isPadded = true;
    if (at === end || load<u8>(at) === LF || load<u8>(at) === CR)
      return isPadded ? Terminator.Padded : Terminator.Exact;
  }
  return Terminator.Missing;
}

/** A shift looks like a heredoc that never ends. Each costs a pass, so past this many the scanner decides. */
const MAX_UNENDED = 16;

/** Whether some heredoc's word next stands alone on a line with blanks around it. `dashStripsSpaces` is Ruby's way. */
export function hasPaddedTerminator(start: usize, end: usize, dashStripsSpaces: bool): bool {
  let unended = 0;
  for (let block = start; block < end; block += 64) {
    let hits = inline.always(bitsOf(block, 0x3c)) & inline.always(bitsOf(block + 1, 0x3c));
    for (; hits; hits &= hits - 1) {
      let word = block + usize(ctz(hits)) + 2;
      if (word >= end) return false;
      const sign = load<u8>(word);
      if (sign === 0x2d || sign === 0x7e) word++;
      const afterSign = word;
      while (word < end && isBlankByte(load<u8>(word))) word++;
      const quote = load<u8>(word);
      const isQuoted = quote === 0x22 || quote === 0x27 || quote === 0x5c;
      if (isQuoted) word++;
      else if (dashStripsSpaces && word > afterSign) continue;
      let wordEnd = word;
      while (wordEnd < end && isWordByte(load<u8>(wordEnd))) wordEnd++;
      if (wordEnd === word) continue;
      const allowsSpaces = sign === 0x7e || (sign === 0x2d && dashStripsSpaces);
      const terminator = terminatorOf(word, wordEnd, end, allowsSpaces || sign === 0x2d, allowsSpaces);
      if (terminator === Terminator.Padded || (terminator === Terminator.Missing && ++unended > MAX_UNENDED))
        return true;
    }
  }
  return false;
}
