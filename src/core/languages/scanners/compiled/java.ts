import { scannerOf } from '../../toolkit/lexer.js';
import { CHARACTER, ESCAPED, ONE_LINE, paired, SLASH_COMMENT, STAR_COMMENT } from '../../toolkit/token-rules.js';
import { DOC_LINES } from '../markdown/doc-comments.js';

export const scanJava = scannerOf({
  rules: [DOC_LINES, SLASH_COMMENT, STAR_COMMENT, CHARACTER, paired(/"""/, ESCAPED), paired(/"/, ONE_LINE)],
});
