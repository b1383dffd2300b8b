import { closerOf } from '../../toolkit/delimiters.js';
import { type Quote, scannerOf } from '../../toolkit/lexer.js';
import { ESCAPED, HASH_COMMENT, paired, quoted } from '../../toolkit/token-rules.js';

export const scanR = scannerOf({
  rules: [
    HASH_COMMENT,
    quoted(/\b[rR]["']-{0,16}[([{]/, (opener: string): Quote => {
      return { close: closerOf(opener.slice(-1)) + opener.slice(2, -1) + opener[1] };
    }),
    paired(/["'`]/, ESCAPED),
  ],
});
