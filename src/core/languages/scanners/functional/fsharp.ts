import { scannerOf } from '../../toolkit/lexer.js';
import { offside } from '../../toolkit/offside.js';
import { VERBATIM_STRING } from '../../toolkit/protections.js';
import {
  CHARACTER,
  ESCAPED,
  nestedComment,
  paired,
  quoted,
  SLASH_COMMENT,
  skipped,
} from '../../toolkit/token-rules.js';

/** Strings are read inside comments too. */
const HIDDEN_IN_COMMENT = /\(\*\)|'\\?"'|"""[\s\S]{0,2000}?"""|@"(?:[^"]|""){0,2000}"|"(?:[^"\\]|\\[\s\S]){0,2000}"/;

export const scanFSharp = offside({
  forbidsTabs: true,
  literals: scannerOf({
    strings: VERBATIM_STRING,
    rules: [
      SLASH_COMMENT,
      skipped(/\(\*\)/, 'code'),
      nestedComment(/\(\*/, /\*\)/, HIDDEN_IN_COMMENT),
      CHARACTER,
      skipped(/``[^`\n]{1,400}``/, 'string'),
      quoted(/@\$?"/, { close: '"', literals: ['""'] }),
      paired(/"""/),
      paired(/"/, ESCAPED),
    ],
  }),
});
