import { guardContinuations } from '../../toolkit/continuations.js';
import { Found } from '../../toolkit/found.js';
import { convertsExactly, INEXACT, type Indents } from '../../toolkit/indentation.js';
import { linesOfText } from '../../toolkit/lines.js';
import type { Protection, ScanOptions } from '../../types.js';

const SPACES_ONLY: Protection = { reason: 'the format is indented with spaces', indent: 'spared' };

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
