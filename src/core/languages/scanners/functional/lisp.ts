import { scannerOf } from '../../toolkit/lexer.js';
import { VERBATIM_STRING } from '../../toolkit/protections.js';
import { ESCAPED, escapeInCode, lineComment, nestedComment, paired, skipped } from '../../toolkit/token-rules.js';

export const scanLisp = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    lineComment(/;/),
    nestedComment(/#\|/, /\|#/),
    skipped(/(?<=[\s(])\?[";]/, 'string'),
    paired(/"/, ESCAPED),
    escapeInCode(/\\/),
  ],
});
