import { guardContinuations } from '../../toolkit/continuations.js';
import { Found } from '../../toolkit/found.js';
import { linesOf } from '../../toolkit/lines.js';
import { content } from '../../toolkit/protections.js';
import type { Syntax } from '../../types.js';

const SECTION = content('inside a continuation section');

/** A line that opens with a parenthesis and does not close it begins a section of text. */
export function scanAutoHotkey(text: string): Syntax {
  const found = new Found(text);
  guardContinuations(found, '`');
  let start = -1;
  for (const line of linesOf(text)) {
    if (start < 0 && /^\s*\([^)]*$/.test(line.text)) start = line.next;
    else if (start >= 0 && /^\s*\)/.test(line.text)) {
      found.add(start, line.start, SECTION);
      start = -1;
    }
  }
  return found;
}
