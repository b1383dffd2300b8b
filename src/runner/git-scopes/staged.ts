import { sourceOf } from '../../core/base/source.js';
import type { WorkTree } from '../../git/work-tree.js';
import type { RunContext } from '../run-context.js';
import { blobSource, type ScopedFile, type StagedFix } from './scoped-file.js';
import { commitStaged } from './staged-fix.js';

/** Judges the blobs in the index, not the working files. */
export async function runStaged(
  context: RunContext,
  workTree: WorkTree,
  files: readonly ScopedFile[],
  blobOf: (file: ScopedFile) => Buffer,
): Promise<void> {
  const { runner } = context;
  const fixes = files.flatMap((file): StagedFix[] => {
    const blob = blobOf(file);
    try {
      const fixable = runner.lint(file.path, file.fileConfig, blobSource(blob), true);
      return fixable ? [{ ...fixable.linter.fix(blob, fixable.found), file, blob, found: fixable.found }] : [];
    } catch (error) {
      runner.fail(file.path, error);
      return [];
    }
  });
  const accepted: StagedFix[] = [];
  for (const fix of fixes) {
    const change = { before: sourceOf(fix.blob), after: sourceOf(fix.output) };
    if (context.mayWrite && (await context.confirms(fix.file.path, change, fixes.length))) accepted.push(fix);
    else runner.report(fix.file.path, fix.found);
  }
  if (accepted.length > 0) await context.writing(() => commitStaged(context, workTree, accepted));
}
