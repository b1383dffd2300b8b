/** Formats that are read a line at a time. */

import { guardContinuation, guardContinuations } from '../../toolkit/continuations.js';
import { INEXACT, type Indents, keepsColumns } from '../../toolkit/indentation.js';
import { ESCAPED, lineComment, paired, scannerOf } from '../../toolkit/lexer.js';
import {
  contentLength,
  isBlankLine,
  isEscaped,
  lineAt,
  linesOf,
  matchAt,
  skipBlanks,
  skipBlanksBack,
} from '../../toolkit/lines.js';
import { Found } from '../../toolkit/protections.js';
import type { Protection, ScanOptions, Syntax } from '../../types.js';
import { protectDoctests } from '../prose/python-doctest.js';

const VALUE_END: Protection = { reason: 'at the end of a value', trailing: 'unsafe' };

/** Where the value begins on the first line of a `.properties` entry. */
function valueStart(line: string): number {
  let at = skipBlanks(line, 0);
  while (at < line.length && !' \t\f=:'.includes(line[at])) at += line[at] === '\\' ? 2 : 1;
  at = skipBlanks(line, at);
  return line[at] === '=' || line[at] === ':' ? skipBlanks(line, at + 1) : at;
}

export function scanProperties(source: string): Syntax {
  // Java also ends a line at a lone CR.
  const text = source.replace(/\r(?!\n)/g, '\n');
  const found = new Found(text);
  let isContinued = false;
  for (const line of linesOf(text)) {
    const wasContinued: boolean = isContinued;
    isContinued = false;
    if (isBlankLine(line) || (!wasContinued && /^\s*[#!]/.test(line.text))) continue;
    const textEnd = skipBlanksBack(text, line.end);
    if (isEscaped(text, textEnd)) {
      guardContinuation(found, textEnd - 1);
      isContinued = textEnd === line.end;
    } else if (wasContinued || valueStart(line.text) < line.text.length) found.add(textEnd, line.end, VALUE_END);
  }
  return found;
}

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
    if ((carriageReturns > 1 || namesIcon) && line.next >= text.length) found.pinFinalNewline(PATTERN_CR.reason);
    for (let at = line.text.indexOf('\r'); at >= 0; at = line.text.indexOf('\r', at + 1)) {
      found.add(line.start + at, line.start + at + 1, PATTERN_CR);
    }
  }
  return found;
}

const scanEnvQuotes = scannerOf({
  rules: [lineComment(/#(?<!\S#)/), paired(/(?<==[ \t]?)"/, ESCAPED), paired(/(?<==[ \t]?)['`]/)],
});

/** `docker --env-file` keeps the whitespace at the end of an unquoted value. */
export function scanEnv(text: string): Syntax {
  const found = scanEnvQuotes(text);
  for (const line of linesOf(text)) {
    if (/^[\w.]+=[^"'`#][^#]*$/.test(line.text)) found.add(skipBlanksBack(text, line.end), line.end, VALUE_END);
  }
  return found;
}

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

/** For formats of which only the backslash at a line's end is known to matter. */
export function scanContinuations(text: string): Syntax {
  const found = new Found(text);
  guardContinuations(found, '\\');
  return found;
}

/** Fixed-form Fortran and COBOL, where the column says what a character is. */
export function scanFixedForm(text: string, options: ScanOptions): Syntax {
  const found = new Found(text);
  const indent = options.indentStyle === 'tab' ? 'spared' : 'unsafe';
  found.add(0, text.length, { reason: 'columns are syntax in fixed-form source', indent });
  return found;
}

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

/** Docutils strips trailing whitespace and expands tabs to stops of 8 before it reads anything. */
export function scanRestructuredText(text: string): Syntax {
  const found = new Found(text);
  spareSeparators(found);
  protectDoctests(found);
  found.refusesIndents = (indents: Indents): string | undefined => (keepsColumns(text, indents) ? undefined : INEXACT);
  return found;
}
