import { scannerOf } from '../../toolkit/lexer.js';
import { SAME_AS_CLOSER } from '../../toolkit/margins.js';
import { ESCAPED, lineComment, nestedComment, PRIMES, paired } from '../../toolkit/token-rules.js';

/** Its escapes begin like its closer, so `strings` in the catalog cannot describe it. */
export const scanDhall = scannerOf({
  rules: [
    lineComment(/--/),
    nestedComment(/\{-/, /-\}/),
    PRIMES,
    paired(/''/, { literals: ["'''", "''${"], hole: '${', opaque: true, margin: SAME_AS_CLOSER }),
    paired(/"/, { ...ESCAPED, hole: '${' }),
  ],
});
