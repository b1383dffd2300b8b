// Follows which brackets are open. The stack is a depth, and then for each bracket its closer, the column where the text
// after it starts (-1 where its line has none), and how wide the indentation of its line is without any alignment.

import { BRACKET_DEPTH, BRACKET_FIELDS } from '../flags';
import { CR, LF, SPACE, TAB } from './simd';

const CLOSER = 0;
const COLUMN = 4;
const INDENT = 8;
const ENTRY_SIZE = BRACKET_FIELDS * 4;

const BACKSLASH: u8 = 0x5c;
const HASH: u8 = 0x23;
const CLOSING_BRACE: u8 = 0x7d;

function entryAt(stack: usize, level: i32): usize {
  return stack + 4 + level * ENTRY_SIZE;
}

/** Zero for any other byte. */
function closerOf(opener: u8): u8 {
  if (opener === 0x28) return 0x29;
  return opener === 0x5b || opener === 0x7b ? opener + 2 : 0;
}

/**
 * The indentation of the outermost bracket whose text starts at `column`, or -1. A line in a block is indented, even to
 * the column of a bracket outside. The line that ends the block is not in it.
 */
export function alignedIndent(stack: usize, column: i32, firstByte: u8): i32 {
  const innermost = load<i32>(stack) - 1;
  let indent = -1;
  for (let level = innermost; level >= 0; level--) {
    const entry = entryAt(stack, level);
    const isBlock = load<i32>(entry, CLOSER) === CLOSING_BRACE && load<i32>(entry, COLUMN) < 0;
    if (isBlock && !(level === innermost && firstByte === CLOSING_BRACE)) break;
    if (load<i32>(entry, COLUMN) === column) indent = load<i32>(entry, INDENT);
  }
  return indent;
}

/** A full stack forgets its outermost bracket. */
function push(stack: usize, closer: u8, indent: i32): void {
  if (load<i32>(stack) === BRACKET_DEPTH)
    memory.copy(entryAt(stack, 0), entryAt(stack, 1), (BRACKET_DEPTH - 1) * ENTRY_SIZE);
  else store<i32>(stack, load<i32>(stack) + 1);
  const entry = entryAt(stack, load<i32>(stack) - 1);
  store<i32>(entry, closer, CLOSER);
  store<i32>(entry, -1, COLUMN);
  store<i32>(entry, indent, INDENT);
}

/** A closer that nothing awaits closes nothing. */
function close(stack: usize, closer: u8): void {
  let level = load<i32>(stack) - 1;
  while (level >= 0 && load<i32>(entryAt(stack, level), CLOSER) !== closer) level--;
  if (level >= 0) store<i32>(stack, level);
}

/** Where the quote at `start` is closed on its line. An apostrophe that never closes quotes nothing. */
function quoteEnd(start: usize, end: usize, separator: u8): usize {
  for (let at = start + 1; at < end && load<u8>(at) !== separator; at++) {
    if (load<u8>(at) === load<u8>(start)) return at;
    if (load<u8>(at) === BACKSLASH && load<u8>(at + 1) !== separator) at++;
  }
  return start;
}

/** A preprocessor line or a comment can stand at the margin in the middle of an argument list. */
function startsAfresh(lineStart: usize): bool {
  return load<u8>(lineStart) > SPACE && load<u8>(lineStart) !== HASH;
}

/** Returns the start of the next line. */
function readLine(stack: usize, start: usize, end: usize, separator: u8, tabWidth: i32, isUtf8: bool): usize {
  if (startsAfresh(start)) store<i32>(stack, 0);
  let column = 0;
  let indent = -1;
  let awaitsText = false;
  let unquotedFrom = start;
  let at = start;
  for (; at < end && load<u8>(at) !== separator; at++) {
    const byte = load<u8>(at);
    if (byte === SPACE || byte === TAB) {
      column += byte === TAB ? tabWidth - (column % tabWidth) : 1;
      continue;
    }
    if (indent < 0) indent = alignedIndent(stack, column, byte);
    if (indent < 0) indent = column;
    if (awaitsText && byte !== CR && byte !== LF) {
      store<i32>(entryAt(stack, load<i32>(stack) - 1), column, COLUMN);
      awaitsText = false;
    }
    if (!isUtf8 || (byte & 0xc0) !== 0x80) column++;
    if (at < unquotedFrom) continue;
    if (closerOf(byte) !== 0) {
      push(stack, closerOf(byte), indent);
      awaitsText = true;
    } else if (byte === 0x29 || byte === 0x5d || byte === CLOSING_BRACE) close(stack, byte);
    else if ((byte === 0x22 || byte === 0x27) && (at === start || load<u8>(at - 1) !== BACKSLASH))
      unquotedFrom = quoteEnd(at, end, separator) + 1;
  }
  return at + 1;
}

/**
 * Takes the stack from the line at `from` to the line at `to`. An unindented line starts afresh, so a stray bracket
 * misleads only briefly, and only the lines since the last such line are read.
 */
export function followBrackets(
  stack: usize,
  from: usize,
  to: usize,
  end: usize,
  separator: u8,
  tabWidth: i32,
  isUtf8: bool,
): void {
  let at = max(to - 1, from);
  while (at > from && !(load<u8>(at - 1) === separator && startsAfresh(at))) at--;
  while (at < to) at = readLine(stack, at, end, separator, tabWidth, isUtf8);
}
