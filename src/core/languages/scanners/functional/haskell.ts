import type { Found } from '../../toolkit/found.js';
import { scannerOf } from '../../toolkit/lexer.js';
import { offside } from '../../toolkit/offside.js';
import {
  CHARACTER,
  ESCAPED,
  lineComment,
  nestedComment,
  noted,
  PRIMES,
  paired,
  quoted,
} from '../../toolkit/token-rules.js';
import type { KindOptions } from '../../types.js';

const HASKELL_TOKENS = [
  noted(nestedComment(/\{-/, /-\}/)),
  noted(lineComment(/--(?<![!#$%&*+./<=>?@\\^|~:-]--)-*(?![!#$%&*+./<=>?@\\^|~:-])/)),
  // The preprocessor's lines take no part in the layout either.
  noted(lineComment(/#(?<=(?:^|\n)#)[ \t]*(?:if|el|endif|include|undef)/)),
  PRIMES,
  CHARACTER,
  paired(/"""/, ESCAPED),
  paired(/"/, ESCAPED),
];

const scanHaskellLiterals = scannerOf({ rules: HASKELL_TOKENS });

const scanQuasiQuotes = scannerOf({
  rules: [...HASKELL_TOKENS, quoted(/\[[a-zA-Z][\w.']{0,40}\|(?=[^\]\n]{0,200}(?:\|\]|\n))/, { close: '|]' })],
});

const HASKELL_BLOCK = /(?:\b(?:do|of|let|where|mdo|rec)\b(?!')|\\cases?\b)[ \t]*(?!--\s)\S|\bif[ \t]*\|/;

export const scanHaskell = offside({
  literals: (text: string, options: KindOptions): Found =>
    (text.includes('|]') ? scanQuasiQuotes : scanHaskellLiterals)(text, options),
  aligns: HASKELL_BLOCK,
});

export const scanElm = offside({ literals: scanHaskellLiterals, aligns: HASKELL_BLOCK, forbidsTabs: true });
