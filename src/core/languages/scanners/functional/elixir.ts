import { closerOf } from '../../toolkit/delimiters.js';
import { type Lexer, type Quote, scannerOf } from '../../toolkit/lexer.js';
import { skipBlanksBack } from '../../toolkit/lines.js';
import { VERBATIM_STRING } from '../../toolkit/protections.js';
import { ESCAPED, escapeInCode, HASH_COMMENT, paired, quoted, skipped } from '../../toolkit/token-rules.js';

/** A heredoc ends only at the start of a line, and this scanner ends it at any three quotes. */
function doubtHeredocEnd({ text, at, found }: Lexer): void {
  if (!found.kinds || !/^(?:"""|''')$/.test(text.slice(at - 3, at))) return;
  if (text[skipBlanksBack(text, at - 3) - 1] !== '\n') found.kinds.giveUp(at - 3);
}

/** Only a sigil with a lower-case name interpolates. */
function sigil(opener: string): Quote {
  const hole = /^~[a-z]/.test(opener) ? '#{' : undefined;
  const kind = /^~[rR]\W/.test(opener) ? 'regex' : 'string';
  return { close: closerOf(opener.replace(/^~\w+/, '')), ...ESCAPED, hole, opaque: true, kind, after: doubtHeredocEnd };
}

export const scanElixir = scannerOf({
  strings: VERBATIM_STRING,
  rules: [
    skipped(/(?<!\w)\?\\?[^\s]/, 'string'),
    HASH_COMMENT,
    quoted(/~(?:[a-z]|[A-Z][A-Z\d]{0,32})(?:"""|'''|[/|"'([{<])/, sigil),
    paired(/"""|'''|["']/, { ...ESCAPED, hole: '#{', opaque: true, after: doubtHeredocEnd }),
    escapeInCode(/\\/),
  ],
});
