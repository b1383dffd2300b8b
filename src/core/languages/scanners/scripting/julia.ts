import { scannerOf } from '../../toolkit/lexer.js';
import { SAME_AS_CLOSER, unless } from '../../toolkit/margins.js';
import { CHARACTER, ESCAPED, HASH_COMMENT, nestedComment, paired } from '../../toolkit/token-rules.js';

const INTERPOLATED = { ...ESCAPED, hole: '$(', opaque: true };
/** A line below a backslash does not count towards the margin, even the closer's. */
const MARGIN = unless(/\\\r?\n/, SAME_AS_CLOSER);

export const scanJulia = scannerOf({
  rules: [
    nestedComment(/#=/, /=#/),
    HASH_COMMENT,
    CHARACTER,
    // A macro gets its string with no interpolation.
    paired(/(?<=\w)(?:"""|```|["`])/, ESCAPED),
    paired(/"""/, { ...INTERPOLATED, margin: MARGIN }),
    paired(/```|["`]/, INTERPOLATED),
  ],
});
