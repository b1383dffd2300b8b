// In C only a raw string or a backslash makes one line bear on the next, so most files need no tokens.

import { Note } from '../../lexer-codes';
import { isWord } from '../ascii';
import { BACKSLASH, LF } from '../simd';
import { afterEnding, byteAt, code, find, isAnyAt, isAt, length, lineStart, note, skipAny } from './text';

function hasRawString(): bool {
  for (let at = find('R"', 0); at < length; at = find('R"', at + 2)) {
    const endsWord = isWord(byteAt(at - 1)) && !isAnyAt(at - 1, '8uUL');
    if (!endsWord && note(Note.MaybeRawString, at, at)) return true;
  }
  return false;
}

/** Whether a quote is open at `end`, judging by that line alone. A comment's end leaves the answer in doubt. */
function mayEndInString(end: i32): bool {
  let quote = 0;
  for (let at = lineStart(end); at < end; at++) {
    const byte = byteAt(at);
    if (byte === BACKSLASH) at++;
    else if (quote === 0) quote = byte === code('"') || byte === code("'") ? byte : 0;
    else if (byte === quote) quote = 0;
    else if (byte === code('/')) return true;
    else if (quote === code("'") && byte !== code('"') && !isAt(at - 2, "'") && !isAt(at + 1, "'")) return true;
  }
  return quote !== 0;
}

/** Notes each continuation that a fix could change. Returns whether a string may span lines. */
export function followBackslashes(): bool {
  let maySpanLines = hasRawString();
  for (let at = find('\\', 0); at < length; at = find('\\', at + 1)) {
    const rest = skipAny(at + 1, ' \t');
    const next = rest < length ? afterEnding(rest) : length;
    if (next < 0) continue;
    const below = skipAny(next, ' \t\r');
    if (rest > at + 1 || below === length || byteAt(below) === LF) note(Note.Continuation, at, at);
    if (rest === length || !mayEndInString(at)) continue;
    maySpanLines = true;
    // GCC splices lines over whitespace after the backslash, which the tokens take for the string's end.
    if (rest > at + 1) note(Note.Multiline, next, find('\n', next));
  }
  return maySpanLines;
}
