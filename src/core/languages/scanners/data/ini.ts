import { commentLineKinds } from '../../toolkit/coarse-kinds.js';
import { INEXACT, type Indents, leadingBlanks } from '../../toolkit/indentation.js';
import { linesOfText } from '../../toolkit/lines.js';
import type { KindOptions, Protection, Syntax } from '../../types.js';
import { scanCautiously } from '../generic/cautious.js';

const VALUE_BLANK: Protection = { reason: 'a blank line inside a value', blank: 'spared' };

/** Python's parser takes a line for more of a value if it has more blanks than the key, and a tab counts as one. */
export function scanIni(text: string, options: KindOptions): Syntax {
  const found = scanCautiously(text);
  if (options.recordsKinds) found.kinds = commentLineKinds(text, ['#', ';'], found);
  if (!/^\[.+\]/m.test(text)) return found;
  const lines = linesOfText(text).filter((line): boolean => !/^\s*[#;]/.test(line.text));
  const continuations = (indents?: Indents): boolean[] => {
    let keyWidth = Infinity;
    return lines.map((line): boolean => {
      const width = (indents?.get(line.start) ?? leadingBlanks(text, line.start)).length;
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
