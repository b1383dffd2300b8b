import { closedBy } from '../../toolkit/heredoc.js';
import { type Lexer, type Quote, scannerOf, type TokenRule } from '../../toolkit/lexer.js';
import { matchAt } from '../../toolkit/lines.js';
import { mergeSyntax } from '../../toolkit/merge-syntax.js';
import { VALUE_END, VERBATIM_STRING } from '../../toolkit/protections.js';
import { ESCAPED } from '../../toolkit/quotes.js';
import { BACKSLASH, lineComment, nestedComment, quoted, skipped } from '../../toolkit/token-rules.js';
import type { KindOptions, Syntax } from '../../types.js';

const TERMINATOR = /[^\r\n]+/y;

/** Of Racket and Chicken. The rest of the line is the terminator. */
const HERE_STRING: TokenRule = {
  opens: /#<[<#](?<![^\s([]...)(?=[^\r\n])/,
  read(lexer: Lexer, _opener: string, start: number): void {
    const word = matchAt(TERMINATOR, lexer.text, lexer.at)?.[0] ?? '';
    lexer.at += word.length;
    lexer.found.add(start, lexer.at, VALUE_END);
    lexer.heredoc({ closes: closedBy(word, 'none'), protection: VERBATIM_STRING });
  },
};

/** Dune's string that ends with its line. */
const LINE_STRING: TokenRule = {
  opens: /"(?<=[\s(]")\\[|>](?= |\r?\n)/,
  read(lexer: Lexer, _opener: string, start: number): void {
    lexer.skipLine();
    lexer.found.add(start, lexer.at + 1, VERBATIM_STRING);
    lexer.mark(start, 'string');
  },
};

const RULES = [
  lineComment(';'),
  nestedComment('#|'),
  skipped(/(?<=[\s(])\?[";]/, 'string'),
  HERE_STRING,
  LINE_STRING,
  quoted('"', ESCAPED),
  BACKSLASH,
];
const BRACKET = /#\[[\w=-]{0,32}\[/;
const BRACKET_STRING = quoted(BRACKET, (opener: string): Quote => ({ close: `]${opener.slice(2, -1)}]` }));

const scanCommon = scannerOf({ strings: VERBATIM_STRING, rules: RULES });
const scanHy = scannerOf({ strings: VERBATIM_STRING, rules: [BRACKET_STRING, ...RULES] });

/** `#[[` opens a string in Hy and a function in Fennel, so both readings count. */
export function scanLisp(text: string, options: KindOptions): Syntax {
  const found = scanCommon(text, options);
  return BRACKET.test(text) ? mergeSyntax(found, scanHy(text, options)) : found;
}
