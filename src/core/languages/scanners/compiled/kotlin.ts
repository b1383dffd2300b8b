import { type Quote, scannerOf } from '../../toolkit/lexer.js';
import {
  BACKTICK_NAME,
  CHARACTER,
  ONE_LINE,
  paired,
  quoted,
  SHEBANG,
  SLASH_COMMENT,
} from '../../toolkit/token-rules.js';
import { DOC_OR_NESTED_COMMENT } from '../markdown/doc-comments.js';

export const scanKotlin = scannerOf({
  rules: [
    SHEBANG,
    SLASH_COMMENT,
    DOC_OR_NESTED_COMMENT,
    CHARACTER,
    BACKTICK_NAME,
    quoted(/\${2,9}"""/, (opener: string): Quote => ({ close: '"""', greedy: true, hole: `${opener.slice(0, -3)}{` })),
    quoted(/\${2,9}"/, (opener: string): Quote => ({ close: '"', ...ONE_LINE, hole: `${opener.slice(0, -1)}{` })),
    paired(/"""/, { hole: '${', greedy: true }),
    paired(/"/, { ...ONE_LINE, hole: '${' }),
  ],
});
