import { holesOf } from '../../toolkit/heredoc.js';
import { type Lexer, type Quote, scannerOf, type TokenRule } from '../../toolkit/lexer.js';
import { mergeSyntax } from '../../toolkit/merge-syntax.js';
import { VERBATIM_STRING } from '../../toolkit/protections.js';
import { blockComment, escapeInCode, lineComment, quoted } from '../../toolkit/token-rules.js';
import type { KindOptions, Syntax } from '../../types.js';

/** PowerShell reads curly quotes as straight ones, if it reads the file in the right encoding. */
const CURLY_SINGLE = /\xe2\x80[\x98-\x9b]|(?<![\x80-\xff])[\x91\x92]/;
const CURLY_DOUBLE = /\xe2\x80[\x9c-\x9e]|(?<![\x80-\xff])[\x93\x94]/;

const giveUpAt =
  (curly: RegExp): Quote['doubts'] =>
  ({ text, at, found }: Lexer, start: number): void => {
    const index = text.slice(start, at).search(curly);
    if (index >= 0) found.kinds?.giveUp(start + index);
  };

const CURLY_QUOTE: TokenRule = {
  opens: new RegExp(`${CURLY_SINGLE.source}|${CURLY_DOUBLE.source}`),
  read: ({ found }: Lexer, _opener: string, start: number): void => found.kinds?.giveUp(start),
};

const HOLES = holesOf(/\$\(/, /`./);

const scanStraightQuotes = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    blockComment('<#'),
    lineComment(/#(?<![\w$-]#)/),
    {
      opens: /@["'](?=[ \t]*\r*\n)/,
      read(lexer: Lexer, opener: string): void {
        const closes = (line: string): number => (line.startsWith(`${opener[1]}@`) ? 2 : -1);
        lexer.heredoc({ closes, holes: opener === '@"' ? HOLES : undefined, protection: VERBATIM_STRING });
      },
    },
    quoted('"', { escape: '`', hole: '$(', doubts: giveUpAt(CURLY_DOUBLE) }),
    quoted("'", { doubts: giveUpAt(CURLY_SINGLE) }),
    CURLY_QUOTE,
    escapeInCode('`'),
  ],
});

const CURLY_WITH_SIGN = new RegExp(`(@?)(?:(${CURLY_SINGLE.source})|${CURLY_DOUBLE.source})`, 'g');

/** A straight quote of the same length. The padding must not part it from the `@` or the line end of a here-string. */
function straightened(curly: string, sign: string, single: string | undefined, at: number, text: string): string {
  const quote = sign + (single ? "'" : '"');
  return text[at + curly.length] === '@' ? quote.padEnd(curly.length, '@') : quote.padStart(curly.length, '.');
}

export function scanPowerShell(text: string, options: KindOptions): Syntax {
  const found = scanStraightQuotes(text, options);
  const other = text.replace(CURLY_WITH_SIGN, straightened);
  return other === text ? found : { ...mergeSyntax(found, scanStraightQuotes(other)), kinds: found.kinds };
}
