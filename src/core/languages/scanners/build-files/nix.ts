import { scannerOf } from '../../toolkit/lexer.js';
import { VERBATIM_STRING } from '../../toolkit/protections.js';
import { ESCAPED, HASH_COMMENT, paired, STAR_COMMENT } from '../../toolkit/token-rules.js';

export const scanNix = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    HASH_COMMENT,
    STAR_COMMENT,
    paired(/(?<![\w'])''/, { literals: ["'''", "''$", "''\\", '$$'], hole: '${' }),
    paired(/"/, { ...ESCAPED, literals: ['$$'], hole: '${' }),
  ],
});
