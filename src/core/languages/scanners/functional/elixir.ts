import { mirrored } from '../../toolkit/delimiters.js';
import { type Quote, scannerOf } from '../../toolkit/lexer.js';
import type { Body, Margin } from '../../toolkit/margins.js';
import { VERBATIM_STRING } from '../../toolkit/protections.js';
import { ESCAPED } from '../../toolkit/quotes.js';
import { BACKSLASH, escapeInCode, HASH_COMMENT, quoted, skipped } from '../../toolkit/token-rules.js';

/** Each line loses as many blanks as precede the closer, be they tabs or spaces. */
const MARGIN: Margin =
  ({ last }: Body): ReturnType<Margin> =>
  (blanks: string): boolean =>
    blanks.length <= last.length;

/** A string, charlist, heredoc or sigil. A sigil with an upper-case name does not interpolate. */
function literal(opener: string): Quote {
  const close = mirrored(opener);
  const hole = /^~[A-Z]/.test(opener) ? undefined : '#{';
  const kind = /^~[rR]\W/.test(opener) ? 'regex' : 'string';
  const quote: Quote = { close, ...ESCAPED, hole, opaque: true, kind };
  return close.length === 3 ? { ...quote, closesAtLineStart: true, margin: MARGIN } : quote;
}

export const scanElixir = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    // The character that follows may be a blank.
    escapeInCode(/(?<![\w\x80-\xff])\?(?=\s)/),
    skipped(/(?<![\w\x80-\xff])\?(?:\\\S|[^\s\\])/, 'string'),
    HASH_COMMENT,
    quoted(/~(?:[a-z]|[A-Z][A-Z\d]{0,32})(?:"""|'''|[/|"'([{<])|"""|'''|["']/, literal),
    BACKSLASH,
  ],
});
