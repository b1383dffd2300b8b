import { closerOf } from '../../toolkit/delimiters.js';
import { type Lexer, scannerOf } from '../../toolkit/lexer.js';
import { mergeSyntax } from '../../toolkit/merge-syntax.js';
import { HASH_COMMENT, paired } from '../../toolkit/token-rules.js';
import type { Syntax } from '../../types.js';
import { scanCautiously } from '../generic/cautious.js';

/** `q`, `qq`, `Q` or a regex, with adverbs such as `:w`. A bracket may be repeated, as in `Q<<…>>`. */
const scanRakuQuotes = scannerOf({
  rules: [
    HASH_COMMENT,
    {
      opens: /(?<![\w$@%&.:!'-])(?:qq?|Q|m|rx)[wx]{0,2}(?::\w{1,20}){0,4} ?(?:[/[{|]|<{1,3})/,
      read(lexer: Lexer, opener: string): void {
        const delimiter = opener.replace(/^[\w: ]+/, '');
        const close = closerOf(delimiter[0]).repeat(delimiter.length);
        const nests = close !== delimiter && delimiter.length === 1 ? delimiter : undefined;
        lexer.string({ close, nests, escape: opener[0] === 'Q' ? undefined : '\\' });
      },
    },
    paired(/["']/, { escape: '\\', newline: 'closes' }),
  ],
});

export const scanRaku = (text: string): Syntax => mergeSyntax(scanCautiously(text), scanRakuQuotes(text));
