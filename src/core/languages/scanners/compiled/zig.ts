import { type Lexer, scannerOf } from '../../toolkit/lexer.js';
import { lineFeedAt } from '../../toolkit/lines.js';
import { STRING } from '../../toolkit/protections.js';
import { CHARACTER, ONE_LINE, paired, SLASH_COMMENT } from '../../toolkit/token-rules.js';
import { docLines } from '../markdown/doc-comments.js';

export const scanZig = scannerOf({
  rules: [
    docLines(/\/\/(?:!|\/(?!\/))/),
    SLASH_COMMENT,
    CHARACTER,
    paired(/"/, ONE_LINE),
    {
      opens: /\\\\/,
      read(lexer: Lexer, _opener: string, start: number): void {
        lexer.at = lineFeedAt(lexer.text, start);
        lexer.found.add(start, lexer.at, STRING);
        lexer.mark(start, 'string');
      },
    },
  ],
});
