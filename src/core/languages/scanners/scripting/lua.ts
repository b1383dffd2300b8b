import { longBracket, longBracketCloser } from '../../toolkit/delimiters.js';
import { scannerOf } from '../../toolkit/lexer.js';
import { blockComment, ESCAPED, lineComment, paired, quoted } from '../../toolkit/token-rules.js';

export const scanLua = scannerOf({
  rules: [
    lineComment(/^#!/),
    blockComment(/--\[={0,64}\[/, longBracketCloser),
    lineComment(/--/),
    quoted(/\[={0,64}\[/, longBracket),
    // `\z` lets a quoted string go on over line endings.
    paired(/["']/, ESCAPED),
    // Luau's interpolated strings.
    paired(/`/, { ...ESCAPED, longEscape: /\\z\s*/y, newline: 'closes', hole: '{' }),
  ],
});
