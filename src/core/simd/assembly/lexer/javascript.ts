// Reads every token of JavaScript, TypeScript and JSX, to find the literals.

import { Note, Trait } from '../../lexer-codes';
import { isDigit, isWord } from '../ascii';
import { BACKSLASH, LF, SPACE } from '../simd';
import * as context from './context';
import { Open, open, topOf } from './context';
import { stopOf, Token } from './described';
import { byteAt, code, find, findAny, isAnyAt, isAt, length, note, skipAny } from './text';
import { numberOf, OTHER, ROOT, step } from './words';

const SINGLE_QUOTED = new Token(Trait.OneLine, "'", '\\');
const DOUBLE_QUOTED = new Token(Trait.OneLine, '"', '\\');
const TEMPLATE = new Token(0, '`', '\\', '${');
const ARROW = numberOf('=>');
/** U+2028 and U+2029 in UTF-8. They end a line too. */
const LINE_SEPARATOR = '\xe2\x80\xa8';
const PARAGRAPH_SEPARATOR = '\xe2\x80\xa9';
const LINE_ENDS = '\n\r\xe2';
const SPACES = ' \n\t\r\v\f';
const TAG_SPACES = ' \n\t\r\v\f\xa0';
/** How much whitespace may follow the `<` of a tag. */
const TAG_REACH = 200;

let at = 0;
let allowsJsx = false;
/** Each `<` that was taken for JSX, and the depth there, to return to if it proves to open type parameters. */
const guesses: i32[] = [];
const guessDepths: i32[] = [];
let outermostHole = 0;
let holeCount = 0;
let lostAt = -1;
/** The bytes that were read twice. Bounding them keeps the scan linear. */
let reread = 0;

/** Bytes beyond ASCII count as letters. */
function isName(byte: i32): bool {
  return isWord(byte) || byte > 127 || byte === code('$');
}

function mayReread(bytes: i32): bool {
  reread += bytes;
  return reread < 4 * length + 10_000;
}

function dropGuess(): void {
  guesses.pop();
  guessDepths.pop();
}

/** The text from `from` on makes no sense. The latest `<` may have been no JSX; otherwise the scan is lost. */
function fail(from: i32): void {
  const guess = topOf(guesses);
  const end = max(at, from);
  if (guess >= 0 && mayReread(end - guess) && note(Note.FailedElement, guess, end)) {
    while (open.length > topOf(guessDepths)) if (open.pop() === Open.Hole) holeCount--;
    dropGuess();
    at = guess + 1;
    context.punctuator(OTHER);
    return;
  }
  note(Note.Lost, guess >= 0 ? guesses[0] : from, length);
  guesses.length = 0;
  lostAt = at;
  at = length;
}

function readLineComment(start: i32): void {
  at = findAny(LINE_ENDS, at);
  while (byteAt(at) === code(LINE_SEPARATOR) && !isAt(at, LINE_SEPARATOR) && !isAt(at, PARAGRAPH_SEPARATOR))
    at = findAny(LINE_ENDS, at + 1);
  note(Note.Comment, start, at);
}

/** In Markdown that takes a line that ends in a blank. */
function mayHoldHardBreak(start: i32, end: i32): bool {
  return find(' \n', start, end) < end || find('\t\n', start, end) < end || find('\r', start, end) < end;
}

function readBlockComment(start: i32): void {
  const end = find('*/', start + 2);
  at = min(end + 2, length);
  note(Note.Comment, start, at);
  if (end === length) fail(start);
  else if (isAt(start, '/**') && mayHoldHardBreak(start, end)) note(Note.DocComment, start, at);
}

/** `start` is that of the opener, or of the brace that closes a hole. */
function readString(token: Token, start: i32): void {
  at = stopOf(token, at, 0, -1);
  if (at === length || byteAt(at) === LF) {
    fail(token === TEMPLATE ? start + 1 : start);
    return;
  }
  if (find('\n', start, at) < at) note(Note.Multiline, start + 1, at + 1);
  const opensHole = byteAt(at) === code('$');
  at += opensHole ? 2 : 1;
  note(Note.String, start, at);
  if (opensHole && holeCount++ === 0) outermostHole = start + 1;
  if (opensHole) context.openCode(Open.Hole);
  else context.value();
}

/** A regex ends on its line; a slash without a partner there was a division after all. */
function readRegex(start: i32): void {
  let end = at;
  for (let inClass = false; end < length && byteAt(end) !== LF && (inClass || byteAt(end) !== code('/')); end++) {
    if (byteAt(end) === BACKSLASH && byteAt(end + 1) !== LF) end++;
    else if (isAnyAt(end, '[]')) inClass = byteAt(end) === code('[');
  }
  if (byteAt(end) === code('/')) {
    at = end + 1;
    note(Note.Regex, start, at);
    context.value();
    return;
  }
  note(Note.Unknown, start, end);
  if (mayReread(end - at)) context.punctuator(OTHER);
  else fail(at);
}

function readSlash(start: i32): void {
  if (byteAt(at) === code('/')) readLineComment(start);
  else if (byteAt(at) === code('*')) readBlockComment(start);
  else if (context.expectsValue) readRegex(start);
  else {
    note(Note.Operator, start, at);
    context.punctuator(OTHER);
  }
}

function opensElement(): bool {
  const next = skipAny(at, SPACES);
  const isNamed = isName(byteAt(next)) && !isDigit(byteAt(next));
  return next - at <= TAG_REACH && (isNamed || isAt(next, '>') || isAt(next, '//') || isAt(next, '/*'));
}

function readAngle(start: i32): void {
  if (!context.expectsValue) note(Note.Operator, start, at);
  if (isAt(at, '!--')) readLineComment(start);
  else if (allowsJsx && context.expectsValue && opensElement()) {
    guesses.push(start);
    guessDepths.push(open.length);
    open.push(Open.Tag);
  } else {
    if (isAt(at, '<')) at++;
    context.punctuator(OTHER);
  }
}

/** As in `1.`, after which an operator comes. */
function endsNumber(dot: i32): bool {
  let before = dot - 1;
  while (before > dot - 9 && isDigit(byteAt(before))) before--;
  return before < dot - 1 && before >= 0 && !isWord(byteAt(before)) && (!isName(byteAt(at)) || isAt(at, '$'));
}

function readPunctuator(byte: i32, start: i32): void {
  const next = byteAt(at);
  const token = step(ROOT, byte);
  if (byte === code('(') || byte === code('{')) context.openBracket(token, byte === code('{'));
  else if (byte === code(')') || byte === code('}')) {
    if (context.closeBracket(token, byte === code('}')) !== Open.Hole) return;
    holeCount--;
    readString(TEMPLATE, start);
  } else if (byte === code('.') && byteAt(start - 1) === byte) context.punctuator(OTHER);
  else if (byte === code(']') || (byte === code('.') && endsNumber(start))) context.value();
  else if ((byte === code('+') || byte === code('-')) && next === byte) at++;
  else if (byte === code('=') && next === code('>')) {
    at++;
    context.punctuator(ARROW);
  } else if (byte === code('?') && (next === byte || (next === code('.') && !isDigit(byteAt(at + 1)))))
    context.punctuator(byteAt(at++) === byte ? OTHER : step(ROOT, next));
  // TypeScript's `value!` is still a value.
  else if (byte !== code('!') || context.expectsValue || u32(byteAt(start - 1)) <= SPACE) context.punctuator(token);
}

function readCode(): void {
  let start = at;
  while (u32(byteAt(start)) <= SPACE) start++;
  const byte = byteAt(start);
  at = min(start + 1, length);
  if (isName(byte)) {
    let name = ROOT;
    for (; isName(byteAt(start)); start++) name = step(name, byteAt(start));
    at = start;
    context.word(name);
  } else if (byte === code('"')) readString(DOUBLE_QUOTED, start);
  else if (byte === code("'")) readString(SINGLE_QUOTED, start);
  else if (byte === code('`')) readString(TEMPLATE, start);
  else if (byte === code('/')) readSlash(start);
  else if (byte === code('<')) readAngle(start);
  else if (byte >= 0) readPunctuator(byte, start);
}

function closeElement(end: i32): void {
  at = end;
  open.pop();
  if (topOf(guessDepths) === open.length) dropGuess();
  context.value();
}

function skipTypeArguments(start: i32): void {
  for (let depth = 1; depth > 0 && at < length; at++)
    depth += isAt(at, '<') ? 1 : isAt(at, '>') && !isAt(at - 1, '=') ? -1 : 0;
  note(Note.Unknown, start, at);
}

function readTag(): void {
  while (isName(byteAt(at)) || isAnyAt(at, SPACES) || isAnyAt(at, '=.:-')) at++;
  const start = at;
  at = min(start + 1, length);
  if (isAt(start, '>')) open[open.length - 1] = Open.Children;
  else if (isAt(start, '{')) context.openCode(Open.Embed);
  else if (isAt(start, '//') || isAt(start, '/*')) readSlash(start);
  else if (isAt(start - 1, '=<')) open.push(Open.Tag);
  else if (isAt(start, '<')) skipTypeArguments(at);
  else if (isAt(start, '/') && isAt(skipAny(at, TAG_SPACES), '>')) closeElement(find('>', at) + 1);
  else if (isAnyAt(start, '"\'')) {
    at = min(find(isAt(start, '"') ? '"' : "'", at) + 1, length);
    if (find('\n', start, at) < at) note(Note.Multiline, start + 1, at);
    note(Note.String, start, at);
  } else fail(start);
}

/** Past the tag whose `<` lies just before, if it is a closing tag, else -1. */
function closingTagEnd(): i32 {
  const slash = skipAny(at, TAG_SPACES);
  if (slash - at > TAG_REACH || !isAt(slash, '/') || isAnyAt(slash + 1, '/*')) return -1;
  const end = findAny('<>', slash);
  return isAt(end, '>') ? end + 1 : -1;
}

/** JSX drops the whitespace around a line ending in its text, so that text needs no protection. */
function readChildren(): void {
  const stop = findAny('<>{}', at);
  note(Note.Text, at, stop);
  at = min(stop + 1, length);
  if (isAt(stop, '{')) context.openCode(Open.Embed);
  else if (!isAt(stop, '<')) fail(at);
  else {
    const end = closingTagEnd();
    if (end >= 0) closeElement(end);
    else open.push(Open.Tag);
  }
}

/** Reads to the end of the text, or until fewer than `depth` brackets are open. */
function readTokens(depth: i32): void {
  while (at < length && open.length >= depth) {
    const innermost = topOf(open);
    if (innermost === Open.Tag) readTag();
    else if (innermost === Open.Children) readChildren();
    else readCode();
  }
}

function begin(hasJsx: bool): void {
  at = holeCount = reread = guesses.length = guessDepths.length = 0;
  lostAt = -1;
  allowsJsx = hasJsx;
  context.beginProgram();
}

export function scanJavaScript(hasJsx: bool): void {
  begin(hasJsx);
  if (isAt(0, '#!')) readLineComment(0);
  for (readTokens(0); guesses.length > 0; readTokens(0)) fail(at);
  if (holeCount > 0) note(Note.Lost, outermostHole, length);
}

/** Reads an expression in markup. Returns the offset past its closing brace, or -1. */
export function scanExpression(): i32 {
  begin(true);
  context.openCode(Open.Embed);
  readTokens(1);
  return open.length > 0 ? -1 : at;
}

/** How many bytes the last scan read. */
export function effort(): i32 {
  return (lostAt < 0 ? at : lostAt) + reread;
}
