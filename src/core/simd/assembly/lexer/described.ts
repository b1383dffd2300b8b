// Reads comments and strings by a table of their delimiters. The caller keeps the strings whose holes are open.

import { Finding, Note, Trait } from '../../lexer-codes';
import { isWord } from '../ascii';
import { LF } from '../simd';
import { afterEnding, byteAt, code, find, findAny, isAnyAt, isAt, length, note, wantsKinds } from './text';

/** `QuoteSyntax` in `languages/toolkit/quotes.ts` explains the delimiters. One that a token lacks is empty. */
export class Token {
  /** The first bytes of all that may be more than text. */
  stops: string;
  open: string = '';
  rank: i32 = 0;
  /** The next to try of those that begin with the same byte. */
  next: Token | null = null;

  constructor(
    public traits: i32,
    public close: string,
    public escaper: string,
    public hole: string = '',
    public nests: string = '',
    public hiders: string = '',
  ) {
    this.stops = `\n${close.charAt(0)}${escaper.charAt(0)}${hole.charAt(0)}${nests.charAt(0)}${hiders}`;
  }
}

/** The tokens by their first byte. */
type Table = StaticArray<Token | null>;

/** What a call finds beside the offset that it returns. */
const findings = new StaticArray<i32>(3);

export function finding(which: Finding): i32 {
  return findings[which];
}

export function newTable(): Table {
  return new StaticArray<Token | null>(256);
}

export function newToken(traits: i32, close: string, esc: string, hole: string, nests: string, hiders: string): Token {
  return new Token(traits, close, esc, hole, nests, hiders);
}

/** It is tried before those that the table has. */
export function addToken(table: Table, token: Token, open: string, itsRank: i32): void {
  token.open = open;
  token.rank = itsRank;
  token.next = table[code(open)];
  table[code(open)] = token;
}

function isDelimiter(at: i32, chars: string): bool {
  return chars.length > 0 && isAt(at, chars);
}

function followsIndentation(at: i32): bool {
  while (isAnyAt(at - 1, ' \t')) at--;
  return byteAt(at - 1) === LF;
}

/**
 * Where a token's text stops: at its closer, a hole, the end of the text, the LF that ends a `OneLine` token, or the LF
 * at `pause`.
 */
export function stopOf(token: Token, from: i32, depth: i32, pause: i32): i32 {
  findings[Finding.Depth] = depth;
  // Most block comments have only their closer to look for.
  if (token.stops.length === 2 && token.traits === Trait.Comment) return find(token.close, from);
  while (true) {
    const stop = findAny(token.stops, from);
    if (stop === length) return stop;
    from = isAnyAt(stop, token.hiders) ? note(Note.Hidden, stop, changetype<i32>(token)) : -1;
    if (from >= 0) continue;
    from = stop + 1;
    if (isDelimiter(stop, token.hole)) return stop;
    if (isDelimiter(stop, token.escaper)) {
      const escaped = stop + token.escaper.length;
      from = max(afterEnding(escaped), escaped + 1);
    } else if (isDelimiter(stop, token.close)) {
      if (token.traits & Trait.ClosesAtLineStart && !followsIndentation(stop)) continue;
      if (depth === 0) return stop;
      findings[Finding.Depth] = --depth;
      from = stop + token.close.length;
    } else if (isDelimiter(stop, token.nests)) {
      findings[Finding.Depth] = ++depth;
      from = stop + token.nests.length;
    } else if (byteAt(stop) === LF && (token.traits & Trait.OneLine || stop === pause)) return stop;
  }
}

/** The end of a comment, or of a string that has no hole and stays on its line. For any other token, -1. */
function stepOver(token: Token, start: i32): i32 {
  if (token.traits & Trait.LeftToCaller || (wantsKinds && token.traits & Trait.LeftForKinds)) return -1;
  const stop = stopOf(token, start + token.open.length, 0, -1);
  if (!isAt(stop, token.close)) return -1;
  const end = stop + token.close.length;
  const isComment = (token.traits & Trait.Comment) !== 0;
  if (!isComment && find('\n', start, stop) < stop) return -1;
  if (!isComment) findings[Finding.StringEnd] = end;
  note(isComment ? Note.Comment : Note.String, start, end);
  return end;
}

/**
 * Steps over the tokens that need no protection. Returns the start of the first that may, or else a place from `limit`
 * on. At `limit` the caller has a token of its own, which yields only to those that rank before `rival`.
 */
export function nextToken(table: Table, from: i32, limit: i32, rival: i32): i32 {
  findings[Finding.Rank] = findings[Finding.StringEnd] = -1;
  while (from <= limit) {
    while (from < limit && !table[byteAt(from)]) from++;
    let token = from < length ? table[byteAt(from)] : null;
    // An opener that begins with a letter is not the end of a name.
    if (token && isWord(byteAt(from)) && isWord(byteAt(from - 1))) token = null;
    while (token && !isAt(from, token.open)) token = token.next;
    if (from === limit && (!token || token.rank > rival)) break;
    const end = token ? stepOver(token, from) : from + 1;
    if (end < 0) {
      findings[Finding.Rank] = (token as Token).rank;
      break;
    }
    from = end;
  }
  return from;
}
