import fs from 'node:fs';
import os from 'node:os';
import type { Range } from '../core/base/bytes.js';
import { InputError } from '../core/base/errors.js';
import { decodeName, encodeName, splitNames } from '../fs/names.js';
import { unquote } from './quoting.js';
import type { Workspace } from './work-tree.js';

export interface ChangedFile {
  readonly path: string;
  /** Git's mode of the new side, such as 100644. */
  readonly mode: string;
  /** The staged blob. */
  readonly id: string;
  /** The blob that it was changed from. Left out for a new file. */
  readonly baseId?: string;
  /** Its added and changed lines, when they were asked for and it is not new. */
  readonly lines?: readonly Range[];
}

export const isRegular = (mode: string): boolean => mode.startsWith('100');

/** Overrides whatever a user's config could change in the output. */
const DIFF = ['diff', '--no-ext-diff', '--no-textconv', '--no-color', '--no-relative', '--ignore-submodules=dirty'];
const PATCH = ['-U0', '--text', '--inter-hunk-context=0', '--src-prefix=a/', '--dst-prefix=b/', '--diff-filter=MR'];

function linesByName(patch: Buffer): Map<string, Range[]> {
  const found = new Map<string, Range[]>();
  let ranges: Range[] | undefined;
  // Content lines start with a sign, so only a file's header, before its first hunk, can hold its name.
  for (let at = 0; at < patch.length; ) {
    const end = patch.indexOf('\n', at) + 1 || patch.length;
    const opening = patch.toString('latin1', at, Math.min(end, at + 80));
    if (opening.startsWith('diff ')) ranges = undefined;
    else if (ranges === undefined && opening.startsWith('+++ ')) {
      ranges = [];
      found.set(unquote(decodeName(patch.subarray(at + 4, end - 1)).replace(/\t$/, '')).slice('b/'.length), ranges);
    } else {
      const [, start, count = '1'] = /^@@ -\S+ \+(\d+)(?:,(\d+))?/.exec(opening) ?? [];
      if (start && count !== '0') ranges?.push({ start: Number(start), end: Number(start) + Number(count) });
    }
    at = end;
  }
  return found;
}

function diff(
  workspace: Workspace,
  sides: readonly string[],
  wantsLines: boolean,
  env?: NodeJS.ProcessEnv,
): ChangedFile[] {
  const command = ['-c', 'diff.autoRefreshIndex=true', ...DIFF, wantsLines ? '-M' : '--no-renames'];
  const fields = splitNames(workspace.git([...command, '--raw', '-z', '--no-abbrev', ...sides, '--'], { env }));
  const lines = wantsLines ? linesByName(workspace.git([...command, ...PATCH, ...sides, '--'], { env })) : undefined;
  const files: ChangedFile[] = [];
  for (let index = 0; index < fields.length; ) {
    const [, mode, baseId, id, [status]] = fields[index].split(' ');
    index += status === 'R' ? 3 : 2;
    const name = fields[index - 1];
    const file = { path: workspace.pathOf(name), mode, id };
    if (status === 'M' || status === 'R') files.push({ ...file, baseId, lines: lines && (lines.get(name) ?? []) });
    else if (status === 'A' || status === 'T') files.push(file);
  }
  return files;
}

/** What the next commit changes. Unmerged entries are left out. */
export const stagedChanges = (workspace: Workspace, wantsLines: boolean): ChangedFile[] =>
  diff(workspace, ['--cached'], wantsLines);

/** The paths whose working file differs from the index. */
export const unstagedPaths = (workspace: Workspace): Set<string> =>
  new Set(
    splitNames(workspace.git([...DIFF, '--name-only', '--no-renames', '-z'])).map((name) => workspace.pathOf(name)),
  );

function mergeBase(workspace: Workspace, ref: string): string {
  const commitOf = (name: string): string | undefined =>
    workspace.ask('rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{commit}`);
  const commit = commitOf(ref);
  const base = commit && workspace.ask('merge-base', commit, 'HEAD');
  if (base) return base;
  if ((commit || ref === 'HEAD') && !commitOf('HEAD')) {
    return workspace.git(['hash-object', '-t', 'tree', '--stdin'], { input: '' }).toString().trim();
  }
  const fault = commit ? `"${ref}" shares no history with HEAD` : `unknown ref "${ref}"`;
  if (workspace.ask('rev-parse', '--is-shallow-repository') !== 'true') throw new InputError(fault);
  const fetch = "git fetch --unshallow origin '+refs/heads/*:refs/remotes/origin/*'";
  throw new InputError(`${fault} in this shallow clone: run ${fetch} (on GitHub Actions, set fetch-depth: 0)`);
}

/** Git pairs a moved file with its old self only once it is in an index, so it gets a copy that holds the new names. */
function diffWithUntracked(workspace: Workspace, base: string, untracked: readonly string[]): ChangedFile[] {
  const directory = fs.mkdtempSync(`${os.tmpdir()}/trimline-`);
  try {
    const env = { GIT_INDEX_FILE: `${directory}/index`, GIT_LITERAL_PATHSPECS: '1' };
    const index = workspace.gitPath('index');
    if (fs.existsSync(index)) fs.cpSync(index, env.GIT_INDEX_FILE, { preserveTimestamps: true });
    const add = ['add', '--intent-to-add', '--force', '--pathspec-from-file=-', '--pathspec-file-nul'];
    workspace.tryGit(add, { env, input: encodeName(untracked.join('\0')) });
    return diff(workspace, [base], true, env);
  } finally {
    fs.rmSync(directory, { recursive: true, force: true });
  }
}

/** The working files that differ from the merge base with `ref`, untracked ones included. */
export function changesSince(
  workspace: Workspace,
  ref: string,
  wantsLines: boolean,
  usesIgnores: boolean,
): ChangedFile[] {
  const base = mergeBase(workspace, ref);
  const others = workspace.git(['ls-files', '--others', '-z', ...(usesIgnores ? ['--exclude-standard'] : [])]);
  const untracked = splitNames(others).filter((name) => !name.endsWith('/'));
  const hasMoves = wantsLines && untracked.length > 0;
  const changed = hasMoves ? diffWithUntracked(workspace, base, untracked) : diff(workspace, [base], wantsLines);
  const known = new Set(changed.map(({ path }) => path));
  const added = untracked.map((name) => ({ path: workspace.pathOf(name), mode: '100644', id: '' }));
  return [...changed, ...added.filter(({ path }) => !known.has(path))];
}
