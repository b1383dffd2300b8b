// `--staged` and `--since`: git chooses the files. Working files then go through the run as a walk's do, and staged
// blobs through `staged.ts`.

import fs from 'node:fs';
import { InputError } from '../../core/base/errors.js';
import { Skip } from '../../core/base/skip.js';
import { attempt, guarded } from '../../fs/errors.js';
import { exists, fsPath } from '../../fs/names.js';
import { isWithin, isWithinAny, nameOf, resolvePath, withSlashes } from '../../fs/paths.js';
import { isTemporaryName } from '../../fs/temporary.js';
import { readBlobs } from '../../git/blobs.js';
import { type ChangedFile, changesSince, isRegular, NO_MODE, stagedChanges } from '../../git/changes.js';
import { WorkTree } from '../../git/work-tree.js';
import type { FileConfig } from '../../walk/file-config.js';
import { listDirectory } from '../../walk/listing.js';
import { isPattern, PatternArgument } from '../../walk/pattern-argument.js';
import { skipOfKind } from '../../walk/walker.js';
import type { RunContext } from '../run-context.js';
import { limitToChangedLines } from './changed-lines.js';
import type { ScopedFile } from './scoped-file.js';
import { runStaged } from './staged.js';

/** The changes at or below the paths. */
function narrowed(context: RunContext, changes: readonly ChangedFile[], args: readonly string[]): ChangedFile[] {
  const { cwd } = context.walkOptions;
  const roots = new Set<string>();
  for (const arg of args) {
    const path = resolvePath(cwd, arg);
    const isKnown = exists(path) || changes.some((change) => isWithin(change.path, path));
    const list = (directory: string): ReturnType<typeof listDirectory> => attempt(() => listDirectory(directory)) ?? [];
    const pattern = withSlashes(arg);
    guarded(context.runReport.notices, path, () => {
      const matches = isKnown ? [path] : isPattern(pattern) ? new PatternArgument(pattern, cwd).matches(list) : [];
      if (matches.length === 0) throw new InputError('no such file or directory');
      for (const match of matches) roots.add(match);
    });
  }
  for (const root of roots) context.walker.folders.chosen.add(root);
  return changes.filter(({ path }) => isWithinAny(path, roots));
}

function configOf(context: RunContext, { path, mode }: ChangedFile, isBlob: boolean): FileConfig | Skip {
  if (!isRegular(mode)) return new Skip('a symlink or a submodule');
  if (isTemporaryName(nameOf(path))) {
    const message = "is trimline's own temporary file, which is not to be committed: git rm --cached takes it out";
    if (isBlob) context.runReport.notices.error({ path, message });
    context.temporary(path);
    return new Skip("trimline's temporary file", false);
  }
  // Git has chosen the file, so `.gitignore` has no say.
  const fileConfig = context.walker.configOnDisk(path, true);
  if (fileConfig instanceof Skip) return fileConfig;
  const stats = isBlob ? undefined : attempt(() => fs.lstatSync(fsPath(path)));
  if (isBlob ? !fileConfig.isFiltered : stats?.isFile()) return fileConfig;
  return (
    fileConfig.leftAlone ??
    (stats ? skipOfKind(stats) : new Skip(isBlob ? 'git stores it through a filter' : 'not checked out'))
  );
}

/** Gives a file's content in the scope: its staged blob, or else the working file. */
function readerOf(workTree: WorkTree, files: readonly ScopedFile[], isStaged: boolean): (file: ScopedFile) => Buffer {
  if (!isStaged) return ({ path }): Buffer => fs.readFileSync(fsPath(path));
  const ids = [...new Set(files.map(({ id }) => id))];
  const blobs = new Map(readBlobs(workTree, ids).map((blob, at) => [ids[at], blob]));
  return ({ id }): Buffer => blobs.get(id) as Buffer;
}

function changesIn(workTree: WorkTree, { options, walkOptions }: RunContext): ChangedFile[] {
  const { since, changedLines = false, gitignore } = options;
  try {
    return since === undefined
      ? stagedChanges(workTree, changedLines)
      : changesSince(workTree, since, changedLines, gitignore !== false);
  } catch (error) {
    // If git refuses the place itself, this says why, where `git diff` would blame its flags.
    WorkTree.around(walkOptions.cwd);
    throw error;
  }
}

export async function runGitScope(context: RunContext, paths: readonly string[]): Promise<void> {
  const { action, since, changedLines, stdin } = context.options;
  const { cwd } = context.walkOptions;
  if (stdin) throw new InputError('standard input cannot be used with --staged or --since');
  // A check runs at every commit and writes nothing, so it saves itself a process.
  const workTree = (action === 'check' ? WorkTree.presumedAround(cwd) : undefined) ?? WorkTree.around(cwd);
  const all = changesIn(workTree, context);
  const changes = all.filter(({ mode }) => mode !== NO_MODE);
  const pathsOf = (files: readonly ChangedFile[]): Set<string> => new Set(files.map(({ path }) => path));
  if (context.baselines)
    context.baselines.change = {
      added: pathsOf(changes.filter(({ bases }) => bases.length === 0)),
      removed: pathsOf(all.filter(({ mode }) => mode === NO_MODE)),
    };
  const named = narrowed(context, changes, paths);
  if (named.length < changes.length && paths.join() === '.') {
    const others = changes.length - named.length;
    const message = `${others} changed ${others === 1 ? 'file lies' : 'files lie'} outside this directory: name the repository's root to take all`;
    context.runReport.notices.warn({ path: '', message });
  }
  let files = named.flatMap((change): ScopedFile[] => {
    const fileConfig = configOf(context, change, since === undefined);
    if (!(fileConfig instanceof Skip)) return [{ ...change, fileConfig }];
    context.skipped(change.path, fileConfig);
    return [];
  });
  const read = readerOf(workTree, files, since === undefined);
  if (changedLines) files = limitToChangedLines(context, workTree, files, read);
  if (since !== undefined) for (const { path, fileConfig } of files) context.file(path, fileConfig);
  else await runStaged(context, workTree, files, read);
}
