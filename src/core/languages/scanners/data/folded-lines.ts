import { Found } from '../../toolkit/found.js';
import { content } from '../../toolkit/protections.js';
import type { Protection, Syntax } from '../../types.js';

const FOLDED: Protection = { ...content('part of a value that may be folded'), needsTabs: true };

/** A line may be folded anywhere, after a space too, and one blank opens its rest. A blank line ends a record. */
export function scanFolded(text: string): Found {
  const found = new Found(text);
  found.add(0, text.length, FOLDED);
  return found;
}

export function scanManifest(text: string): Syntax {
  const found = scanFolded(text);
  found.pinFinalNewline({ reason: 'Java ignores a last line that has no ending' });
  return found;
}
