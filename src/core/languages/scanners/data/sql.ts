/** A file does not say which SQL it is, so it is read in each dialect that could see other strings in it. */

import type { Found } from '../../toolkit/found.js';
import { closedBy } from '../../toolkit/heredoc.js';
import { type Lexer, scannerOf, type TokenRule } from '../../toolkit/lexer.js';
import { agreedKinds } from '../../toolkit/merge-syntax.js';
import { content, keepingEndings, VERBATIM_STRING } from '../../toolkit/protections.js';
import { ESCAPED } from '../../toolkit/quotes.js';
import {
  BACKTICK_NAME,
  lineComment,
  NESTED_STAR_COMMENT,
  quoted,
  STAR_COMMENT,
  skipped,
} from '../../toolkit/token-rules.js';
import type { KindOptions, Kinds, Span, Syntax } from '../../types.js';

/** The lexer joins its rules' patterns without their flags. */
const anyCase = (word: string): string =>
  word.replace(/[a-z]/g, (letter: string): string => `[${letter}${letter.toUpperCase()}]`);
const firstOnLine = (words: string): string => String.raw`\b(?<=(?:^|\n)[ \t]{0,80})(?:${anyCase(words)})`;

const COPY_ROWS = { ...keepingEndings(content('inside the rows of a COPY')), needsTabs: true };
const FROM_STDIN = String.raw`\b${anyCase('from')}\s{1,200}${anyCase('stdin')}\b`;
/** psql's `\copy` ends with its line, the statement at its semicolon. */
const COPY: TokenRule = {
  opens: new RegExp(
    String.raw`\\${anyCase('copy')}\b[^\n]{0,2000}?${FROM_STDIN}|${FROM_STDIN}(?:[^;']|'[^'\n]{0,80}'){0,1000};`,
  ),
  read(lexer: Lexer, opener: string): void {
    if (opener[0] === '\\') lexer.skipLine();
    lexer.heredoc({ closes: closedBy('\\.', 'none'), protection: COPY_ROWS }, 'unknown');
  },
};
const DOLLAR_DELIMITER = new RegExp(String.raw`${firstOnLine('delimiter')}[ \t]+\$[\w$]{0,64}(?=[ \t]*\r*\n)`);
const DOLLAR_QUOTE = /(?<![\w$])\$(?:[A-Za-z_]\w{0,62})?\$(?<!(?:DELIMITER|delimiter|END|end) ?\$\$)/;

/** After MySQL's `DELIMITER $$`, dollars end statements and quote nothing. */
const delimitedByDollars = new WeakSet<Lexer>();

const COMMON = [
  lineComment('--'),
  COPY,
  quoted("e' E'", { ...ESCAPED, hides: ["'", /''/y] }),
  quoted(/\b[nN]?[qQ]'[^\w\s'\x80-\xff]/),
  BACKTICK_NAME,
  { opens: DOLLAR_DELIMITER, read: (lexer: Lexer): void => void delimitedByDollars.add(lexer) },
  {
    opens: DOLLAR_QUOTE,
    read(lexer: Lexer, close: string): void {
      if (!delimitedByDollars.has(lexer)) lexer.string({ close });
    },
  },
];
const QUOTES = quoted(`" '`);
const BRACKETED_NAME = skipped(/\[(?:[^\]\n]|\]\]){1,128}\]/, 'string');
const REMARK = lineComment(new RegExp(String.raw`${firstOnLine('rem|remark|pro|prompt')}(?=\s)`));
/** MySQL runs what is in a comment that opens with `!`. */
const MYSQL_COMMENTS = [lineComment('#'), skipped(/\/\*M?!/, 'code'), STAR_COMMENT];

/** Without its `sign`, a dialect reads a text as one above it does. */
type Dialect = readonly [sign: RegExp, scan: ReturnType<typeof scannerOf>];

const withRules = (...rules: TokenRule[]): Dialect[1] =>
  scannerOf({ strings: VERBATIM_STRING, rules: [...COMMON, ...rules] });

const DIALECTS: Readonly<Record<string, Dialect>> = {
  postgres: [/^/, withRules(NESTED_STAR_COMMENT, QUOTES)],
  sqlServer: [/\[/, withRules(NESTED_STAR_COMMENT, BRACKETED_NAME, QUOTES)],
  sqlite: [/\/\*/, withRules(STAR_COMMENT, BRACKETED_NAME, QUOTES)],
  oracle: [/\/\*|\b(?:rem|remark|pro|prompt)\s/i, withRules(STAR_COMMENT, REMARK, QUOTES)],
  mySqlWithoutEscapes: [/#|\/\*M?!/, withRules(...MYSQL_COMMENTS, QUOTES)],
  mySql: [/\\["']/, withRules(...MYSQL_COMMENTS, quoted(`" '`, ESCAPED))],
  bigQuery: [
    /(?:'''|""")[ \t]*\r?\n/,
    withRules(...MYSQL_COMMENTS, quoted(/(?:'''|""")(?=[ \t]*\r?\n)|["']/, ESCAPED)),
  ],
};

/** Every reading that reaches the end applies. If none does, they all do. */
export function scanSql(text: string, options: KindOptions): Syntax {
  const readings = Object.values(DIALECTS)
    .filter(([sign]: Dialect): boolean => sign.test(text))
    .map(([, scan]: Dialect): Found => scan(text, options));
  const complete = readings.filter((reading: Found): boolean => reading.addingFinalNewline === undefined);
  const plausible = complete.length > 0 ? complete : readings;
  const { addingFinalNewline, removingFinalNewline } = plausible[0];
  const kinds = plausible.map((reading: Found): Kinds | undefined => reading.kinds).reduce(agreedKinds);
  return {
    addingFinalNewline,
    removingFinalNewline,
    kinds,
    spans: plausible.flatMap(({ spans }: Found): Span[] => spans),
  };
}
