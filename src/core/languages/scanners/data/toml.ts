import { scannerOf } from '../../toolkit/lexer.js';
import { VERBATIM_STRING } from '../../toolkit/protections.js';
import { ESCAPED, ONE_LINE } from '../../toolkit/quotes.js';
import { HASH_COMMENT, quoted } from '../../toolkit/token-rules.js';

export const scanToml = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    HASH_COMMENT,
    quoted('"""', { ...ESCAPED, greedy: true }),
    quoted("'''", { greedy: true }),
    quoted('"', ONE_LINE),
    quoted("'", { newline: 'lost' }),
  ],
});
