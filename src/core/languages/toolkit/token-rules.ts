/** The tokens that many languages share, and ways to describe others to the lexer. */

import type { Kind } from '../types.js';
import { guardContinuation } from './continuations.js';
import { hashedString } from './delimiters.js';
import type { Lexer, Quote, TokenRule } from './lexer.js';
import { matchAt } from './lines.js';
import { COMMENT } from './protections.js';

/** A token that only has to be stepped over, such as a character literal. */
export const skipped = (opens: RegExp, kind: Kind): TokenRule => ({
  opens,
  read: (lexer: Lexer, _opener: string, start: number): void => lexer.mark(start, kind),
});

export const lineComment = (opens: RegExp): TokenRule => ({
  opens,
  read(lexer: Lexer, _opener: string, start: number): void {
    lexer.skipLine();
    lexer.mark(start, 'comment');
  },
});

export const blockComment = (opens: RegExp, close: string | ((opener: string) => string)): TokenRule => ({
  opens,
  read(lexer: Lexer, opener: string, start: number): void {
    const closer = typeof close === 'string' ? close : close(opener);
    const at = lexer.text.indexOf(closer, lexer.at);
    if (at < 0) lexer.lose(start);
    else lexer.at = at + closer.length;
    lexer.mark(start, 'comment');
  },
});

/** A delimiter inside what `hides` matches, such as a string, does not count. */
export function nestedComment(opens: RegExp, closes: RegExp, hides?: RegExp): TokenRule {
  const either = new RegExp(`${hides ? `${hides.source}|` : ''}(${opens.source})|(${closes.source})`, 'g');
  return {
    opens,
    read(lexer: Lexer, _opener: string, start: number): void {
      for (let depth = 1; depth > 0; ) {
        const match = matchAt(either, lexer.text, lexer.at);
        if (!match) {
          lexer.lose(start);
          return;
        }
        depth += match[1] ? 1 : match[2] ? -1 : 0;
        lexer.at = match.index + match[0].length;
      }
      lexer.mark(start, 'comment');
    },
  };
}

/** A rule for comments that also gives them a span. */
export const noted = ({ opens, read }: TokenRule): TokenRule => ({
  opens,
  read(lexer: Lexer, opener: string, start: number): void {
    read(lexer, opener, start);
    lexer.found.add(start, lexer.at, COMMENT);
  },
});

export const quoted = (opens: RegExp, quote: Quote | ((opener: string) => Quote)): TokenRule => ({
  opens,
  read: (lexer: Lexer, opener: string): void => lexer.string(typeof quote === 'function' ? quote(opener) : quote),
});

/** A string that its own opener closes. */
export const paired = (opens: RegExp, quote: Omit<Quote, 'close'> = {}): TokenRule =>
  quoted(opens, (close: string): Quote => ({ close, ...quote }));

/** A character that, in code, hides the next one or continues the line. */
export const escapeInCode = (opens: RegExp): TokenRule => ({
  opens,
  read(lexer: Lexer, _opener: string, start: number): void {
    if (guardContinuation(lexer.found, start) >= 0) return;
    lexer.at++;
    lexer.mark(start + 1, 'string');
  },
});

export const ESCAPED = { escape: '\\' } as const;
export const ONE_LINE = { escape: '\\', newline: 'lost' } as const;
export const SLASH_COMMENT = lineComment(/\/\//);
export const HASH_COMMENT = lineComment(/#/);
export const STAR_COMMENT = blockComment(/\/\*/, '*/');
export const NESTED_STAR_COMMENT = nestedComment(/\/\*/, /\*\//);
/** The primes that end a name, as in `f'`. */
export const PRIMES = skipped(/'(?<=\w')'*/, 'code');
/** Matches only a whole literal, so a lifetime, a label or a prime is not taken for one. */
export const CHARACTER = skipped(/'(?:[^'\\\n]|[\x80-\xff]{2,4}|\\[^\n][^'\n]{0,9})'/, 'string');

export const SHEBANG = lineComment(/^#!(?!\[)/);
export const BACKTICK_NAME = skipped(/`[^`\n]{1,200}`/, 'string');
export const HASHED_STRING = quoted(/#{0,16}(?:"""(?=[ \t]*\r*\n)|")/, hashedString);
