import { Found } from '../../toolkit/found.js';
import { leadingBlanks } from '../../toolkit/indentation.js';
import { type Line, linesOfText } from '../../toolkit/lines.js';
import { content } from '../../toolkit/protections.js';
import type { Syntax } from '../../types.js';

const MESSAGE = content('inside the text of a message');

/** The indented lines of a message are its text, and only spaces indent. */
export function scanFluent(text: string): Syntax {
  const found = new Found(text);
  let above: Line | undefined;
  for (const line of linesOfText(text)) {
    if (above && leadingBlanks(text, line.start) !== '') found.add(above.end - 1, line.start + 1, MESSAGE);
    above = line;
  }
  return found;
}
