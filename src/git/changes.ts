import fs from 'node:fs';
import os from 'node:os';
import type { Range } from '../core/base/bytes.js';
import { InputError } from '../core/base/errors.js';
import { attempt } from '../fs/errors.js';
import { decodeName, encodeName, splitNames } from '../fs/names.js';
import { readTextFile } from '../fs/text-file.js';
import { unquote } from './quoting.js';
import type { WorkTree } from './work-tree.js';

/** A blob that a file was changed from. */
export interface Base {
  readonly id: string;
  /** The added and changed lines, if they were asked for. An empty range lies just after a deletion. */
  readonly lines: readonly Range[];
}

export interface ChangedFile {
  readonly path: string;
  /** Git's mode of the new side, such as 100644. */
  readonly mode: string;
  /** The staged blob. */
  readonly id: string;
  /** None for a new file, and in a merge one for each parent that has it. */
  readonly bases: readonly Base[];
}

export const isRegular = (mode: string): boolean => mode.startsWith('100');

/** Of a path that the change deletes or renames. */
export const NO_MODE = '000000';

/** Overrides whatever a user's config could change in the output. */
const DIFF = [
  'diff',
  '-O/dev/null',
  '--no-ext-diff',
  '--no-textconv',
  '--no-color',
  '--no-relative',
  '--ignore-submodules=dirty',
];
const RENAMES = ['-M', '-l0'];
const PATCH = [
  '--diff-algorithm=myers',
  '--indent-heuristic',
  '-U0',
  '--text',
  '--inter-hunk-context=0',
  '--src-prefix=a/',
  '--dst-prefix=b/',
  '--diff-filter=MR',
];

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
      // A hunk that adds nothing names the line before it.
      const first = Number(start) + (count === '0' ? 1 : 0);
      if (start) ranges?.push({ start: first, end: first + Number(count) });
    }
    at = end;
  }
  return found;
}

function diff(
  workTree: WorkTree,
  sides: readonly string[],
  wantsLines: boolean,
  env?: NodeJS.ProcessEnv,
): ChangedFile[] {
  const command = ['-c', 'diff.autoRefreshIndex=true', ...DIFF, ...(wantsLines ? RENAMES : ['--no-renames'])];
  const fields = splitNames(workTree.git([...command, '--raw', '-z', '--no-abbrev', ...sides, '--'], { env }));
  const lines = wantsLines ? linesByName(workTree.git([...command, ...PATCH, ...sides, '--'], { env })) : undefined;
  const files: ChangedFile[] = [];
  for (let index = 0; index < fields.length; ) {
    const [, mode, baseId, id, [status]] = fields[index].split(' ');
    index += status === 'R' ? 3 : 2;
    const name = fields[index - 1];
    const file = { path: workTree.pathOf(name), mode, id };
    if (status === 'R') files.push({ path: workTree.pathOf(fields[index - 2]), mode: NO_MODE, id: '', bases: [] });
    if (status === 'M' || status === 'R')
      files.push({ ...file, bases: [{ id: baseId, lines: lines?.get(name) ?? [] }] });
    else if ('ATD'.includes(status)) files.push({ ...file, bases: [] });
  }
  return files;
}

/** What the next commit changes: in a merge, what differs from every parent. Unmerged entries are left out. */
export function stagedChanges(workTree: WorkTree, wantsLines: boolean): ChangedFile[] {
  let changes = diff(workTree, ['--cached'], wantsLines);
  const mergeHeads = attempt(() => readTextFile(`${workTree.gitDirectory}/MERGE_HEAD`))?.match(/^[\da-f]+$/gm) ?? [];
  for (const head of mergeHeads) {
    const theirs = new Map(diff(workTree, ['--cached', head], wantsLines).map(({ path, bases }) => [path, bases]));
    changes = changes.flatMap((change) => {
      const bases = theirs.get(change.path);
      return bases ? { ...change, bases: [...change.bases, ...bases] } : [];
    });
  }
  return changes;
}

/** The paths whose working file differs from the index. */
export const unstagedPaths = (workTree: WorkTree): Set<string> =>
  new Set(
    splitNames(workTree.git([...DIFF, '--name-only', '--no-renames', '-z'])).map((name) => workTree.pathOf(name)),
  );

function mergeBase(workTree: WorkTree, ref: string): string {
  const commitOf = (name: string): string | undefined =>
    workTree.ask('rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{commit}`);
  const commit = commitOf(ref);
  const base = commit && workTree.ask('merge-base', commit, 'HEAD');
  if (base) return base;
  if ((commit || ref === 'HEAD') && !commitOf('HEAD')) {
    return workTree.git(['hash-object', '-t', 'tree', '--stdin'], { input: '' }).toString().trim();
  }
  const fault = commit ? `"${ref}" shares no history with HEAD` : `unknown ref "${ref}"`;
  if (workTree.ask('rev-parse', '--is-shallow-repository') !== 'true') throw new InputError(fault);
  const fetch = "git fetch --unshallow origin '+refs/heads/*:refs/remotes/origin/*'";
  throw new InputError(`${fault} in this shallow clone: run ${fetch} (on GitHub Actions, set fetch-depth: 0)`);
}

/** Git pairs a moved file with its old self only once it is in an index, so it gets a copy that holds the new names. */
function diffWithUntracked(workTree: WorkTree, base: string, untracked: readonly string[]): ChangedFile[] {
  const directory = fs.mkdtempSync(`${os.tmpdir()}/trimline-`);
  try {
    const env = { GIT_INDEX_FILE: `${directory}/index`, GIT_LITERAL_PATHSPECS: '1' };
    const index = workTree.gitPath('index');
    if (fs.existsSync(index)) fs.cpSync(index, env.GIT_INDEX_FILE, { preserveTimestamps: true });
    const add = ['add', '--intent-to-add', '--force', '--pathspec-from-file=-', '--pathspec-file-nul'];
    workTree.tryGit(add, { env, input: encodeName(untracked.join('\0')) });
    return diff(workTree, [base], true, env);
  } finally {
    fs.rmSync(directory, { recursive: true, force: true });
  }
}

/** The working files that differ from the merge base with `ref`, untracked ones included. */
export function changesSince(
  workTree: WorkTree,
  ref: string,
  wantsLines: boolean,
  usesIgnores: boolean,
): ChangedFile[] {
  const base = mergeBase(workTree, ref);
  const others = workTree.git(['ls-files', '--others', '-z', ...(usesIgnores ? ['--exclude-standard'] : [])]);
  const untracked = splitNames(others).filter((name) => !name.endsWith('/'));
  const hasMoves = wantsLines && untracked.length > 0;
  const changed = hasMoves ? diffWithUntracked(workTree, base, untracked) : diff(workTree, [base], wantsLines);
  const known = new Set(changed.flatMap(({ path, mode }) => (mode === NO_MODE ? [] : path)));
  const added = untracked.map((name) => ({ path: workTree.pathOf(name), mode: '100644', id: '', bases: [] }));
  return [...changed, ...added.filter(({ path }) => !known.has(path))];
}
