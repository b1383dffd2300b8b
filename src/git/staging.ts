import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../core/base/errors.js';
import { encodeName, splitNames } from '../fs/names.js';
import { resolvePath } from '../fs/paths.js';
import type { Workspace } from './work-tree.js';

/** The blobs' contents, in order, through one `git cat-file --batch`. */
export function readBlobs(workspace: Workspace, ids: readonly string[]): Buffer[] {
  if (ids.length === 0) return [];
  const output = workspace.git(['cat-file', '--batch', '--buffer'], { input: `${ids.join('\n')}\n` });
  let at = 0;
  return ids.map((id) => {
    const start = output.indexOf('\n', at) + 1;
    const [, kind, size] = output.toString('latin1', at, start - 1).split(' ');
    if (kind !== 'blob') throw new InputError(`git lacks the object ${id}`);
    at = start + Number(size) + 1;
    return output.subarray(start, at - 1);
  });
}

/** Stores the contents as they are, past any filter, with one git process. Returns their ids. */
export function writeBlobs(workspace: Workspace, contents: readonly Buffer[]): string[] {
  const commands = contents.flatMap((content) => [
    Buffer.from(`blob\nmark :1\ndata ${content.length}\n`),
    content,
    Buffer.from('\nget-mark :1\n'),
  ]);
  return workspace
    .git(['fast-import', '--quiet'], { input: Buffer.concat(commands) })
    .toString()
    .trim()
    .split('\n');
}

export interface IndexEntry {
  readonly path: string;
  readonly mode: string;
  readonly id: string;
  /** What tells git to leave the working file unread, as the `update-index` options that set it. */
  readonly flags?: readonly string[];
}

const FLAGS = ['--skip-worktree', '--assume-unchanged'];
const FLAGS_BY_TAG: Readonly<Record<string, readonly string[]>> = { S: [FLAGS[0]], h: [FLAGS[1]], s: FLAGS };

const namesOf = (workspace: Workspace, entries: readonly { path: string }[]): Buffer =>
  encodeName(entries.map((entry) => `${workspace.nameOf(entry.path)}\0`).join(''));

/** The merged entries, by path. */
export function readIndex(workspace: Workspace, env?: NodeJS.ProcessEnv): Map<string, IndexEntry> {
  const entries = new Map<string, IndexEntry>();
  for (const line of splitNames(workspace.git(['ls-files', '--stage', '-v', '-z'], { env }))) {
    const tab = line.indexOf('\t');
    const [tag, mode, id, stage] = line.slice(0, tab).split(' ');
    const file = workspace.pathOf(line.slice(tab + 1));
    if (stage === '0') entries.set(file, { path: file, mode, id, flags: FLAGS_BY_TAG[tag] });
  }
  return entries;
}

/** Sets all of the entries or none. */
export function updateIndex(workspace: Workspace, entries: readonly IndexEntry[], env?: NodeJS.ProcessEnv): void {
  const lines = entries.map((entry) => `${entry.mode} ${entry.id}\t${workspace.nameOf(entry.path)}\0`);
  const { ok, complaint } = workspace.tryGit(['update-index', '-z', '--index-info'], {
    input: encodeName(lines.join('')),
    env,
  });
  if (ok) {
    // A new entry starts without the flags of the old one.
    for (const flag of FLAGS) {
      const flagged = entries.filter(({ flags }) => flags?.includes(flag));
      if (flagged.length > 0)
        workspace.git(['update-index', flag, '-z', '--stdin'], { input: namesOf(workspace, flagged), env });
    }
    return;
  }
  const lock = /^Unable to create '(.*\.lock)': File exists/.exec(complaint)?.[1];
  const locked =
    'the index is locked, so nothing was changed: wait for the other git command, or remove this file if none runs';
  throw lock ? new InputError(locked, resolvePath(workspace.root, lock)) : new InputError(complaint);
}

/**
 * `git commit <path>` commits from a throwaway index, while the real one waits, already written, in `index.lock`.
 * Unless that gets the fixed blobs too, the old ones show up as staged after the commit.
 */
export function updatePendingIndex(
  workspace: Workspace,
  entries: readonly (IndexEntry & { readonly oldId: string })[],
): void {
  const own = resolvePath(workspace.root, process.env.GIT_INDEX_FILE ?? '');
  if (!/^next-index-\d+\.lock$/.test(path.basename(own))) return;
  const env = { GIT_INDEX_FILE: path.join(path.dirname(own), 'index.lock') };
  if (!fs.existsSync(env.GIT_INDEX_FILE)) {
    throw new InputError('cannot fix a commit of named paths here: stage them with git add, then commit again');
  }
  const pending = readIndex(workspace, env);
  updateIndex(
    workspace,
    entries.filter((entry) => pending.get(entry.path)?.id === entry.oldId),
    env,
  );
}

/** Records the working files' new times in the index, without which git's plumbing takes them for modified. */
export function refreshIndex(workspace: Workspace, files: readonly { path: string }[]): void {
  const options = { input: namesOf(workspace, files), env: { GIT_LITERAL_PATHSPECS: '1' } };
  if (files.length > 0)
    workspace.tryGit(['add', '--refresh', '--pathspec-from-file=-', '--pathspec-file-nul'], options);
}

/** `commit -a` and `commit <path>` show their hook an index that is gone if the commit fails. */
export const isThrowaway = (indexFile: string | undefined): boolean => indexFile?.endsWith('.lock') === true;
