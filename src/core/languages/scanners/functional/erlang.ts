import { scannerOf } from '../../toolkit/lexer.js';
import { VERBATIM_STRING } from '../../toolkit/protections.js';
import { ESCAPED, escapeInCode, lineComment, paired, skipped } from '../../toolkit/token-rules.js';

export const scanErlang = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    skipped(/\$\\?[^\s]/, 'string'),
    lineComment(/%/),
    paired(/"""/),
    paired(/["']/, ESCAPED),
    escapeInCode(/\$/),
  ],
});
