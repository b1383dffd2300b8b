import { hashesOf } from '../../toolkit/delimiters.js';
import type { Found } from '../../toolkit/found.js';
import { type Quote, scannerOf, type TokenRule } from '../../toolkit/lexer.js';
import { offside } from '../../toolkit/offside.js';
import { ESCAPED, WITH_GAPS } from '../../toolkit/quotes.js';
import {
  blockComment,
  CHARACTER,
  lineComment,
  nestedComment,
  noted,
  PRIMES,
  quoted,
} from '../../toolkit/token-rules.js';
import type { KindOptions, Scanner } from '../../types.js';

const ANY_DASH_COMMENT = noted(lineComment('--'));

const HASKELL_TOKENS = [
  noted(nestedComment('{-')),
  noted(lineComment(/--(?<![!#$%&*+./<=>?@\\^|~:-]--)-*(?![!#$%&*+./<=>?@\\^|~:-])/)),
  // The preprocessor's lines take no part in the layout either.
  noted(lineComment(/#(?<=(?:^|\n)#)[ \t]*(?:if|el|endif|include|undef)/)),
  PRIMES,
  CHARACTER,
  quoted('""" "', WITH_GAPS),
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

export const scanIdris = offside({
  literals: scannerOf({
    rules: [
      quoted(/#{1,16}(?:"""|")/, (opener: string): Partial<Quote> => ({ escape: `\\${hashesOf(opener)}` })),
      ...HASKELL_TOKENS,
    ],
  }),
  aligns: HASKELL_BLOCK,
});

const withoutTabs = (rules: readonly TokenRule[]): Scanner =>
  offside({ literals: scannerOf({ rules }), aligns: HASKELL_BLOCK, forbidsTabs: true });

export const scanElm = withoutTabs([ANY_DASH_COMMENT, ...HASKELL_TOKENS]);

/** Its comments do not nest, and three quotes open a raw string. */
export const scanPureScript = withoutTabs([
  noted(blockComment('{-')),
  quoted('"""', { greedy: true }),
  ...HASKELL_TOKENS,
]);

export const scanLean = withoutTabs([
  noted(nestedComment('/-')),
  ANY_DASH_COMMENT,
  PRIMES,
  CHARACTER,
  quoted(/\br#{0,255}"/),
  quoted('"', ESCAPED),
]);
