import { scannerOf } from '../../toolkit/lexer.js';
import { CHARACTER, ESCAPED, HASH_COMMENT, nestedComment, paired } from '../../toolkit/token-rules.js';

export const scanJulia = scannerOf({
  rules: [
    nestedComment(/#=/, /=#/),
    HASH_COMMENT,
    CHARACTER,
    paired(/(?<=\w)(?:"""|")/, ESCAPED),
    paired(/"""|```|["`]/, { ...ESCAPED, hole: '$(', opaque: true }),
  ],
});
