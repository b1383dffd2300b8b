import { type Lexer, scannerOf } from '../../toolkit/lexer.js';
import { VERBATIM_STRING } from '../../toolkit/protections.js';
import { blockComment, escapeInCode, lineComment, paired } from '../../toolkit/token-rules.js';

export const scanPowerShell = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    blockComment(/<#/, '#>'),
    lineComment(/#(?<![\w$-]#)/),
    {
      opens: /@["'](?=[ \t]*\r*\n)/,
      read(lexer: Lexer, opener: string): void {
        const closes = (line: string): number => (line.startsWith(`${opener[1]}@`) ? 2 : -1);
        lexer.heredoc({ closes, protection: VERBATIM_STRING });
      },
    },
    paired(/"/, { escape: '`', hole: '$(' }),
    paired(/'/),
    escapeInCode(/`/),
  ],
});
