import { guardContinuations } from '../../toolkit/continuations.js';
import { Found } from '../../toolkit/found.js';
import { linesOf } from '../../toolkit/lines.js';
import { content, VALUE_END } from '../../toolkit/protections.js';
import type { Syntax } from '../../types.js';

/** The text of `a`, `i` and `c`, a replacement over lines and a file name all run to the end of the line. */
export function scanSed(text: string): Syntax {
  const found = new Found(text);
  guardContinuations(found, '\\');
  let isContinued = false;
  for (const line of linesOf(text)) {
    if (isContinued) found.add(line.start, line.next, content('inside the text of a command'));
    else if (/(?:^|[\s\d/$])[aicrw] +\S/.test(line.text) && !/^\s*#/.test(line.text))
      found.add(line.start, line.end, VALUE_END);
    isContinued = line.text.endsWith('\\');
  }
  return found;
}
