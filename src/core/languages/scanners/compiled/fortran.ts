import { protectContinued } from '../../toolkit/continuations.js';
import { Found } from '../../toolkit/found.js';
import type { ScanOptions, Syntax } from '../../types.js';

/** Fixed-form Fortran and COBOL, where the column says what a character is. */
export function scanFixedForm(text: string, options: ScanOptions): Syntax {
  const found = new Found(text);
  const indent = options.indentStyle === 'tab' ? 'spared' : 'unsafe';
  found.add(0, text.length, { reason: 'columns are syntax in fixed-form source', indent });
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
