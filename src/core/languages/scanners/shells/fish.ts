import { scannerOf } from '../../toolkit/lexer.js';
import { ESCAPED, escapeInCode, lineComment, paired } from '../../toolkit/token-rules.js';

export const scanFish = scannerOf({
  rules: [lineComment(/#(?<![^\s;]#)/), paired(/["']/, ESCAPED), escapeInCode(/\\/)],
});
