import fs from 'node:fs';
import { restage } from '../../backup/restage.js';
import type { Change } from '../../backup/writer.js';
import { InputError } from '../../core/base/errors.js';
import { Skip } from '../../core/base/skip.js';
import { sourceOf } from '../../core/base/source.js';
import { attempt } from '../../fs/errors.js';
import { hashOf } from '../../fs/file-source.js';
import { fileIdOf, fsPath } from '../../fs/names.js';
import { relativePath } from '../../fs/paths.js';
import { targetOf } from '../../fs/replace.js';
import { unstagedPaths } from '../../git/changes.js';
import { readIndex, refreshIndex } from '../../git/staging.js';
import type { WorkTree } from '../../git/work-tree.js';
import { failed, fixed, unfixed } from '../outcome.js';
import type { RunContext } from '../run-context.js';
import { blobSource, type StagedFix } from './scoped-file.js';

function warnOfWorkingFile({ runReport }: RunContext, path: string, cause: string): void {
  runReport.notices.warn({ path, message: `only the staged copy is fixed, since the file ${cause}` });
}

/** The same fix for the working file, unless that holds unstaged work or is gone. */
function workingChange(context: RunContext, fix: StagedFix, isModified: (path: string) => boolean): Change | undefined {
  const { path, fileConfig } = fix.file;
  if (!attempt(() => fs.lstatSync(fsPath(path)).isFile())) return undefined;
  const bytes = fs.readFileSync(fsPath(path));
  const isVerbatim = bytes.equals(fix.blob);
  if (!isVerbatim && isModified(path)) {
    warnOfWorkingFile(context, path, 'has unstaged changes; fix without --staged does the rest');
    return undefined;
  }
  // Where git converts the file on checkout, it is fixed as it stands.
  const isAlike = isVerbatim && !fileConfig.settings.conversion && !fileConfig.settings.workingEncoding;
  const known = { ...fileConfig, isStoredWithCrlf: fix.blob.includes('\r\n') };
  const linter = isAlike ? undefined : context.jobs.linters.for(path, known, sourceOf(bytes));
  const result = linter === undefined ? fix : linter instanceof Skip ? linter : linter.checkAndFix(bytes);
  if (result instanceof Skip) {
    warnOfWorkingFile(context, path, `is skipped: ${result.reason}`);
    return undefined;
  }
  const { output } = result;
  return output.equals(bytes)
    ? undefined
    : { target: targetOf(path), before: sourceOf(bytes), after: sourceOf(output) };
}

/** The paths whose working file differs from the index, or may. */
function modifiedPaths(workTree: WorkTree): Set<string> {
  // Git does not look at a flagged file, so it cannot say that the difference is only its own conversion.
  const flagged = [...readIndex(workTree).values()].filter(({ flags }) => flags !== undefined);
  return new Set([...unstagedPaths(workTree), ...flagged.map(({ path }) => path)]);
}

/** Hard links are one working file, which can take only one text. */
function oneForEachFile(context: RunContext, changes: readonly Change[]): Change[] {
  const chosen = new Map<string, Change>();
  for (const change of changes) {
    const { path, stats } = change.target;
    const id = stats.nlink > 1 ? fileIdOf(path) : path;
    const first = chosen.get(id);
    if (first === undefined) chosen.set(id, change);
    else if (hashOf(first.after) !== hashOf(change.after)) {
      const link = relativePath(context.walkOptions.cwd, first.target.path);
      warnOfWorkingFile(context, path, `is a hard link to ${link}, whose fix differs`);
    }
  }
  return [...chosen.values()];
}

/** Backs up and fixes the index, and then the working files. If the index cannot be written, nothing changes. */
export function commitStaged(context: RunContext, workTree: WorkTree, fixes: readonly StagedFix[]): void {
  const { jobs } = context;
  let modified: ReadonlySet<string> | undefined;
  const isModified = (path: string): boolean => {
    modified ??= modifiedPaths(workTree);
    return modified.has(path);
  };
  const ready = new Map<StagedFix, Change | undefined>();
  for (const fix of fixes) {
    try {
      ready.set(fix, workingChange(context, fix, isModified));
    } catch (error) {
      jobs.fixes.leave(fix.fixable, error);
    }
  }
  if (ready.size === 0) return;
  let overtaken: ReadonlySet<string>;
  try {
    const blobs = [...ready.keys()].map(({ file, blob, output }) => ({ ...file, before: blob, after: output }));
    overtaken = restage(jobs.fixes.writer, workTree, blobs);
  } catch (error) {
    jobs.settle(failed('', error));
    for (const { fixable } of ready.keys()) jobs.settle(unfixed(fixable));
    return;
  }
  const changes: Change[] = [];
  for (const [fix, change] of ready) {
    if (overtaken.has(fix.file.path)) {
      jobs.fixes.leave(fix.fixable, new InputError('staged anew while it was being fixed, so it is left alone'));
      continue;
    }
    context.runFiles?.add(fix.file.path, fix.file.fileConfig, blobSource(fix.output));
    jobs.settle(fixed(fix.fixable, fix));
    if (change) changes.push(change);
  }
  for (const [{ target }, error] of jobs.fixes.writer.commit(oneForEachFile(context, changes)))
    jobs.settle(failed(target.path, error));
  refreshIndex(
    workTree,
    changes.map(({ target }) => target),
  );
}
