import type { Protection } from '../types.js';
import type { Found } from './found.js';
import { contentLength, isBlankLine, lineAt, matchAt } from './lines.js';

const SEPARATOR: Protection = { reason: 'a blank line that separates blocks', blank: 'spared' };
/** From the LF before it up to its own. */
const BLANK_LINE = /\n[ \t]*\r*(?=\n)/g;

/** Spares the first blank line of each run that lies between two lines of text. */
export function spareSeparators(found: Found, from: number = 0): void {
  const { text } = found;
  const end = contentLength(text);
  const first = lineAt(text, from);
  let blankEnd = isBlankLine(first) ? first.next - 1 : -1;
  for (let match = matchAt(BLANK_LINE, text, from); match && match.index < end; match = BLANK_LINE.exec(text)) {
    if (match.index !== blankEnd) found.add(match.index + 1, match.index + 2, SEPARATOR);
    blankEnd = BLANK_LINE.lastIndex;
  }
}
