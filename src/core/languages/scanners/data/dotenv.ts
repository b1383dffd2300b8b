import { scannerOf } from '../../toolkit/lexer.js';
import { linesOf, skipBlanksBack } from '../../toolkit/lines.js';
import { VALUE_END } from '../../toolkit/protections.js';
import { ESCAPED, lineComment, paired } from '../../toolkit/token-rules.js';
import type { Syntax } from '../../types.js';

const scanEnvQuotes = scannerOf({
  rules: [lineComment(/#(?<!\S#)/), paired(/(?<==[ \t]?)"/, ESCAPED), paired(/(?<==[ \t]?)['`]/)],
});

/** `docker --env-file` keeps the whitespace at the end of an unquoted value. */
export function scanEnv(text: string): Syntax {
  const found = scanEnvQuotes(text);
  for (const line of linesOf(text)) {
    if (/^[\w.]+=[^"'`#][^#]*$/.test(line.text)) found.add(skipBlanksBack(text, line.end), line.end, VALUE_END);
  }
  return found;
}
