// Finds the temporary files of runs that were killed.

import { Notices } from '../core/base/notices.js';
import { attempt } from '../fs/errors.js';
import { holdsHash, wholeFileSource } from '../fs/file-source.js';
import { Journal } from '../fs/journal.js';
import { exists } from '../fs/names.js';
import { isWithin } from '../fs/paths.js';
import { TORN } from '../fs/recovery.js';
import { writeCopy } from '../fs/replace.js';
import { PRIVATE_FILE, temporariesIn } from '../fs/temporary.js';
import { looksTorn } from '../fs/torn.js';
import { Walker } from '../walk/walker.js';
import type { Backup, Original } from './backup.js';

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

const wasKilled = (run: Backup): boolean => !run.is('undone') && (!run.is('finished') || run.is('undoing'));

/** The files that only the backup may show to be torn: an earlier release kept no journal, and `git clean` removes one. */
function tornByBackup(run: Backup): Original[] {
  const { originals, torn } = run.read();
  const announced = new Set([...torn, ...(run.progress?.torn ?? [])]);
  return originals.filter(({ header, content }) => {
    const { path } = header;
    if (header.kind !== 'file' || !(header.inPlace || announced.has(path)) || !exists(path)) return false;
    if (holdsHash(path, header.before) || holdsHash(path, header.after)) return false;
    return announced.has(path) || looksTorn(wholeFileSource(path), content);
  });
}

const tornByBackups = (runs: readonly Backup[]): Original[] =>
  runs.filter(wasKilled).flatMap((run) => attempt(() => tornByBackup(run)) ?? []);

/** For a run that writes nothing: makes an error of each such file in one of the places, unless it has one. */
export function reportTornByBackups(runs: readonly Backup[], places: readonly string[], notices: Notices): void {
  for (const { header } of tornByBackups(runs)) {
    const { path } = header;
    if (places.some((place) => isWithin(path, place)) && !notices.errors.some((error) => error.path === path))
      notices.error({ path, message: `${TORN}: trimline fix or undo brings its old text out of the backup` });
  }
}

/** What may have been left in the projects, and by those of the runs that were killed, or whose undo was. */
export function leftoversAfterKill(runs: readonly Backup[], roots: readonly string[]): string[] {
  // With a copy beside it, such a file is recovered as any other.
  for (const { header, content } of tornByBackups(runs)) {
    attempt(() => writeCopy(Journal.beside(header.path).copy, content, { mode: PRIVATE_FILE }, false));
  }
  return [
    ...runs.filter(wasKilled).flatMap(leftoversOfRun),
    ...roots.flatMap((root) => leftoversInProject(root, false)),
  ];
}
