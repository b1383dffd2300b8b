import { type Lexer, type Quote, scannerOf, type TokenRule } from '../../toolkit/lexer.js';
import { matchAt } from '../../toolkit/lines.js';
import { VERBATIM_STRING } from '../../toolkit/protections.js';
import { ESCAPED } from '../../toolkit/quotes.js';
import { CHARACTER, PRIMES, quoted } from '../../toolkit/token-rules.js';

const OCAML_QUOTE = /\{(?:%%?[\w.']{1,80}[ \t]{0,8})?[a-z_]{0,32}\|/;
const ocamlCloser = (opener: string): string => `|${/^\{(?:%+[\w.']+\s*)?(\w*)/.exec(opener)?.[1]}}`;
const ML_COMMENT_TOKEN = new RegExp(`\\(\\*|\\*\\)|'\\\\?"'|"|${OCAML_QUOTE.source}`, 'g');
const REST_OF_STRING = /\\[\s\S]|"/g;

/** Past the string that `opener` begins inside a comment, or -1. */
function commentedStringEnd(text: string, opener: string, from: number): number {
  if (opener !== '"') {
    const close = text.indexOf(ocamlCloser(opener), from);
    return close < 0 ? -1 : close + 1;
  }
  let token = matchAt(REST_OF_STRING, text, from);
  while (token && token[0] !== '"') token = REST_OF_STRING.exec(text);
  return token ? token.index + 1 : -1;
}

/** Comments nest, and a string inside one hides what would close it. */
const OCAML_COMMENT: TokenRule = {
  opens: /\(\*/,
  read(lexer: Lexer, _opener: string, start: number): void {
    for (let depth = 1; depth > 0 && lexer.at >= 0; ) {
      const match = matchAt(ML_COMMENT_TOKEN, lexer.text, lexer.at);
      const token = match?.[0] ?? '';
      lexer.at = match ? match.index + token.length : -1;
      if (token === '(*' || token === '*)') depth += token === '(*' ? 1 : -1;
      else if (/^["{]/.test(token)) lexer.at = commentedStringEnd(lexer.text, token, lexer.at);
    }
    if (lexer.at < 0) lexer.lose(start);
    else lexer.mark(start, 'comment');
  },
};

export const scanOcaml = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    OCAML_COMMENT,
    PRIMES,
    CHARACTER,
    quoted(OCAML_QUOTE, (opener: string): Quote => ({ close: ocamlCloser(opener) })),
    quoted('"', ESCAPED),
  ],
});
