import fs from 'node:fs';
import { InputError } from '../../core/base/errors.js';
import { sourceOf } from '../../core/base/lint-options.js';
import type { RuleId } from '../../core/base/settings.js';
import { PROPERTIES } from '../../core/properties/index.js';
import { attempt } from '../../fs/errors.js';
import { fsPath } from '../../fs/names.js';
import { isWithin, parentOf, resolvePath, withSlashes } from '../../fs/paths.js';
import { type ChangedFile, changesSince, isRegular, stagedChanges } from '../../git/changes.js';
import { readBlobs } from '../../git/staging.js';
import { Workspace } from '../../git/work-tree.js';
import type { Treatment } from '../../walk/file-config.js';
import { type Refusal, skip } from '../../walk/file-filter.js';
import { isPattern, listDirectory, matchPattern } from '../../walk/listing.js';
import { refusalOfKind } from '../../walk/walker.js';
import type { RunContext } from '../run-context.js';

export interface ScopedFile extends ChangedFile {
  readonly treatment: Treatment;
}

const WHOLE_FILE_RULES: readonly RuleId[] = [
  'end_of_line',
  'insert_final_newline',
  'charset',
  'empty_files',
  'blank_files',
];

/** The changes at or below the paths. */
function narrowed(context: RunContext, changes: readonly ChangedFile[], args: readonly string[]): ChangedFile[] {
  const { cwd } = context.selection;
  const roots = new Set<string>();
  for (const arg of args) {
    const path = resolvePath(cwd, arg);
    const isKnown = fs.existsSync(fsPath(path)) || changes.some((change) => isWithin(change.path, path));
    const list = (directory: string): ReturnType<typeof listDirectory> => attempt(() => listDirectory(directory)) ?? [];
    const matches = isKnown ? [path] : isPattern(withSlashes(arg)) ? matchPattern(withSlashes(arg), cwd, list) : [];
    if (matches.length === 0) context.ledger.notices.error({ path, message: 'no such file or directory' });
    for (const match of matches) roots.add(match);
  }
  const isNamed = (path: string): boolean => roots.has(path) || (parentOf(path) !== path && isNamed(parentOf(path)));
  return changes.filter(({ path }) => isNamed(path));
}

/** Confines each file to its changed lines, and lets it off the whole-file rules that it broke before the change. */
function confined(context: RunContext, workspace: Workspace, files: readonly ScopedFile[]): ScopedFile[] {
  const bases = readBlobs(
    workspace,
    files.flatMap(({ baseId }) => baseId ?? []),
  ).reverse();
  return files.map((file) => {
    const base = file.baseId === undefined ? undefined : bases.pop();
    if (base === undefined) return file;
    const lineless = { ...file.treatment, changedLines: [] };
    const before = attempt(() => context.runner.judge.judge(file.path, lineless, sourceOf(base), true));
    const broken = typeof before === 'object' ? before.verdict.findings.map(({ rule }) => rule) : [];
    const excused = broken.filter((rule) => WHOLE_FILE_RULES.includes(rule) || PROPERTIES[rule].isHouseStyle);
    const muted = [...(file.treatment.muted ?? []), ...excused];
    return { ...file, treatment: { ...file.treatment, changedLines: file.lines, muted } };
  });
}

function verdictOn(context: RunContext, { path, mode }: ChangedFile, isBlob: boolean): Treatment | Refusal {
  if (!isRegular(mode)) return skip('a symlink or a submodule');
  // Git has chosen the file, so `.gitignore` has no say.
  const verdict = context.selector.judge(path, true);
  if ('reason' in verdict) return verdict;
  if (isBlob) return verdict.isFiltered ? skip('git stores it through a filter') : verdict;
  const stats = attempt(() => fs.lstatSync(fsPath(path)));
  return stats === undefined ? skip('not checked out') : stats.isFile() ? verdict : refusalOfKind(stats);
}

export async function runGitScope(context: RunContext, paths: readonly string[]): Promise<void> {
  const { since, changedLines = false, gitignore, stdin } = context.options;
  if (stdin) throw new InputError('standard input cannot be used with --staged or --since');
  const workspace = Workspace.around(context.selection.cwd);
  const changes =
    since === undefined
      ? stagedChanges(workspace, changedLines)
      : changesSince(workspace, since, changedLines, gitignore !== false);
  const named = narrowed(context, changes, paths);
  if (named.length < changes.length && paths.join() === '.') {
    const others = changes.length - named.length;
    const message = `${others} changed ${others === 1 ? 'file lies' : 'files lie'} outside this directory: name the repository's root to take all`;
    context.ledger.notices.warn({ path: '', message });
  }
  let files = named.flatMap((change): ScopedFile[] => {
    const treatment = verdictOn(context, change, since === undefined);
    if (!('reason' in treatment)) return [{ ...change, treatment }];
    context.refused(change.path, treatment);
    return [];
  });
  if (changedLines) files = confined(context, workspace, files);
  if (since !== undefined) for (const { path, treatment } of files) context.file(path, treatment);
  else await (require('./staged.js') as typeof import('./staged.js')).runStaged(context, workspace, files);
}
