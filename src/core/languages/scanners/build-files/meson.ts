import { scannerOf } from '../../toolkit/lexer.js';
import { escapeInCode, HASH_COMMENT, ONE_LINE, paired } from '../../toolkit/token-rules.js';

export const scanMeson = scannerOf({
  rules: [HASH_COMMENT, paired(/'''/), paired(/'/, ONE_LINE), escapeInCode(/\\/)],
});
