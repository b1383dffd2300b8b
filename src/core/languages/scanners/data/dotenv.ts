import { scannerOf } from '../../toolkit/lexer.js';
import { linesOf, skipBlanksBack } from '../../toolkit/lines.js';
import { VALUE_END } from '../../toolkit/protections.js';
import { ESCAPED } from '../../toolkit/quotes.js';
import { lineComment, quoted } from '../../toolkit/token-rules.js';
import type { KindOptions, Syntax } from '../../types.js';

const scanEnvQuotes = scannerOf({
  rules: [lineComment(/#(?<!\S#)/), quoted(/(?<==[ \t]?)"/, ESCAPED), quoted(/(?<==[ \t]?)['`]/)],
});

/** `docker --env-file` keeps the whitespace at the end of an unquoted value. */
export function scanEnv(text: string, options: KindOptions): Syntax {
  const found = scanEnvQuotes(text, options);
  for (const line of linesOf(text)) {
    const equals = line.text.indexOf('=');
    if (equals >= 0) found.kinds?.replace(line.start + equals + 1, line.end, 'code', 'string');
    if (/^[\w.]+=[^"'`#][^#]*$/.test(line.text)) found.add(skipBlanksBack(text, line.end), line.end, VALUE_END);
  }
  return found;
}
