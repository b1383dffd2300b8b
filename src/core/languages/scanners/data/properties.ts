import { guardContinuation } from '../../toolkit/continuations.js';
import { Found } from '../../toolkit/found.js';
import { isBlankLine, isEscaped, linesOf, skipBlanks, skipBlanksBack } from '../../toolkit/lines.js';
import { VALUE_END } from '../../toolkit/protections.js';
import type { KindOptions, Syntax } from '../../types.js';

/** Where the value begins on the first line of a `.properties` entry. */
function valueStart(line: string): number {
  let at = skipBlanks(line, 0);
  while (at < line.length && !' \t\f=:'.includes(line[at])) at += line[at] === '\\' ? 2 : 1;
  at = skipBlanks(line, at);
  return line[at] === '=' || line[at] === ':' ? skipBlanks(line, at + 1) : at;
}

export function scanProperties(source: string, options: KindOptions): Syntax {
  // Java also ends a line at a lone CR.
  const text = source.replace(/\r(?!\n)/g, '\n');
  const found = new Found(text, options, 'string');
  let isContinued = false;
  for (const line of linesOf(text)) {
    const wasContinued: boolean = isContinued;
    isContinued = false;
    const isComment = !wasContinued && /^\s*[#!]/.test(line.text);
    if (isComment) found.kinds?.mark(line.start, line.end, 'comment');
    if (isComment || isBlankLine(line)) continue;
    const textEnd = skipBlanksBack(text, line.end);
    if (isEscaped(text, textEnd)) {
      guardContinuation(found, textEnd - 1);
      isContinued = textEnd === line.end;
    } else if (wasContinued || valueStart(line.text) < line.text.length) found.add(textEnd, line.end, VALUE_END);
  }
  return found;
}
