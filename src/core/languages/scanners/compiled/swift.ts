import { hashesOf } from '../../toolkit/delimiters.js';
import { type Quote, scannerOf } from '../../toolkit/lexer.js';
import { ESCAPED, HASHED_STRING, quoted, SHEBANG, SLASH_COMMENT, skipped } from '../../toolkit/token-rules.js';
import { DOC_LINES, DOC_OR_NESTED_COMMENT } from '../markdown/doc-comments.js';

/** Only where a value begins, and not where `/` is passed as a function. */
const BARE_REGEX = skipped(
  /\/(?<=(?:[=(,:[{]|\b(?:return|case|try))[ \t]{0,40}\/)(?![\s),\]])(?:[^/\\\n]|\\.){1,400}\/(?![/*])/,
  'regex',
);

export const scanSwift = scannerOf({
  rules: [
    SHEBANG,
    DOC_LINES,
    SLASH_COMMENT,
    DOC_OR_NESTED_COMMENT,
    HASHED_STRING,
    BARE_REGEX,
    quoted(/#{1,16}\//, (opener: string): Quote => ({ close: `/${hashesOf(opener)}`, ...ESCAPED, kind: 'regex' })),
  ],
});
