import { type Quote, scannerOf } from '../../toolkit/lexer.js';
import { lineComment, paired, quoted } from '../../toolkit/token-rules.js';

export const scanRebol = scannerOf({
  rules: [
    lineComment(/;/),
    paired(/"/, { escape: '^', newline: 'closes' }),
    // Red's raw strings.
    quoted(/%{1,16}\{/, (opener: string): Quote => ({ close: `}${opener.slice(0, -1)}` })),
    quoted(/\{/, { close: '}', nests: '{', escape: '^' }),
  ],
});
