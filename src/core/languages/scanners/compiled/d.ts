import { closerOf } from '../../toolkit/delimiters.js';
import { type Lexer, type Quote, scannerOf, type TokenRule } from '../../toolkit/lexer.js';
import { HEREDOC, keepingEndings, VERBATIM_STRING } from '../../toolkit/protections.js';
import { ESCAPED } from '../../toolkit/quotes.js';
import { CHARACTER, nestedComment, quoted, SHEBANG, SLASH_COMMENT, STAR_COMMENT } from '../../toolkit/token-rules.js';

function readHeredoc(lexer: Lexer, opener: string): void {
  const closer = `${opener.slice(2)}"`;
  const closes = (line: string): number => (line.startsWith(closer) ? closer.length : -1);
  lexer.heredoc({ closes, protection: keepingEndings(HEREDOC) });
}

function skipClosingQuote(lexer: Lexer, start: number): void {
  if (lexer.text[lexer.at] === '"') lexer.at++;
  lexer.mark(start, 'string');
}

/** `q"(…)"` and its kin, in which brackets nest. */
function delimitedString([, , open]: string): Quote {
  const close = closerOf(open);
  return close === open ? { close: `${close}"` } : { close, nests: open, after: skipClosingQuote };
}

/** `q{…}` holds tokens, so a brace in one of its strings, characters or comments does not count. */
const TOKEN_BRACES = nestedComment('{', [
  '"`\'/',
  /"(?:[^"\\]|\\[\s\S]){0,2000}"|`[^`]{0,2000}`|'\\?.'|\/\/.*|\/\*[\s\S]{0,2000}?\*\//y,
]);
const TOKEN_STRING: TokenRule = {
  opens: 'q{',
  read(lexer: Lexer, _opener: string, start: number): void {
    TOKEN_BRACES.read(lexer, '{', start);
    lexer.found.addIfMultiline(start, lexer.at, VERBATIM_STRING);
    lexer.mark(start, 'string');
  },
};

export const scanD = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    SHEBANG,
    SLASH_COMMENT,
    STAR_COMMENT,
    nestedComment('/+'),
    CHARACTER,
    { opens: /\bq"[A-Za-z_]\w{0,80}(?=\r?\n)/, read: readHeredoc },
    quoted(/\bq"[^\w\s]/, delimitedString),
    TOKEN_STRING,
    quoted('r" `'),
    quoted('"', ESCAPED),
  ],
});
