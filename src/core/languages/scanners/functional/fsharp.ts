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

export const scanFSharp = offside({
  forbidsTabs: true,
  literals: scannerOf({
    strings: VERBATIM_STRING,
    rules: [
      SLASH_COMMENT,
      skipped(/\(\*\)/, 'code'),
      nestedComment(/\(\*/, /\*\)/),
      CHARACTER,
      skipped(/``[^`\n]{1,400}``/, 'string'),
      quoted(/@\$?"/, { close: '"', literals: ['""'] }),
      paired(/"""/),
      paired(/"/, ESCAPED),
    ],
  }),
});
