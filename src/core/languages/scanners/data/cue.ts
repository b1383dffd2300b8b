/** CUE and Pkl, whose strings are Swift's. */

import { hashedString } from '../../toolkit/delimiters.js';
import { scannerOf } from '../../toolkit/lexer.js';
import { VERBATIM_STRING } from '../../toolkit/protections.js';
import { BACKTICK_NAME, quoted, SHEBANG, SLASH_COMMENT, STAR_COMMENT } from '../../toolkit/token-rules.js';

const STRING = quoted(/#{0,16}(?:"""(?=[ \t]*\r*\n)|")/, hashedString);
const BYTES = quoted(/#{0,16}(?:'''(?=[ \t]*\r*\n)|')/, hashedString);

export const scanCue = scannerOf({ strings: VERBATIM_STRING, rules: [SLASH_COMMENT, STRING, BYTES] });

export const scanPkl = scannerOf({
  strings: VERBATIM_STRING,
  rules: [SHEBANG, SLASH_COMMENT, STAR_COMMENT, BACKTICK_NAME, STRING],
});
