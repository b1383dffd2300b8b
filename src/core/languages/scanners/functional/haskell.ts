import { hashesOf } from '../../toolkit/delimiters.js';
import type { Found } from '../../toolkit/found.js';
import { type Quote, scannerOf, type TokenRule } from '../../toolkit/lexer.js';
import { offside } from '../../toolkit/offside.js';
import {
  blockComment,
  CHARACTER,
  ESCAPED,
  lineComment,
  nestedComment,
  noted,
  PRIMES,
  paired,
  quoted,
} from '../../toolkit/token-rules.js';
import type { KindOptions, Scanner } from '../../types.js';

const ANY_DASH_COMMENT = noted(lineComment(/--/));
/** Whitespace between two backslashes is dropped, and the second escapes nothing. Nor does that of `\^\`. */
const WITH_GAPS = { ...ESCAPED, longEscape: /\\(?:\s+|\^)\\/y };

const HASKELL_TOKENS = [
  noted(nestedComment(/\{-/, /-\}/)),
  noted(lineComment(/--(?<![!#$%&*+./<=>?@\\^|~:-]--)-*(?![!#$%&*+./<=>?@\\^|~:-])/)),
  // The preprocessor's lines take no part in the layout either.
  noted(lineComment(/#(?<=(?:^|\n)#)[ \t]*(?:if|el|endif|include|undef)/)),
  PRIMES,
  CHARACTER,
  paired(/"""|"/, WITH_GAPS),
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
      quoted(/#{1,16}(?:"""|")/, (opener: string): Quote => {
        const hashes = hashesOf(opener);
        return { close: opener.slice(hashes.length) + hashes, escape: `\\${hashes}` };
      }),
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
  noted(blockComment(/\{-/, '-}')),
  paired(/"""/, { greedy: true }),
  ...HASKELL_TOKENS,
]);

export const scanLean = withoutTabs([
  noted(nestedComment(/\/-/, /-\//)),
  ANY_DASH_COMMENT,
  PRIMES,
  CHARACTER,
  quoted(/\br#{0,255}"/, (opener: string): Quote => ({ close: `"${hashesOf(opener)}` })),
  paired(/"/, ESCAPED),
]);
