// Follows which brackets are open, to tell alignment from indentation. The stack is a depth, the offset of the line that
// it has been followed to, and an entry for each bracket.

import { BRACKET_DEPTH, BRACKET_FIELDS, STACK } from '../flags';
import { BACKSLASH, CR, is, isBetween, SPACE } from './simd';
import { columnAfter, columnAt, isBlankAt, lineStartOf, measuredTo, separator, textEnd, textStart } from './text';

const DEPTH = STACK;
const FOLLOWED_TO = STACK + 4;

const CLOSER = 0;
/** The column where the text after the bracket starts, or -1 where its line has none. */
const COLUMN = 4;
/** How wide the indentation of its line is, without any alignment. */
const INDENT = 8;
/** Its address, until its line has been read. Most brackets are closed by then, and need no column. */
const UNMEASURED = 12;
const ENTRY_SIZE = BRACKET_FIELDS * 4;

const QUOTE: u8 = 0x22;
const HASH: u8 = 0x23;
const APOSTROPHE: u8 = 0x27;
const CLOSING_PARENTHESIS: u8 = 0x29;
const OPENING_BRACE: u8 = 0x7b;
const CLOSING_BRACE: u8 = 0x7d;

function entryAt(level: i32): usize {
  return STACK + 8 + level * ENTRY_SIZE;
}

/** Zero for any other byte. */
function closerOf(opener: u8): u8 {
  if (opener === 0x28) return CLOSING_PARENTHESIS;
  return opener === 0x5b || opener === OPENING_BRACE ? opener + 2 : 0;
}

/**
 * The indentation of the outermost bracket whose text starts at `column`, or -1. A line in a block is indented, even to
 * the column of a bracket outside. The line that ends the block is not in it.
 */
export function alignedIndent(column: i32, firstByte: u8): i32 {
  const innermost = load<i32>(DEPTH) - 1;
  let indent = -1;
  for (let level = innermost; level >= 0; level--) {
    const entry = entryAt(level);
    const isBlock = load<i32>(entry, CLOSER) === CLOSING_BRACE && load<i32>(entry, COLUMN) < 0;
    if (isBlock && !(level === innermost && firstByte === CLOSING_BRACE)) break;
    if (load<i32>(entry, COLUMN) === column) indent = load<i32>(entry, INDENT);
  }
  return indent;
}

/** A full stack forgets its outermost bracket. */
function push(opener: usize, indent: i32): void {
  if (load<i32>(DEPTH) === BRACKET_DEPTH) memory.copy(entryAt(0), entryAt(1), (BRACKET_DEPTH - 1) * ENTRY_SIZE);
  else store<i32>(DEPTH, load<i32>(DEPTH) + 1);
  const entry = entryAt(load<i32>(DEPTH) - 1);
  store<i32>(entry, closerOf(load<u8>(opener)), CLOSER);
  store<u32>(entry, opener, UNMEASURED);
  store<i32>(entry, indent, INDENT);
}

/** A closer that nothing awaits closes nothing. */
function close(closer: u8): void {
  let level = load<i32>(DEPTH) - 1;
  while (level >= 0 && load<i32>(entryAt(level), CLOSER) !== closer) level--;
  if (level >= 0) store<i32>(DEPTH, level);
}

/** The next bracket, quote or separator, or the end of the text. */
function nextMark(from: usize): usize {
  for (let at = from; at < textEnd; at += 16) {
    const bytes = v128.load(at);
    // One bit makes a square bracket a brace.
    const asBraces = v128.or(bytes, i8x16.splat(0x20));
    const braces = v128.or(is(asBraces, OPENING_BRACE), is(asBraces, CLOSING_BRACE));
    const others = v128.or(isBetween(bytes, APOSTROPHE, CLOSING_PARENTHESIS), is(bytes, QUOTE));
    const hits = i8x16.bitmask(v128.or(v128.or(braces, others), is(bytes, separator)));
    if (hits) return min(at + ctz(hits), textEnd);
  }
  return textEnd;
}

function isInLine(at: usize): bool {
  return at < textEnd && load<u8>(at) !== separator;
}

/** Where the quote at `start` is closed on its line. An apostrophe that never closes quotes nothing. */
function quoteEnd(start: usize): usize {
  for (let at = nextMark(start + 1); isInLine(at); at = nextMark(at + 1)) {
    if (load<u8>(at) !== load<u8>(start)) continue;
    let escapes = at;
    while (load<u8>(escapes - 1) === BACKSLASH) escapes--;
    if ((at - escapes) % 2 === 0) return at;
  }
  return start;
}

/** A preprocessor line or a comment can stand at the margin in the middle of an argument list. */
function startsAfresh(lineStart: usize): bool {
  return load<u8>(lineStart) > SPACE && load<u8>(lineStart) !== HASH;
}

/** Gives their columns to the brackets that the line has left open. */
function measureOpened(lineStart: usize): void {
  let level = load<i32>(DEPTH);
  while (level > 0 && load<u32>(entryAt(level - 1), UNMEASURED)) level--;
  for (let from = lineStart, column: i64 = 0; level < load<i32>(DEPTH); level++, from = measuredTo) {
    let text = usize(load<u32>(entryAt(level), UNMEASURED)) + 1;
    while (isInLine(text) && (isBlankAt(text) || load<u8>(text) === CR)) text++;
    column = columnAt(text, from, column);
    store<i32>(entryAt(level), isInLine(text) ? i32(column) : -1, COLUMN);
    store<u32>(entryAt(level), 0, UNMEASURED);
  }
}

/** Returns the start of the next line. */
function readLine(start: usize): usize {
  if (startsAfresh(start)) store<i32>(DEPTH, 0);
  let content = start;
  let column = 0;
  for (; content < textEnd && isBlankAt(content); content++) column = columnAfter(content, column);
  const aligned = alignedIndent(column, load<u8>(content));
  let at = nextMark(content);
  for (; isInLine(at); at = nextMark(at + 1)) {
    const byte = load<u8>(at);
    if (closerOf(byte) !== 0) push(at, aligned < 0 ? column : aligned);
    else if (byte !== QUOTE && byte !== APOSTROPHE) close(byte);
    else if (at === start || load<u8>(at - 1) !== BACKSLASH) at = quoteEnd(at);
  }
  measureOpened(start);
  return at + 1;
}

/**
 * Takes the stack on to the line at `to`. An unindented line starts afresh, so a stray bracket misleads only briefly,
 * and only the lines since the last such line are read.
 */
export function followBrackets(to: usize): void {
  const from = textStart + load<u32>(FOLLOWED_TO);
  let at = to;
  do at = lineStartOf(from, max(at - 1, from));
  while (at > from && !startsAfresh(at));
  while (at < to) at = readLine(at);
  // From the end of a text it goes on to the start of the next window.
  store<u32>(FOLLOWED_TO, to < textEnd ? to - textStart : 0);
}
