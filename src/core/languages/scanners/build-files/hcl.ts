import { holesOf } from '../../toolkit/heredoc.js';
import { type Lexer, scannerOf } from '../../toolkit/lexer.js';
import { skipBlanks, skipBlanksBack } from '../../toolkit/lines.js';
import { HEREDOC, keepingEndings } from '../../toolkit/protections.js';
import { ONE_LINE } from '../../toolkit/quotes.js';
import { HASH_COMMENT, quoted, SLASH_COMMENT, STAR_COMMENT } from '../../toolkit/token-rules.js';

const HOLES = holesOf(/[$%]\{/, /\$\$\{|%%\{/);

/** `<<-` leaves a line of whitespace as it is, so it has no margin to free. */
export const scanHcl = scannerOf({
  rules: [
    HASH_COMMENT,
    SLASH_COMMENT,
    STAR_COMMENT,
    {
      opens: /<<-?[A-Za-z_\x80-\xff][\w\x80-\xff-]*/,
      read(lexer: Lexer, opener: string): void {
        const word = opener.replace(/^<<-?/, '');
        const closes = (line: string): number => {
          const end = skipBlanksBack(line, line.length);
          return line.slice(skipBlanks(line, 0), end) === word ? end : -1;
        };
        lexer.heredoc({ closes, holes: HOLES, protection: keepingEndings(HEREDOC) });
        lexer.found.removingFinalNewline = { reason: 'a heredoc needs a line ending after its terminator' };
      },
    },
    quoted('"', { ...ONE_LINE, hides: ['$', /\$\$\{/y], hole: '${' }),
  ],
});
