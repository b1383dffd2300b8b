import type { Protection } from '../types.js';
import type { Found } from './found.js';
import { afterEnding, isBlank, linesOf, skipBlanks } from './lines.js';
import { AFTER_ESCAPE, ENDS_CONTINUATION } from './protections.js';

const CONTINUED = 'the last line ends in a continuation character';

/** Guards what follows the continuation character at `at`. Returns the next line's start if the line ends there. */
export function guardContinuation(found: Found, at: number): number {
  const { text } = found;
  const rest = skipBlanks(text, at + 1);
  const next = afterEnding(text, rest);
  if (next < 0 && rest < text.length) return -1;
  found.add(at + 1, rest, AFTER_ESCAPE);
  if (next < 0) {
    if (!isBlank(text.charCodeAt(at + 1))) found.addingFinalNewline = { reason: CONTINUED };
    return -1;
  }
  const textStart = skipBlanks(text, next);
  if (textStart === text.length || afterEnding(text, textStart) >= 0) {
    if (next < text.length) found.add(next, next + 1, ENDS_CONTINUATION);
    let end = textStart;
    while (end < text.length && ' \t\r\n'.includes(text[end])) end++;
    if (end === text.length) found.removingFinalNewline = { reason: CONTINUED };
  }
  return next;
}

/** For languages in which `marker` continues any line, a comment too. */
export function guardContinuations(found: Found, marker: string): void {
  for (let at = found.text.indexOf(marker); at >= 0; at = found.text.indexOf(marker, at + 1)) {
    guardContinuation(found, at);
  }
}

const CONTINUED_VALUE: Protection = { reason: 'part of the value on the line above', indent: 'unsafe' };

/** Protects the indentation of each line below one that `continues`. */
export function protectContinued(found: Found, continues: (line: string) => boolean): void {
  for (const { text, next } of linesOf(found.text)) {
    if (next < found.text.length && continues(text)) found.add(next, next + 1, CONTINUED_VALUE);
  }
}
