import { type Quote, scannerOf } from '../../toolkit/lexer.js';
import { ESCAPED, ONE_LINE, paired, quoted, SHEBANG, SLASH_COMMENT } from '../../toolkit/token-rules.js';
import { DOC_LINES, DOC_OR_NESTED_COMMENT } from '../markdown/doc-comments.js';

export const scanDart = scannerOf({
  rules: [
    SHEBANG,
    DOC_LINES,
    SLASH_COMMENT,
    DOC_OR_NESTED_COMMENT,
    quoted(/\br(?:"""|'''|"|')/, (opener: string): Quote => ({ close: opener.slice(1) })),
    paired(/"""|'''/, { ...ESCAPED, hole: '${' }),
    paired(/["']/, { ...ONE_LINE, hole: '${' }),
  ],
});
