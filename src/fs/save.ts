// The one way to write a file of the user's that is not a fix: a report, the baseline, a hook, a config, `filter -o`.

import { InputError } from '../core/base/errors.js';
import { Notices } from '../core/base/notices.js';
import type { Source } from '../core/base/source.js';
import { blamingAsync } from './errors.js';
import { exists } from './names.js';
import { needingRewrite, overwrite } from './overwrite.js';
import { parentOf } from './paths.js';
import { journalsOf, recoverTornFiles } from './recovery.js';
import { destinationOf, targetOf, writeAtomically } from './replace.js';
import { holdingSignals } from './signals.js';
import { removeStraysIn } from './temporary.js';

export interface SaveOptions {
  /** Of a new file. Without it, that gets the usual mode. */
  readonly mode?: number;
  /** Refuses to replace a file. */
  readonly mustBeNew?: boolean;
}

function save(path: string, content: Source, { mode, mustBeNew }: SaveOptions): void {
  removeStraysIn(parentOf(path));
  if (exists(path) && !mustBeNew) {
    // Or the journal of a torn file would outlive it, and take the new text for an edit.
    recoverTornFiles(journalsOf([path]), new Notices());
    const target = targetOf(path);
    overwrite(target, content, { isInPlace: needingRewrite([target]).has(target), isDurable: true });
    return;
  }
  const confirm = (): void => {
    if (mustBeNew && exists(path)) throw new InputError('exists already');
  };
  writeAtomically(path, content, { like: mode === undefined ? undefined : { mode }, isDurable: true, confirm });
}

/** A symlink stays, and a file keeps its mode, owner, hard links and ACL. Ctrl-C waits, and leaves no temporary file. */
export const saveFile = (path: string, content: Source, options: SaveOptions = {}): Promise<void> =>
  blamingAsync(path, () => holdingSignals(() => save(destinationOf(path), content, options)));
