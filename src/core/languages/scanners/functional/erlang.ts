import { closerOf } from '../../toolkit/delimiters.js';
import { type Quote, scannerOf } from '../../toolkit/lexer.js';
import { SAME_AS_CLOSER } from '../../toolkit/margins.js';
import { VERBATIM_STRING } from '../../toolkit/protections.js';
import { ESCAPED, escapeInCode, lineComment, paired, quoted, skipped } from '../../toolkit/token-rules.js';

/** Three or more quotes end the opener's line, and as many begin the closer's. Only `~b` and `~s` have escapes. */
const tripleQuoted = (opener: string): Quote => ({
  close: opener.replace(/^~\w?/, ''),
  escape: /^~[bs]/.test(opener) ? '\\' : undefined,
  closesAtLineStart: true,
  margin: SAME_AS_CLOSER,
});

const sigil = (opener: string): Quote => ({
  close: closerOf(opener.slice(-1)),
  escape: /^~[BS]/.test(opener) ? undefined : '\\',
});

export const scanErlang = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    skipped(/\$(?:\\\^\S|\\\S|[^\s\\])/, 'string'),
    lineComment(/%/),
    quoted(/(?:~[bBsS]?)?"{3,64}(?=[ \t]*\r*\n)/, tripleQuoted),
    quoted(/~[bBsS]?[([{</|'"`#]/, sigil),
    paired(/["']/, { ...ESCAPED, longEscape: /\\\^./y }),
    escapeInCode(/\$(?!\\)|\\(?<=\$\\)/),
  ],
});
