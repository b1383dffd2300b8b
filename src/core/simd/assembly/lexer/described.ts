// Reads comments and strings by a table of their delimiters. Strings and their holes nest on a stack in the heap.

import { Note, Trait } from '../../lexer-codes';
import { BACKSLASH, LF } from '../simd';
import { afterEnding, byteAt, code, find, findAny, isAt, isWord, length, lineStart, note } from './text';

/** `Token` in `simd/lexer.ts` explains the fields. */
export class Token {
  /** The next to try of those that begin with the same byte. */
  next: Token | null = null;

  constructor(
    public open: string,
    public close: string,
    public hole: string,
    public traits: i32,
    /** The note that asks the caller to `read`, or -1. */
    public question: i32 = -1,
  ) {}
}

/** The tokens by their first byte. */
type Table = StaticArray<Token | null>;

const NO_BODIES = i32.MAX_VALUE;

let at = 0;
/** For each open hole: its string, where it starts, and how many of its brackets are open. */
const holeTokens: Token[] = [];
const holeStarts: i32[] = [];
const holeDepths: i32[] = [];
/** The bodies of the current line's heredocs lie between its LF and `resumeAt`. */
let bodiesAfter = NO_BODIES;
let resumeAt = 0;

export function newTable(): Table {
  return new StaticArray<Token | null>(256);
}

/** It is tried before those that the table has. */
export function addToken(table: Table, open: string, close: string, hole: string, traits: i32, question: i32): void {
  const token = new Token(open, close, hole, traits, question);
  token.next = table[code(open)];
  table[code(open)] = token;
}

function ask(token: Token, start: i32): i32 {
  return token.question < 0 ? -1 : note(token.question, start, start);
}

function skipBodies(from: i32): i32 {
  if (from <= bodiesAfter) return from;
  bodiesAfter = NO_BODIES;
  return max(from, resumeAt);
}

/** Where a token's text stops: at its closer, a hole, the end of the text, or the LF that ends a `OneLine` token. */
export function stopOf(token: Token, from: i32): i32 {
  const backslash = token.traits & Trait.Escapes ? BACKSLASH : LF;
  const close = token.close.length > 0 ? code(token.close) : LF;
  const hole = token.hole.length > 0 ? code(token.hole) : LF;
  while (true) {
    const stop = findAny(from, LF, backslash, close, hole);
    const byte = byteAt(stop);
    if (byte < 0 || (byte === LF && token.traits & Trait.OneLine)) return stop;
    if (byte === LF) from = stop === bodiesAfter ? skipBodies(stop + 1) : stop + 1;
    else if ((byte === close && isAt(stop, token.close)) || (byte === hole && isAt(stop, token.hole))) return stop;
    else if (byte !== BACKSLASH) from = stop + 1;
    else from = max(ask(token, stop), max(afterEnding(stop + 1), stop + (token.traits & Trait.Comment ? 1 : 2)));
  }
}

function lose(from: i32): void {
  note(Note.Lost, from, length);
  at = length;
}

/** Reads on to the closer or the next hole. `from` lies before a hole that has just closed, which is protected too. */
function readString(token: Token, start: i32, from: i32): void {
  const stop = stopOf(token, at);
  const spansLines = from < at || find('\n', at, stop) < stop;
  if (stop === length && (spansLines || !(token.traits & Trait.OneLine))) lose(from);
  else if (stop === length || byteAt(stop) === LF) {
    if (spansLines) note(Note.Multiline, from, stop);
    // A quote with no partner may mean that any on its line was paired wrongly.
    note(Note.Unknown, lineStart(start), stop);
    at = stop;
  } else {
    if (spansLines) note(Note.Multiline, from, stop + 1);
    if (isAt(stop, token.close)) closeString(token, stop);
    else openHole(token, stop);
    note(Note.String, start, at);
  }
}

function closeString(token: Token, closer: i32): void {
  at = closer + token.close.length;
  while (token.traits & Trait.Greedy && byteAt(at) === code(token.close)) at++;
}

function openHole(token: Token, start: i32): void {
  at = start + token.hole.length;
  holeTokens.push(token);
  holeStarts.push(start);
  holeDepths.push(0);
}

function followHole(start: i32): void {
  const top = holeTokens.length - 1;
  const brackets = holeTokens[top].hole.endsWith('(') ? '()' : '{}';
  if (byteAt(start) === code(brackets)) holeDepths[top]++;
  if (byteAt(start) !== code(brackets, 1) || holeDepths[top]-- > 0) return;
  holeDepths.pop();
  readString(holeTokens.pop(), start, holeStarts.pop());
}

/** Returns whether the comment ends. */
function skipBlockComment(token: Token): bool {
  const nests = (token.traits & Trait.Nests) !== 0;
  for (let depth = 1; depth > 0; ) {
    at = nests ? findAny(at, code(token.open), code(token.close), code('"')) : find(token.close, at);
    if (at === length) return false;
    const step = nests && isAt(at, token.open) ? 1 : isAt(at, token.close) ? -1 : 0;
    if (step === 0) at = max(at + 1, ask(token, at));
    else at += (step > 0 ? token.open : token.close).length;
    depth += step;
  }
  return true;
}

function readComment(token: Token, start: i32): void {
  if (token.traits & Trait.OneLine) at = stopOf(token, at);
  else if (!skipBlockComment(token)) lose(start);
  note(Note.Comment, start, at);
}

function readAsked(token: Token, start: i32): bool {
  const end = ask(token, start);
  if (end < 0) return false;
  at = end;
  if (!(token.traits & Trait.Heredoc)) return true;
  if (bodiesAfter === NO_BODIES) {
    bodiesAfter = find('\n', at);
    resumeAt = bodiesAfter + 1;
  }
  resumeAt = note(Note.HeredocBody, start, resumeAt);
  return true;
}

function read(token: Token, start: i32): bool {
  if (!isAt(start, token.open)) return false;
  if (token.traits & Trait.Asked) return readAsked(token, start);
  // An opener that begins with a letter is not the end of a name.
  if (isWord(byteAt(start)) && isWord(byteAt(start - 1))) return false;
  at = start + token.open.length;
  if (token.traits & Trait.Comment) readComment(token, start);
  else readString(token, start, at);
  return true;
}

export function scanDescribed(table: Table): void {
  holeTokens.length = holeStarts.length = holeDepths.length = 0;
  for (let start = 0; start < length; start = skipBodies(at)) {
    at = start + 1;
    let token = table[byteAt(start)];
    while (token && !read(token, start)) token = token.next;
    if (!token && holeTokens.length > 0) followHole(start);
  }
  bodiesAfter = NO_BODIES;
  if (holeStarts.length > 0) lose(holeStarts[0]);
}
