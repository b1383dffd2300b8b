import { scannerOf } from '../../toolkit/lexer.js';
import { SAME_AS_CLOSER } from '../../toolkit/margins.js';
import { CHARACTER, ESCAPED, HASH_COMMENT, nestedComment, paired } from '../../toolkit/token-rules.js';

const INTERPOLATED = { ...ESCAPED, hole: '$(', opaque: true };

export const scanJulia = scannerOf({
  rules: [
    nestedComment(/#=/, /=#/),
    HASH_COMMENT,
    CHARACTER,
    // A macro gets its string with no interpolation.
    paired(/(?<=\w)(?:"""|```|["`])/, ESCAPED),
    paired(/"""/, { ...INTERPOLATED, margin: SAME_AS_CLOSER }),
    paired(/```|["`]/, INTERPOLATED),
  ],
});
