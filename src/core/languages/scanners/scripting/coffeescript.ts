import { scannerOf } from '../../toolkit/lexer.js';
import { offside } from '../../toolkit/offside.js';
import { blockComment, ESCAPED, escapeInCode, HASH_COMMENT, paired, skipped } from '../../toolkit/token-rules.js';

export const scanCoffeeScript = offside({
  literals: scannerOf({
    rules: [
      blockComment(/###(?<!####)(?!#)/, '###'),
      HASH_COMMENT,
      paired(/"""|"/, { ...ESCAPED, hole: '#{', opaque: true }),
      paired(/'''|'|```|`|\/\/\//, ESCAPED),
      skipped(/\/(?<![\w)\]]\/)(?![\s=])(?:[^/\\\n]|\\.){1,200}\//, 'regex'),
      escapeInCode(/\\/),
    ],
  }),
});
