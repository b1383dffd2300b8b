import { guardContinuations, protectContinued } from '../../toolkit/continuations.js';
import { Found } from '../../toolkit/found.js';
import type { Syntax } from '../../types.js';

/** For formats of which only the backslash at a line's end is known to matter. */
export function scanContinuations(text: string): Syntax {
  const found = new Found(text);
  guardContinuations(found, '\\');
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
