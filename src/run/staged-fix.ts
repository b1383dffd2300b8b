import fs from 'node:fs';
import { sourceOf } from '../core/job.js';
import { unstagedPaths } from '../git/changes.js';
import type { Workspace } from '../git/index.js';
import { updateIndex, updatePendingIndex, writeBlobs } from '../git/staging.js';
import { hashOf } from '../store/file-source.js';
import { attempt } from '../store/fs-errors.js';
import type { Change } from '../store/index.js';
import { fsPath } from '../store/names.js';
import type { PackRecord } from '../store/pack.js';
import { targetOf } from '../store/replace.js';
import type { RunContext } from './context.js';
import type { StagedFix } from './staged.js';

/** The same fix for the working file, unless that holds unstaged work or is gone. */
function workingChange(context: RunContext, fix: StagedFix, isModified: () => boolean): Change | undefined {
  const { path, treatment } = fix.file;
  const bytes = attempt(() => fs.readFileSync(fsPath(path)));
  const isVerbatim = bytes?.equals(fix.blob);
  if (bytes === undefined || (!isVerbatim && isModified())) {
    context.ledger.notices.warn({
      path,
      message: 'only the staged copy is fixed, since the file has unstaged changes',
    });
    return undefined;
  }
  // Git may have converted its endings on checkout, and then it is fixed as it stands.
  const judgement = isVerbatim ? undefined : context.runner.judge.judge(path, treatment, sourceOf(bytes));
  const output = typeof judgement === 'object' ? judgement.repair(bytes).output : isVerbatim ? fix.output : bytes;
  return output.equals(bytes)
    ? undefined
    : { target: targetOf(path), before: sourceOf(bytes), after: sourceOf(output) };
}

function writeIndex(context: RunContext, workspace: Workspace, fixes: readonly StagedFix[]): void {
  const { writer } = context.runner;
  const ids = writeBlobs(
    workspace,
    fixes.map(({ output }) => output),
  );
  writer.save(
    fixes.map(({ file: { path, id }, blob }, index): PackRecord => {
      const content = sourceOf(blob);
      const before = hashOf(content);
      return {
        header: {
          kind: 'blob',
          path,
          size: blob.length,
          before,
          root: workspace.root,
          beforeId: id,
          afterId: ids[index],
        },
        content,
      };
    }),
  );
  const entries = fixes.map(({ file: { path, mode, id } }, index) => ({ path, mode, id: ids[index], oldId: id }));
  try {
    updateIndex(workspace, entries);
  } catch (error) {
    attempt(() => writer.save(entries.map(({ path }) => ({ header: { kind: 'void-blob', path, size: 0 } }))));
    throw error;
  }
  updatePendingIndex(workspace, entries);
}

/** Backs up and fixes the index, and then the working files. If the index cannot be written, nothing changes. */
export function commitStaged(context: RunContext, workspace: Workspace, fixes: readonly StagedFix[]): void {
  const { runner } = context;
  let modified: ReadonlySet<string> | undefined;
  const changes: Change[] = [];
  const ready = fixes.filter((fix) => {
    const { path } = fix.file;
    try {
      const change = workingChange(context, fix, () => {
        modified ??= unstagedPaths(workspace);
        return modified.has(path);
      });
      if (change) changes.push(change);
      return true;
    } catch (error) {
      runner.fail(path, error);
      runner.report(path, fix.found);
      return false;
    }
  });
  if (ready.length === 0) return;
  try {
    writeIndex(context, workspace, ready);
  } catch (error) {
    runner.fail('', error);
    for (const { file, found } of ready) runner.report(file.path, found);
    return;
  }
  for (const fix of ready) runner.reportFixed({ ...fix, path: fix.file.path });
  for (const [{ target }, error] of runner.writer.commit(changes)) runner.fail(target.path, error);
}
