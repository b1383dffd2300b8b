import { scannerOf } from '../../toolkit/lexer.js';
import { CHARACTER, ONE_LINE, paired, SLASH_COMMENT, STAR_COMMENT } from '../../toolkit/token-rules.js';

export const scanGo = scannerOf({
  rules: [SLASH_COMMENT, STAR_COMMENT, CHARACTER, paired(/"/, ONE_LINE), paired(/`/)],
});
