import { closedBy } from '../../toolkit/heredoc.js';
import { type Lexer, type Quote, scannerOf } from '../../toolkit/lexer.js';
import { VALUE_END, VERBATIM_STRING } from '../../toolkit/protections.js';
import {
  ESCAPED,
  escapeInCode,
  lineComment,
  nestedComment,
  paired,
  quoted,
  skipped,
} from '../../toolkit/token-rules.js';

export const scanLisp = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    lineComment(/;/),
    nestedComment(/#\|/, /\|#/),
    skipped(/(?<=[\s(])\?[";]/, 'string'),
    // The here strings of Racket and Chicken. The rest of the line is the terminator.
    {
      opens: /#<[<#](?<![^\s([]...)[^\r\n]+/,
      read(lexer: Lexer, opener: string, start: number): void {
        lexer.found.add(start, lexer.at, VALUE_END);
        lexer.heredoc({ closes: closedBy(opener.slice(3), 'none'), protection: VERBATIM_STRING });
      },
    },
    // Hy's bracket strings.
    quoted(/#\[[\w=-]{0,32}\[/, (opener: string): Quote => ({ close: `]${opener.slice(2, -1)}]` })),
    paired(/"/, ESCAPED),
    escapeInCode(/\\/),
  ],
});
