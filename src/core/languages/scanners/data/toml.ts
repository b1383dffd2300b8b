import { scannerOf } from '../../toolkit/lexer.js';
import { VERBATIM_STRING } from '../../toolkit/protections.js';
import { ESCAPED, HASH_COMMENT, ONE_LINE, paired } from '../../toolkit/token-rules.js';

export const scanToml = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    HASH_COMMENT,
    paired(/"""/, { ...ESCAPED, greedy: true }),
    paired(/'''/, { greedy: true }),
    paired(/"/, ONE_LINE),
    paired(/'/, { newline: 'lost' }),
  ],
});
