import { guardContinuations } from '../../toolkit/continuations.js';
import { Found } from '../../toolkit/found.js';
import { linesOf, skipBlanksBack } from '../../toolkit/lines.js';
import { VALUE_END } from '../../toolkit/protections.js';
import type { Syntax } from '../../types.js';

const BATCH_VALUE = /\bset[ \t]+(?:\/p[ \t]+)?[^\s"/]|\becho[ \t.(:]/i;

/** `set` and `echo` take the rest of their line as it is. */
export function scanBatch(text: string): Syntax {
  const found = new Found(text);
  guardContinuations(found, '^');
  let isContinued = false;
  for (const line of linesOf(text)) {
    if (isContinued) found.add(line.start, line.start + 1, { reason: 'escaped by the caret above', indent: 'spared' });
    isContinued = line.text.endsWith('^');
    if (!BATCH_VALUE.test(line.text) || /^[\s@]*(?:rem\b|::|echo[ \t]+o(?:n|ff)\s*$)/i.test(line.text)) continue;
    found.add(skipBlanksBack(text, line.end), line.end, VALUE_END);
  }
  return found;
}
