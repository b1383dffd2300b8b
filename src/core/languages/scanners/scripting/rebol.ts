import { scannerOf } from '../../toolkit/lexer.js';
import { lineComment, paired, quoted } from '../../toolkit/token-rules.js';

export const scanRebol = scannerOf({
  rules: [
    lineComment(/;/),
    paired(/"/, { escape: '^', newline: 'closes' }),
    quoted(/\{/, { close: '}', nests: '{', escape: '^' }),
  ],
});
