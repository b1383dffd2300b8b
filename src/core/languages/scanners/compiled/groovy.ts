import { wordBefore } from '../../toolkit/delimiters.js';
import { type Lexer, scannerOf, type TokenRule } from '../../toolkit/lexer.js';
import { isWordCode, skipBlanksBack } from '../../toolkit/lines.js';
import { ESCAPED, ONE_LINE } from '../../toolkit/quotes.js';
import { BACKSLASH, quoted, SHEBANG, SLASH_COMMENT, STAR_COMMENT } from '../../toolkit/token-rules.js';

const GROOVY_KEYWORDS = /^(?:return|case|assert|in|else|throw|yield)$/;

/** A slash divides after a value, and opens a string anywhere else. */
function opensSlashyString({ text, stringEnd }: Lexer, start: number): boolean {
  const end = skipBlanksBack(text, start);
  const before = text[end - 1] ?? '\n';
  if (end === stringEnd || /(?:\+\+|--|\*\/)$/.test(text.slice(Math.max(0, end - 2), end))) return false;
  // Within parentheses a division may begin a line.
  if (before === '\n') return text[start + 1] !== ' ' || /[=(,+[:~]\s*$/.test(text.slice(Math.max(0, end - 8), end));
  if (!isWordCode(before.charCodeAt(0))) return !')]}$'.includes(before);
  const word = wordBefore(text, end);
  return GROOVY_KEYWORDS.test(word) && text[end - word.length - 1] !== '.';
}

const SLASHY_STRING: TokenRule = {
  opens: '/',
  read(lexer: Lexer, _opener: string, start: number): void {
    if (opensSlashyString(lexer, start))
      lexer.string({ close: '/', hides: ['\\', /\\\//y], hole: '${', kind: 'regex' });
    else lexer.found.kinds?.doubtOperator(start);
  },
};

export const scanGroovy = scannerOf({
  rules: [
    SHEBANG,
    SLASH_COMMENT,
    STAR_COMMENT,
    quoted('"""', { ...ESCAPED, hole: '${', greedy: true }),
    quoted("'''", { ...ESCAPED, greedy: true }),
    quoted('"', { ...ONE_LINE, hole: '${' }),
    quoted("'", ONE_LINE),
    quoted(/(?<![\w$])\$\//, { close: '/$', hides: ['$', /\$[$/]/y], hole: '${' }),
    SLASHY_STRING,
    BACKSLASH,
  ],
});
