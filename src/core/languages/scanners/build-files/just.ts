import { INEXACT, type Indents, leadingBlanks } from '../../toolkit/indentation.js';
import { linesOfText } from '../../toolkit/lines.js';
import type { Syntax } from '../../types.js';
import { scanCautiously } from '../generic/cautious.js';

/** A recipe's indentation is all tabs or all spaces, and what lies beyond its first line's is the recipe's own. */
export function scanJust(text: string): Syntax {
  const found = scanCautiously(text);
  found.refusesIndents = (indents: Indents): string | undefined => {
    let first: readonly [before: string, after: string] | undefined;
    for (const { start } of linesOfText(text)) {
      const before = leadingBlanks(text, start);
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
