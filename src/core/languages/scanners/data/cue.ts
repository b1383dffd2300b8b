/** CUE and Pkl, whose strings are Swift's. */

import { hashedString } from '../../toolkit/delimiters.js';
import { scannerOf } from '../../toolkit/lexer.js';
import { VERBATIM_STRING } from '../../toolkit/protections.js';
import {
  BACKTICK_NAME,
  HASHED_STRING,
  quoted,
  SHEBANG,
  SLASH_COMMENT,
  STAR_COMMENT,
} from '../../toolkit/token-rules.js';

const BYTES = quoted(/#{0,16}(?:'''(?=[ \t]*\r*\n)|')/, hashedString);

export const scanCue = scannerOf({ strings: VERBATIM_STRING, rules: [SLASH_COMMENT, HASHED_STRING, BYTES] });

export const scanPkl = scannerOf({
  strings: VERBATIM_STRING,
  rules: [SHEBANG, SLASH_COMMENT, STAR_COMMENT, BACKTICK_NAME, HASHED_STRING],
});
