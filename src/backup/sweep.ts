import { Notices } from '../core/base/notices.js';
import { attempt } from '../fs/errors.js';
import { removeIfStray, removeStraysIn } from '../fs/temporary.js';
import { Walker } from '../walk/walker.js';
import type { Backup } from './backup.js';

/** Removes the temporary files that a run left behind, if it or its undo was killed. */
export function sweepRun(run: Backup): void {
  const contents = run.is('finished') && !run.is('undoing') ? undefined : attempt(() => run.read());
  for (const directory of contents?.directories ?? []) removeStraysIn(directory);
}

/** Walks a project for stray temporary files, since a killed run that kept no backup left no list of them. */
export function sweepProject(root: string): void {
  const options = { cwd: root, gitignore: false, overrides: { settings: {}, usesEditorconfig: false } };
  new Walker(options, new Notices(), { temporary: removeIfStray }).select(['.']);
}
