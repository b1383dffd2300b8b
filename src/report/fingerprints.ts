import { createHash } from 'node:crypto';
import type { Finding } from '../core/base/findings.js';

/**
 * Names each of a file's findings, which must come in order. It goes by the line's text and not its number, so that a
 * finding stays the same one when lines are added above it.
 */
export function fingerprinter(path: string): (finding: Finding) => string {
  const seen = new Map<string, number>();
  return ({ rule, excerpt }): string => {
    const identity = JSON.stringify([path, rule, excerpt?.before, excerpt?.culprit, excerpt?.after]);
    const occurrence = (seen.get(identity) ?? 0) + 1;
    seen.set(identity, occurrence);
    return createHash('sha256').update(`${identity}${occurrence}`).digest('hex').slice(0, 32);
  };
}
