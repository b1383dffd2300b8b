import { scannerOf } from '../../toolkit/lexer.js';
import type { Margin } from '../../toolkit/margins.js';
import { ESCAPED, ONE_LINE } from '../../toolkit/quotes.js';
import { CHARACTER, quoted, SLASH_COMMENT, STAR_COMMENT } from '../../toolkit/token-rules.js';
import type { KindOptions, Syntax } from '../../types.js';
import { DOC_LINES } from '../markdown/doc-comments.js';

/** A text block loses all of a blank line's whitespace, however deep. */
const TEXT_BLOCK = quoted('"""', { ...ESCAPED, margin: (): ReturnType<Margin> => (): boolean => true });

const scanLiterals = scannerOf({
  rules: [DOC_LINES, SLASH_COMMENT, STAR_COMMENT, CHARACTER, TEXT_BLOCK, quoted('"', ONE_LINE)],
});

/** The compiler expands these before it looks for literals, so each may open or end one. `\\` starts no escape. */
const ESCAPED_DELIMITER = /\\\\|\\u+00(?:22|5c|0[ad]|(27|2[af]))/gi;

export function scanJava(text: string, options: KindOptions): Syntax {
  const found = scanLiterals(text, options);
  const { kinds } = found;
  if (kinds === undefined) return found;
  for (const { 0: escaped, 1: harmlessInString, index } of text.matchAll(ESCAPED_DELIMITER)) {
    if (escaped !== '\\\\' && !(harmlessInString && kinds.at(index) === 'string')) kinds.giveUp(index);
  }
  return found;
}
