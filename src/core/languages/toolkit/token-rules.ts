/** The tokens that many languages share, and ways to describe others to the lexer. */

import type { Kind } from '../types.js';
import { guardContinuation } from './continuations.js';
import { hashedString, mirrored } from './delimiters.js';
import { sharedToken } from './kernel-tokens.js';
import type { Lexer, Quote, TokenRule } from './lexer.js';
import { COMMENT } from './protections.js';
import { LINE_COMMENT } from './quotes.js';

/** How many openers a rule remembers the syntax of. */
const MOST_KNOWN = 32;

type Opens = TokenRule['opens'];

/** A token that only has to be stepped over, such as a character literal. */
export const skipped = (opens: Opens, kind: Kind): TokenRule => ({
  opens,
  read: (lexer: Lexer, _opener: string, start: number): void => lexer.mark(start, kind),
});

/** A string or comment. Unless `quote` names its closer, that mirrors the opener. */
export function quoted(opens: Opens, quote?: Partial<Quote> | ((opener: string) => Partial<Quote>)): TokenRule {
  const known = new Map<string, Quote>();
  const quoteOf = (opener: string): Quote => {
    if (known.has(opener)) return known.get(opener) as Quote;
    const made = { token: 0, close: mirrored(opener), ...(typeof quote === 'function' ? quote(opener) : quote) };
    made.token = sharedToken(made);
    if (known.size < MOST_KNOWN) known.set(opener, made);
    return made;
  };
  return { opens, quoteOf, read: (lexer: Lexer, opener: string): void => lexer.string(quoteOf(opener)) };
}

export const lineComment = (opens: Opens): TokenRule => quoted(opens, LINE_COMMENT);
export const blockComment = (opens: Opens): TokenRule => quoted(opens, { kind: 'comment' });
export const nestedComment = (opens: string, hides?: Quote['hides']): TokenRule =>
  quoted(opens, { kind: 'comment', nests: opens, hides });

/** A rule for comments that also gives them a span. */
export const noted = ({ opens, read }: TokenRule): TokenRule => ({
  opens,
  read(lexer: Lexer, opener: string, start: number): void {
    read(lexer, opener, start);
    lexer.found.add(start, lexer.at, COMMENT);
  },
});

/** A character that, in code, hides the next one or continues the line. */
export const escapeInCode = (opens: Opens): TokenRule => ({
  opens,
  read(lexer: Lexer, _opener: string, start: number): void {
    if (guardContinuation(lexer.found, start) >= 0) return;
    lexer.at++;
    lexer.mark(start + 1, 'string');
  },
});

export const BACKSLASH = escapeInCode('\\');
export const SLASH_COMMENT = lineComment('//');
export const HASH_COMMENT = lineComment('#');
export const STAR_COMMENT = blockComment('/*');
export const NESTED_STAR_COMMENT = nestedComment('/*');
/** The primes that end a name, as in `f'`. */
export const PRIMES = skipped(/'(?<=\w')'*/, 'code');
/** Matches only a whole literal, so a lifetime, a label or a prime is not taken for one. */
export const CHARACTER = skipped(/'(?:[^'\\\n]|[\x80-\xff]{2,4}|\\[^\n][^'\n]{0,9})'/, 'string');

export const SHEBANG = lineComment(/^#!(?!\[)/);
export const BACKTICK_NAME = skipped(/`[^`\n]{1,200}`/, 'string');
export const HASHED_STRING = quoted(/#{0,16}(?:"""(?=[ \t]*\r*\n)|")/, hashedString);
export const HASHED_BYTES = quoted(/#{0,16}(?:'''(?=[ \t]*\r*\n)|')/, hashedString);
