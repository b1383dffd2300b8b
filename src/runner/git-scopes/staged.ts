import type { Verdict } from '../../core/base/findings.js';
import { sourceOf } from '../../core/base/lint-options.js';
import type { Repair } from '../../core/linter/linter.js';
import { readBlobs } from '../../git/staging.js';
import type { Workspace } from '../../git/work-tree.js';
import type { RunContext } from '../run-context.js';
import type { ScopedFile } from './index.js';

export interface StagedFix extends Repair {
  readonly file: ScopedFile;
  readonly blob: Buffer;
  readonly found: Verdict;
}

/** Judges the blobs in the index, not the working files. */
export async function runStaged(
  context: RunContext,
  workspace: Workspace,
  files: readonly ScopedFile[],
): Promise<void> {
  const { runner } = context;
  const blobs = readBlobs(
    workspace,
    files.map(({ id }) => id),
  );
  const fixes: StagedFix[] = [];
  for (const [index, file] of files.entries()) {
    const blob = blobs[index];
    const source = sourceOf(blob);
    try {
      const judgement = runner.assess(file.path, file.treatment, source, true);
      if (judgement === undefined || !runner.wantsFix(file.path, judgement, source)) continue;
      const fix = { ...judgement.repair(blob), file, blob, found: judgement.verdict };
      if (context.mayWrite && (await context.confirms(file.path, { before: source, after: sourceOf(fix.output) })))
        fixes.push(fix);
      else runner.report(file.path, fix.found);
    } catch (error) {
      runner.fail(file.path, error);
    }
  }
  if (fixes.length > 0)
    (require('./staged-fix.js') as typeof import('./staged-fix.js')).commitStaged(context, workspace, fixes);
}
