import { Room } from '../../../simd/lexer.js';
import { scannerOf } from '../../toolkit/lexer.js';
import { ESCAPED } from '../../toolkit/quotes.js';
import { CHARACTER, NESTED_STAR_COMMENT, quoted, SHEBANG, SLASH_COMMENT } from '../../toolkit/token-rules.js';
import { type Doctests, docLines, withDocBlocks } from '../markdown/doc-comments.js';

const RUST_LITERALS = [CHARACTER, quoted(/\b[bc]?r#{0,255}"/), quoted('"', ESCAPED)];

const RUST_DOCTESTS: Doctests = {
  runs: (info: string): boolean =>
    /^$|\b(?:rust|ignore|should_panic|no_run|compile_fail|test_harness|edition)/.test(info),
  scan: scannerOf({ room: new Room(), rules: [SLASH_COMMENT, NESTED_STAR_COMMENT, ...RUST_LITERALS] }),
};

export const scanRust = scannerOf({
  rules: [
    SHEBANG,
    docLines(/\/\/(?:!|\/(?!\/))/, RUST_DOCTESTS),
    SLASH_COMMENT,
    withDocBlocks(NESTED_STAR_COMMENT, RUST_DOCTESTS),
    ...RUST_LITERALS,
  ],
});
