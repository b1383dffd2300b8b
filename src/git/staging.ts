import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../core/base/errors.js';
import { encodeName, splitNames } from '../fs/names.js';
import { resolvePath } from '../fs/paths.js';
import type { WorkTree } from './work-tree.js';

export interface IndexEntry {
  readonly path: string;
  readonly mode: string;
  readonly id: string;
  /** What tells git to leave the working file unread, as the `update-index` options that set it. */
  readonly flags?: readonly string[];
}

const FLAGS = ['--skip-worktree', '--assume-unchanged'];
const FLAGS_BY_TAG: Readonly<Record<string, readonly string[]>> = { S: [FLAGS[0]], h: [FLAGS[1]], s: FLAGS };

const namesOf = (workTree: WorkTree, entries: readonly { path: string }[]): Buffer =>
  encodeName(entries.map((entry) => `${workTree.nameOf(entry.path)}\0`).join(''));

/** The merged entries, by path. */
export function readIndex(workTree: WorkTree, env?: NodeJS.ProcessEnv): Map<string, IndexEntry> {
  const entries = new Map<string, IndexEntry>();
  for (const line of splitNames(workTree.git(['ls-files', '--stage', '-v', '-z'], { env }))) {
    const tab = line.indexOf('\t');
    const [tag, mode, id, stage] = line.slice(0, tab).split(' ');
    const file = workTree.pathOf(line.slice(tab + 1));
    if (stage === '0') entries.set(file, { path: file, mode, id, flags: FLAGS_BY_TAG[tag] });
  }
  return entries;
}

/** Sets all of the entries or none. */
function setEntries(workTree: WorkTree, entries: readonly IndexEntry[], env?: NodeJS.ProcessEnv): void {
  const lines = entries.map((entry) => `${entry.mode} ${entry.id}\t${workTree.nameOf(entry.path)}\0`);
  const { ok, complaint } = workTree.tryGit(['update-index', '-z', '--index-info'], {
    input: encodeName(lines.join('')),
    // Git would outlive a kill, and take the end of a pipe for the end of a path.
    inputDirectory: workTree.gitDirectory,
    env,
  });
  if (ok) {
    workTree.forgetIndex();
    // A new entry starts without the flags of the old one.
    for (const flag of FLAGS) {
      const flagged = entries.filter(({ flags }) => flags?.includes(flag));
      if (flagged.length > 0)
        workTree.git(['update-index', flag, '-z', '--stdin'], { input: namesOf(workTree, flagged), env });
    }
    return;
  }
  const lock = /^Unable to create '(.*\.lock)': File exists/.exec(complaint)?.[1];
  const locked =
    'the index is locked, so nothing was changed: wait for the other git command, or remove this file if none runs';
  throw lock ? new InputError(locked, resolvePath(workTree.root, lock)) : new InputError(complaint);
}

export interface IndexUpdate {
  readonly path: string;
  /** What the index held when the update was decided on, if anything. */
  readonly oldId: string | undefined;
  readonly id: string;
}

/** Makes the updates, but for the paths that have been staged anew meanwhile, which it returns. */
export function updateIndex(workTree: WorkTree, updates: readonly IndexUpdate[], env?: NodeJS.ProcessEnv): Set<string> {
  const index = readIndex(workTree, env);
  const overtaken = new Set(updates.filter(({ path, oldId }) => index.get(path)?.id !== oldId).map(({ path }) => path));
  const entries = updates
    .filter(({ path }) => !overtaken.has(path))
    .map(({ path, id }): IndexEntry => ({ mode: '100644', ...index.get(path), path, id }));
  setEntries(workTree, entries, env);
  return overtaken;
}

/**
 * `git commit <path>` commits from a throwaway index, while the real one waits, already written, in `index.lock`.
 * Unless that gets the fixed blobs too, the old ones show up as staged after the commit.
 */
export function updatePendingIndex(workTree: WorkTree, updates: readonly IndexUpdate[]): void {
  const own = resolvePath(workTree.root, process.env.GIT_INDEX_FILE ?? '');
  if (!/^next-index-\d+\.lock$/.test(path.basename(own))) return;
  const env = { GIT_INDEX_FILE: path.join(path.dirname(own), 'index.lock') };
  if (!fs.existsSync(env.GIT_INDEX_FILE)) {
    throw new InputError('cannot fix a commit of named paths here: stage them with git add, then commit again');
  }
  updateIndex(workTree, updates, env);
}

/** Records the working files' new times in the index, without which git's plumbing takes them for modified. */
export function refreshIndex(workTree: WorkTree, files: readonly { path: string }[]): void {
  const options = { input: namesOf(workTree, files), env: { GIT_LITERAL_PATHSPECS: '1' } };
  if (files.length > 0) workTree.tryGit(['add', '--refresh', '--pathspec-from-file=-', '--pathspec-file-nul'], options);
}

/** `commit -a` and `commit <path>` show their hook an index that is gone if the commit fails. */
export const isThrowaway = (indexFile: string | undefined): boolean => indexFile?.endsWith('.lock') === true;
