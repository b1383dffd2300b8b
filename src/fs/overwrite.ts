// Gives an existing file new content and keeps all else about it. A rename does that for the usual file. One with hard
// links, another owner, an ACL or extended attributes is rewritten in place, under a journal.

import type { Source } from '../core/base/source.js';
import { pathsWithAttributes } from './attributes.js';
import { wholeFileSource } from './file-source.js';
import { rewriteInPlace, TornError } from './in-place.js';
import { Journal } from './journal.js';
import { OwnershipError, type Target, type WriteOptions, writeAtomically } from './replace.js';
import { uninterrupted } from './signals.js';

/** The files of which a rename would lose something. It starts a process, so ask about many at once. */
export function needingRewrite(targets: readonly Target[]): Set<Target> {
  const user = process.geteuid?.();
  const isPlain = ({ stats }: Target): boolean => stats.nlink === 1 && (user === 0 || user === stats.uid);
  const withAttributes = pathsWithAttributes(targets.filter(isPlain).map(({ path }) => path));
  return new Set(targets.filter((target) => !isPlain(target) || withAttributes.has(target.path)));
}

export interface OverwriteOptions extends Omit<WriteOptions, 'like'> {
  /** What `needingRewrite` said. */
  readonly isInPlace: boolean;
}

function rewriteUnderJournal(target: Target, content: Source, { isDurable, confirm }: OverwriteOptions): void {
  const journal = Journal.begin(target, content, isDurable);
  try {
    confirm?.();
    rewriteInPlace(target, content, wholeFileSource(journal.copy), isDurable);
  } catch (error) {
    if (error instanceof TornError)
      throw new TornError(
        `${error.message}: the next fix or undo puts its old text back, which is ${journal.placeOfCopy}`,
      );
    journal.remove();
    throw error;
  }
  journal.remove();
}

export function overwrite(target: Target, content: Source, options: OverwriteOptions): void {
  if (!options.isInPlace) {
    try {
      writeAtomically(target.path, content, { ...options, like: target.stats });
      return;
    } catch (error) {
      if (!(error instanceof OwnershipError)) throw error;
    }
  }
  uninterrupted(() => rewriteUnderJournal(target, content, options));
}
