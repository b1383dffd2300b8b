import { sourceOf } from '../../core/base/source.js';
import { toBlob } from '../../core/git/conversion.js';
import type { WorkTree } from '../../git/work-tree.js';
import { failedAfterCheck, unfixed } from '../outcome.js';
import type { RunContext } from '../run-context.js';
import { blobSource, forBlob, type ScopedFile, type StagedFix } from './scoped-file.js';
import { commitStaged } from './staged-fix.js';

/** Judges the blobs in the index, not the working files. */
export async function runStaged(
  context: RunContext,
  workTree: WorkTree,
  files: readonly ScopedFile[],
  blobOf: (file: ScopedFile) => Buffer,
): Promise<void> {
  const { jobs } = context;
  for (const file of files) context.meet(file);
  const cleared = context.cleared(files);
  // The run starts anew after that.
  if (context.leftovers.putBack.length > 0) return;
  const fixes = cleared.flatMap((file): StagedFix[] => {
    const blob = blobOf(file);
    const source = blobSource(blob);
    context.runFiles?.add(file.path, file.fileConfig, source);
    const fixable = jobs.runOn({ path: file.path, fileConfig: forBlob(file.fileConfig), isBlob: true }, source);
    if (fixable === undefined) return [];
    try {
      const fix = fixable.linter.fix(blob, fixable.result);
      return [{ ...fix, output: toBlob(file.fileConfig.settings.conversion, fix.output, blob), file, blob, fixable }];
    } catch (error) {
      jobs.settle(failedAfterCheck(file.path, error));
      return [];
    }
  });
  const accepted: StagedFix[] = [];
  for (const fix of fixes) {
    const change = { before: sourceOf(fix.blob), after: sourceOf(fix.output) };
    if (context.mayWrite && (await context.confirms(fix.file.path, change, fixes.length))) accepted.push(fix);
    else jobs.settle(unfixed(fix.fixable));
  }
  if (accepted.length > 0) await context.writing(() => commitStaged(context, workTree, accepted));
}
