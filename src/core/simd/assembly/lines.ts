// Picks lines by the `LineFilter`s, and finds the blanks at their two ends. Each search begins at the line at `from`,
// writes up to `room` records and returns how many.

import { LineFilter } from '../flags';
import { alignedIndent, followBrackets } from './brackets';
import { BACKSLASH, CR, is, isBlank, LF, SPACE, TAB } from './simd';
import { endingOf, isBlankAt, lineStartOf, lineStopFrom, record, separator, textEnd, textStart } from './text';

/** For the bytes that open a line: a backslash stands before the LF or the CRLF above. */
function followsBackslash(at: usize): v128 {
  const last = v128.load(at - 2);
  return v128.or(is(last, BACKSLASH), v128.and(is(last, CR), is(v128.load(at - 3), BACKSLASH)));
}

/** The first byte from `from` on that one of the filters picks, or the end of the text. */
function hitFrom(from: usize, filters: i32, width: i32): usize {
  const end = textEnd;
  const separators = i8x16.splat(separator);
  for (let at = from; at < end; at += 16) {
    const bytes = v128.load(at);
    const before = v128.load(at - 1);
    const opensLine = i8x16.eq(before, separators);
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
function nextHit(from: usize, filters: i32, width: i32): usize {
  if (filters & LineFilter.Every) return from;
  if (filters === LineFilter.TrailingBlank) return inline.always(hitFrom(from, LineFilter.TrailingBlank, 1));
  if (filters === TAB_STYLE) return inline.always(hitFrom(from, TAB_STYLE, width));
  if (filters === SPACE_STYLE) return inline.always(hitFrom(from, SPACE_STYLE, 1));
  return hitFrom(from, filters, width);
}

/** The line that `pickLine` last picked: its start, the end of its text, and its separator. */
let start: usize = 0;
let end: usize = 0;
let stop: usize = 0;

/** The text's first line and an unterminated last one are always picked, which spares the filters their edge cases. */
function pickLine(from: usize, filters: i32, openingSpaces: i32): bool {
  if (from >= textEnd) return false;
  const hit = from === textStart ? from : nextHit(from, filters, openingSpaces);
  start = lineStartOf(from, hit);
  stop = lineStopFrom(hit);
  end = endingOf(start, stop);
  return start < textEnd;
}

/** Records the lines that the filters pick, each with the start of the next. */
export function pickLines(from: usize, filters: i32, openingSpaces: i32, room: i32): i32 {
  let found = 0;
  for (let at = from; found < room && pickLine(at, filters, openingSpaces); at = stop + 1)
    record(found++, start, end, i32(min(stop + 1, textEnd) - textStart), 0);
  return found;
}

export function findTrailingBlanks(from: usize, room: i32): i32 {
  let found = 0;
  for (let at = from; found < room && pickLine(at, LineFilter.TrailingBlank, 1); at = stop + 1) {
    let blanks = end;
    while (blanks > start && isBlankAt(blanks - 1)) blanks--;
    if (blanks < end) record(found++, blanks, end, 0, 0);
  }
  return found;
}

/** The filter that looks for this blank of the line's indentation, given the one before it. */
function filterFor(blank: usize): i32 {
  const isTab = load<u8>(blank) === TAB;
  if (blank === start) return isTab ? LineFilter.OpeningTab : LineFilter.OpeningSpaces;
  if (load<u8>(blank - 1) === load<u8>(blank)) return 0;
  return isTab ? LineFilter.SpaceBeforeTab : LineFilter.SpaceAfterTab;
}

/** Records what `IndentQuery` describes, each with its number of tabs and its `alignedIndent`. */
export function findIndents(from: usize, filters: i32, openingSpaces: i32, onlyLevels: bool, room: i32): i32 {
  let found = 0;
  for (let at = from; found < room && pickLine(at, filters, openingSpaces); at = stop + 1) {
    let holds: i32 = LineFilter.Every;
    let tabs = 0;
    let content = start;
    for (; content < end && isBlankAt(content); content++) {
      holds |= filterFor(content);
      tabs += i32(load<u8>(content) === TAB);
    }
    const length = i32(content - start);
    const mustBeLevel = onlyLevels && tabs === 0;
    if (content === end || !(holds & filters) || (mustBeLevel && length < openingSpaces)) continue;
    let aligned = -1;
    if (holds & LineFilter.OpeningSpaces) {
      followBrackets(start);
      aligned = alignedIndent(length, load<u8>(content));
    }
    if (!mustBeLevel || aligned < 0) record(found++, start, content, tabs, aligned);
  }
  return found;
}
