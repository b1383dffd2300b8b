import { scannerOf } from '../../toolkit/lexer.js';
import { HASH_COMMENT, ONE_LINE, paired } from '../../toolkit/token-rules.js';

export const scanGraphQl = scannerOf({
  rules: [HASH_COMMENT, paired(/"""/, { literals: ['\\"""'] }), paired(/"/, ONE_LINE)],
});
