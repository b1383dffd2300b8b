/** For literals whose delimiters the author chooses, and tokens whose meaning depends on the word before them. */

import type { Protection } from '../types.js';
import type { Quote } from './lexer.js';
import { isWordCode } from './lines.js';
import { content, keepingEndings } from './protections.js';
import { TEXT_BLOCK } from './quotes.js';

export const DATA_SECTION = keepingEndings(content('inside the data after the end of the program'));
/** Whitespace only separates the words, so it may change. */
export const WORD_LIST: Protection = { reason: 'a list of words' };

/** Takes the other fields, since V8 gives each object that opens with a spread a shape of its own, which is slow to read. */
export function delimited(opener: string, others?: Omit<Quote, 'close'>): Quote {
  const close = closerOf(opener);
  return { close, nests: close === opener ? undefined : opener, escape: opener === '\\' ? undefined : '\\', ...others };
}

export function wordBefore(text: string, end: number): string {
  let start = end;
  while (isWordCode(text.charCodeAt(start - 1))) start--;
  return text.slice(start, end);
}

const CLOSING_BRACKETS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };

/** A bracket's partner. Any other delimiter closes itself. */
export const closerOf = (delimiter: string): string => CLOSING_BRACKETS[delimiter] ?? delimiter;

/** The closer that mirrors an opener without its prefix: `r#"` gives `"#`, and `[=[` gives `]=]`. */
export const mirrored = (opener: string): string =>
  opener.length === 1
    ? closerOf(opener)
    : Array.from(opener.replace(/^[\w@$~]+/, ''), closerOf)
        .reverse()
        .join('');

export const hashesOf = (opener: string): string => opener.replace(/[^#]/g, '');

/** The strings of Swift, CUE and Pkl. Hashes before the quotes must also follow the closer and each escape's backslash. */
export function hashedString(opener: string): Partial<Quote> {
  const escaper = `\\${hashesOf(opener)}`;
  // Each line of an interpolation must begin with the closing quotes' indentation.
  const quote = { escape: escaper, hole: `${escaper}(`, opaque: true };
  return opener.length === escaper.length ? { ...quote, newline: 'lost' } : { ...quote, ...TEXT_BLOCK };
}

/** Where the next occurrence of a closer ends, or -1. Remembers its answers, so that unclosed openers cost one search. */
export function closerFinder(
  text: string,
  canBeEscaped?: (closer: string) => boolean,
): (closer: string, from: number) => number {
  const known = new Map<string, number>();
  return (closer: string, from: number): number => {
    let at = known.get(closer);
    if (at === undefined || (at >= 0 && at < from)) {
      at = text.indexOf(closer, from);
      while (at > 0 && text[at - 1] === '\\' && canBeEscaped?.(closer)) at = text.indexOf(closer, at + 1);
      known.set(closer, at);
    }
    return at < 0 ? -1 : at + closer.length;
  };
}
