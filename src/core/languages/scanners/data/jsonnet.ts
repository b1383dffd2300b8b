import { leadingBlanks } from '../../toolkit/indentation.js';
import { type Lexer, scannerOf } from '../../toolkit/lexer.js';
import { SAME_AS_FIRST_LINE, unless } from '../../toolkit/margins.js';
import { VERBATIM_STRING } from '../../toolkit/protections.js';
import { DOUBLED, ESCAPED } from '../../toolkit/quotes.js';
import { HASH_COMMENT, quoted, SLASH_COMMENT, STAR_COMMENT } from '../../toolkit/token-rules.js';

/** A line of only CRLF does not count as empty, so it needs its indentation. */
const MARGIN = unless(/\r/, SAME_AS_FIRST_LINE);

/** The bars close a text block only on a line that lacks the indentation of its first. */
function readTextBlock(lexer: Lexer): void {
  let margin = '';
  const closes = (line: string): number => {
    const indent = leadingBlanks(line, 0);
    margin ||= indent;
    const isText = margin !== '' && indent.startsWith(margin);
    return !isText && line.startsWith('|||', indent.length) ? indent.length + 3 : -1;
  };
  lexer.heredoc({ closes, margin: MARGIN, protection: VERBATIM_STRING });
}

export const scanJsonnet = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    HASH_COMMENT,
    SLASH_COMMENT,
    STAR_COMMENT,
    { opens: /\|\|\|-?/, read: readTextBlock },
    quoted('@"', DOUBLED),
    quoted("@'", { hides: ["'", /''/y] }),
    quoted(`" '`, ESCAPED),
  ],
});
