/** Build files and configuration that are read a line at a time, with lines that continue or fold. */

import { guardContinuations } from '../../toolkit/continuations.js';
import { convertsExactly, INEXACT, type Indents, indentAt } from '../../toolkit/indentation.js';
import { isBlankLine, type Line, linesOf } from '../../toolkit/lines.js';
import { content, Found } from '../../toolkit/protections.js';
import type { Protection, ScanOptions, Syntax } from '../../types.js';
import { scanCautiously } from '../generic/cautious.js';

const VALUE_END: Protection = { reason: 'at the end of a value', trailing: 'unsafe' };
const VALUE_BLANK: Protection = { reason: 'a blank line inside a value', blank: 'spared' };
const CONTINUED_VALUE: Protection = { reason: 'part of the value on the line above', indent: 'unsafe' };
const SPACES_ONLY: Protection = { reason: 'the format is indented with spaces', indent: 'spared' };
const FOLDED: Protection = { ...content('part of a value that may be folded'), needsTabs: true };
const MESSAGE = content('inside the text of a message');
const SECTION = content('inside a continuation section');

const linesOfText = (text: string): Line[] => [...linesOf(text)].filter((line): boolean => !isBlankLine(line));

/** Protects the indentation of each line below one that `continues`. */
function protectContinued(found: Found, continues: (line: string) => boolean): void {
  for (const { text, next } of linesOf(found.text)) {
    if (next < found.text.length && continues(text)) found.add(next, next + 1, CONTINUED_VALUE);
  }
}

/** Python's parser takes a line for more of a value if it has more blanks than the key, and a tab counts as one. */
export function scanIni(text: string): Syntax {
  const found = scanCautiously(text);
  if (!/^\[.+\]/m.test(text)) return found;
  const lines = linesOfText(text).filter((line): boolean => !/^\s*[#;]/.test(line.text));
  const continuations = (indents?: Indents): boolean[] => {
    let keyWidth = Infinity;
    return lines.map((line): boolean => {
      const width = (indents?.get(line.start) ?? indentAt(text, line.start)).length;
      if (width > keyWidth) return true;
      keyWidth = line.text.trimStart()[0] === '[' ? Infinity : width;
      return false;
    });
  };
  const before = continuations();
  for (const [index, line] of lines.entries())
    if (before[index]) found.add(lines[index - 1].next, line.start, VALUE_BLANK);
  found.refusesIndents = (indents: Indents): string | undefined =>
    continuations(indents).join() === before.join() ? undefined : INEXACT;
  return found;
}

/** Git's config, systemd units and awk: a backslash inside quotes takes the next line's indentation into the value. */
export function scanContinuedValues(text: string): Syntax {
  const found = new Found(text);
  guardContinuations(found, '\\');
  let isQuoted = false;
  protectContinued(found, (line): boolean => {
    const isOdd = line.replace(/\\.|[^"]/g, '').length % 2 === 1;
    isQuoted = line.endsWith('\\') && isQuoted !== isOdd;
    return isQuoted;
  });
  return found;
}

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

/** A recipe's indentation is all tabs or all spaces, and what lies beyond its first line's is the recipe's own. */
export function scanJust(text: string): Syntax {
  const found = scanCautiously(text);
  found.refusesIndents = (indents: Indents): string | undefined => {
    let first: readonly [before: string, after: string] | undefined;
    for (const { start } of linesOfText(text)) {
      const before = indentAt(text, start);
      const after = indents.get(start) ?? before;
      first = before === '' ? undefined : (first ?? [before, after]);
      if (first === undefined) continue;
      const isMixed = first[1].includes(' ') && first[1].includes('\t');
      if (isMixed || after !== first[1] + before.slice(first[0].length)) return INEXACT;
    }
    return undefined;
  };
  return found;
}

/** Cabal and Robot Framework: indentation nests, and tabs are not wanted. */
export function scanIndentedFields(text: string, options: ScanOptions): Found {
  const found = new Found(text);
  if (options.indentStyle !== 'space') found.add(0, text.length, SPACES_ONLY);
  guardContinuations(found, '\\');
  const starts = linesOfText(text).map(({ start }): number => start);
  found.refusesIndents = (indents: Indents): string | undefined =>
    convertsExactly(text, starts, indents, options) ? undefined : INEXACT;
  return found;
}

export function scanNinja(text: string, options: ScanOptions): Syntax {
  const found = scanIndentedFields(text, options);
  guardContinuations(found, '$');
  for (const line of linesOf(text)) if (/^[^#=]*=\s*\S/.test(line.text)) found.add(line.start, line.end, VALUE_END);
  return found;
}

/** A line may be folded anywhere, after a space too, and one blank opens its rest. A blank line ends a record. */
export function scanFolded(text: string): Found {
  const found = new Found(text);
  found.add(0, text.length, FOLDED);
  return found;
}

export function scanManifest(text: string): Syntax {
  const found = scanFolded(text);
  found.pinFinalNewline('Java ignores a last line that has no ending');
  return found;
}

/** The indented lines of a message are its text, and only spaces indent. */
export function scanFluent(text: string): Syntax {
  const found = new Found(text);
  let above: Line | undefined;
  for (const line of linesOfText(text)) {
    if (above && indentAt(text, line.start) !== '') found.add(above.end - 1, line.start + 1, MESSAGE);
    above = line;
  }
  return found;
}

/** A string that `&` continues may go on from the first column of the next line. */
export function scanFreeFormFortran(text: string): Syntax {
  const found = new Found(text);
  protectContinued(
    found,
    (line): boolean => line.trimEnd().endsWith('&') && /["']/.test(line.replace(/"[^"]*"|'[^']*'/g, '')),
  );
  return found;
}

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
