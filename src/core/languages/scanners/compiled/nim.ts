import { scannerOf } from '../../toolkit/lexer.js';
import { offside } from '../../toolkit/offside.js';
import { CHARACTER, lineComment, nestedComment, ONE_LINE, paired } from '../../toolkit/token-rules.js';

export const scanNim = offside({
  forbidsTabs: true,
  literals: scannerOf({
    rules: [
      nestedComment(/#\[/, /\]#/),
      lineComment(/#(?!#\[)/),
      CHARACTER,
      paired(/"""/, { greedy: true }),
      paired(/(?<=\w)"/, { literals: ['""'], newline: 'lost' }),
      paired(/"/, ONE_LINE),
    ],
  }),
});
