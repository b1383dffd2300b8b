import fs from 'node:fs';
import type { PackRecord } from '../../backup/pack.js';
import type { Change } from '../../backup/writer.js';
import { sourceOf } from '../../core/base/lint-options.js';
import { attempt } from '../../fs/errors.js';
import { hashOf } from '../../fs/file-source.js';
import { fsPath } from '../../fs/names.js';
import { resolvePath } from '../../fs/paths.js';
import { targetOf } from '../../fs/replace.js';
import { unstagedPaths } from '../../git/changes.js';
import {
  type IndexEntry,
  readIndex,
  refreshIndex,
  updateIndex,
  updatePendingIndex,
  writeBlobs,
} from '../../git/staging.js';
import type { Workspace } from '../../git/work-tree.js';
import type { RunContext } from '../run-context.js';
import type { StagedFix } from './staged.js';

/** The same fix for the working file, unless that holds unstaged work or is gone. */
function workingChange(context: RunContext, fix: StagedFix, isModified: () => boolean): Change | undefined {
  const { path, treatment } = fix.file;
  if (!attempt(() => fs.lstatSync(fsPath(path)).isFile())) return undefined;
  const bytes = fs.readFileSync(fsPath(path));
  const isVerbatim = bytes.equals(fix.blob);
  if (!isVerbatim && isModified()) {
    const message =
      'only the staged copy is fixed, since the file has unstaged changes; fix without --staged does the rest';
    context.ledger.notices.warn({ path, message });
    return undefined;
  }
  // Where git converts the file on checkout, it is fixed as it stands.
  const isAlike = isVerbatim && treatment.convertedBy === undefined;
  const judgement = isAlike ? undefined : context.runner.judge.judge(path, treatment, sourceOf(bytes));
  const output = typeof judgement === 'object' ? judgement.repair(bytes).output : isAlike ? fix.output : bytes;
  return output.equals(bytes)
    ? undefined
    : { target: targetOf(path), before: sourceOf(bytes), after: sourceOf(output) };
}

function writeIndex(
  context: RunContext,
  workspace: Workspace,
  fixes: readonly StagedFix[],
  index: ReadonlyMap<string, IndexEntry>,
): void {
  const { writer } = context.runner;
  const ids = writeBlobs(
    workspace,
    fixes.map(({ output }) => output),
  );
  writer.save(
    fixes.map(({ file: { path, id }, blob }, at): PackRecord => {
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
          afterId: ids[at],
          index: process.env.GIT_INDEX_FILE && resolvePath(workspace.root, process.env.GIT_INDEX_FILE),
        },
        content,
      };
    }),
  );
  const entries = fixes.map(({ file: { path, mode, id } }, at) => ({
    path,
    mode,
    id: ids[at],
    oldId: id,
    flags: index.get(path)?.flags,
  }));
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
  const index = readIndex(workspace);
  let modified: ReadonlySet<string> | undefined;
  const changes: Change[] = [];
  const ready = fixes.filter((fix) => {
    const { path } = fix.file;
    try {
      const change = workingChange(context, fix, () => {
        modified ??= unstagedPaths(workspace);
        // Git does not look at a flagged file, so it cannot say that the difference is only its own conversion.
        return modified.has(path) || index.get(path)?.flags !== undefined;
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
    writeIndex(context, workspace, ready, index);
  } catch (error) {
    runner.fail('', error);
    for (const { file, found } of ready) runner.report(file.path, found);
    return;
  }
  for (const fix of ready) runner.reportFixed({ ...fix, path: fix.file.path });
  for (const [{ target }, error] of runner.writer.commit(changes)) runner.fail(target.path, error);
  refreshIndex(
    workspace,
    changes.map(({ target }) => target),
  );
}
