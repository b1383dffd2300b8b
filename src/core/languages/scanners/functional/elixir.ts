import { closerOf } from '../../toolkit/delimiters.js';
import { type Quote, scannerOf } from '../../toolkit/lexer.js';
import { VERBATIM_STRING } from '../../toolkit/protections.js';
import { ESCAPED, escapeInCode, HASH_COMMENT, paired, quoted, skipped } from '../../toolkit/token-rules.js';

/** Only a sigil with a lower-case name interpolates. */
function sigil(opener: string): Quote {
  const hole = /^~[a-z]/.test(opener) ? '#{' : undefined;
  return { close: closerOf(opener.replace(/^~\w+/, '')), ...ESCAPED, hole, opaque: true };
}

export const scanElixir = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    skipped(/(?<!\w)\?\\?[^\s]/),
    HASH_COMMENT,
    quoted(/~(?:[a-z]|[A-Z][A-Z\d]{0,32})(?:"""|'''|[/|"'([{<])/, sigil),
    paired(/"""|'''|["']/, { ...ESCAPED, hole: '#{', opaque: true }),
    escapeInCode(/\\/),
  ],
});
