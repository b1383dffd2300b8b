import { longBracket, longBracketCloser } from '../../toolkit/delimiters.js';
import { scannerOf } from '../../toolkit/lexer.js';
import { blockComment, ESCAPED, escapeInCode, HASH_COMMENT, paired, quoted } from '../../toolkit/token-rules.js';

export const scanCMake = scannerOf({
  rules: [
    blockComment(/#\[={0,64}\[/, longBracketCloser),
    HASH_COMMENT,
    quoted(/(?<=[\s(])\[={0,64}\[/, longBracket),
    paired(/"/, ESCAPED),
    escapeInCode(/\\/),
  ],
});
