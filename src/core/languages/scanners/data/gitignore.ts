import { Found } from '../../toolkit/found.js';
import { isBlankLine, isEscaped, linesOf, skipBlanksBack } from '../../toolkit/lines.js';
import type { Protection, Syntax } from '../../types.js';

const PATTERN: Protection = { reason: 'part of an ignore pattern', indent: 'spared' };
const ESCAPED_SPACE: Protection = { reason: 'an escaped space in an ignore pattern', trailing: 'spared' };
const PATTERN_TAB: Protection = { reason: 'git keeps a tab at the end of a pattern', trailing: 'unsafe' };

const PATTERN_CR: Protection = {
  reason: 'a carriage return in an ignore pattern',
  ending: 'spared',
  trailing: 'spared',
};

export function scanGitignore(text: string): Syntax {
  const found = new Found(text);
  const isMostlyCrlf = text.split('\r\n').length - 1 > (text.split('\n').length - 1) / 2;
  for (const line of linesOf(text)) {
    if (isBlankLine(line) || line.text[0] === '#') continue;
    found.add(line.start, line.start + 1, PATTERN);
    const textEnd = skipBlanksBack(text, line.end);
    if (isEscaped(text, textEnd)) found.add(textEnd, line.end, ESCAPED_SPACE);
    else if (text.slice(textEnd, line.end).includes('\t')) found.add(textEnd, line.end, PATTERN_TAB);
    // macOS names a folder's icon `Icon\r`. Git drops one CR before the LF, so the pattern needs two.
    const carriageReturns = line.next - 1 - line.end;
    const namesIcon = carriageReturns === 1 && !isMostlyCrlf && /(?:^|\/)Icon$/.test(line.text);
    if (carriageReturns > 1 || namesIcon) found.add(line.end, line.next, PATTERN_CR);
    if ((carriageReturns > 1 || namesIcon) && line.next >= text.length) found.pinFinalNewline(PATTERN_CR);
    for (let at = line.text.indexOf('\r'); at >= 0; at = line.text.indexOf('\r', at + 1)) {
      found.add(line.start + at, line.start + at + 1, PATTERN_CR);
    }
  }
  return found;
}
