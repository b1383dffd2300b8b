import { type Lexer, scannerOf } from '../../toolkit/lexer.js';
import { STRING } from '../../toolkit/protections.js';
import { ONE_LINE } from '../../toolkit/quotes.js';
import { CHARACTER, quoted, SLASH_COMMENT } from '../../toolkit/token-rules.js';
import { docLines } from '../markdown/doc-comments.js';

export const scanZig = scannerOf({
  rules: [
    docLines(/\/\/(?:!|\/(?!\/))/),
    SLASH_COMMENT,
    CHARACTER,
    quoted('"', ONE_LINE),
    {
      opens: '\\\\',
      read(lexer: Lexer, _opener: string, start: number): void {
        lexer.skipLine();
        lexer.found.add(start, lexer.at, STRING);
        lexer.mark(start, 'string');
      },
    },
  ],
});
