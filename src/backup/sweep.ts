// Finds the temporary files of runs that were killed.

import { Notices } from '../core/base/notices.js';
import { attempt } from '../fs/errors.js';
import { holdsHash } from '../fs/file-source.js';
import { Journal } from '../fs/journal.js';
import { exists } from '../fs/names.js';
import { writeCopy } from '../fs/replace.js';
import { PRIVATE_FILE, temporariesIn } from '../fs/temporary.js';
import { Walker } from '../walk/walker.js';
import type { Backup } from './backup.js';

/** The temporary files beside a run's files. */
export const leftoversOfRun = (run: Backup): string[] =>
  [...(attempt(() => run.read())?.directories ?? [])].flatMap(temporariesIn);

/** Walks a project for temporary files, since a run that kept no backup left no list of them. */
export function leftoversInProject(root: string, gitignore: boolean): string[] {
  const found: string[] = [];
  const options = { cwd: root, gitignore, overrides: { settings: {}, usesEditorconfig: false } };
  new Walker(options, new Notices(), { temporary: (path) => found.push(path) }).select(['.']);
  return found;
}

/** Earlier releases noted a rewrite in place in the backup alone. A copy beside the file lets recovery see it. */
function exposeTornFiles(run: Backup): void {
  if (run.is('undone')) return;
  const { originals, torn } = run.read();
  const tornByUndo = run.progress?.torn ?? [];
  for (const { header, content } of originals) {
    const mayBeTorn = torn.has(header.path) || tornByUndo.includes(header.path);
    if (header.kind !== 'file' || !mayBeTorn || !exists(header.path)) continue;
    if (!holdsHash(header.path, header.before) && !holdsHash(header.path, header.after))
      writeCopy(Journal.beside(header.path).copy, content, { mode: PRIVATE_FILE }, false);
  }
}

/** What may have been left in the projects, and by those of the runs that were killed, or whose undo was. */
export function leftoversAfterKill(runs: readonly Backup[], roots: readonly string[]): string[] {
  const killed = runs.filter((run) => !run.is('finished') || run.is('undoing'));
  for (const run of killed) attempt(() => exposeTornFiles(run));
  return [...killed.flatMap(leftoversOfRun), ...roots.flatMap((root) => leftoversInProject(root, false))];
}
