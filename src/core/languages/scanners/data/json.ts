import { scannerOf } from '../../toolkit/lexer.js';
import { ONE_LINE, paired, SLASH_COMMENT, STAR_COMMENT } from '../../toolkit/token-rules.js';

/** No string spans lines, so this only tells kinds. Many `.json` files have comments, which their readers allow. */
export const scanJson = scannerOf({ rules: [SLASH_COMMENT, STAR_COMMENT, paired(/["']/, ONE_LINE)] });
