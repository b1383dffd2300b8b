import { fixableCount } from '../core/base/findings.js';
import { SCAN_LIMIT } from '../core/base/limits.js';
import type { Job, Source } from '../core/base/lint-options.js';
import { checkSource, pipelineFor, type Repair } from '../core/linter/linter.js';
import { unverified } from '../core/linter/pipeline.js';
import { wholeFileSource } from '../fs/file-source.js';
import { Draft, type Target } from '../fs/replace.js';

export interface LargeRepair extends Omit<Repair, 'output'> {
  readonly draft: Draft;
  readonly after: Source;
}

/** Fixes a file too large for memory into a draft beside it, and verifies that by checking it afresh. */
export function repairLarge(source: Source, job: Job, target: Target): LargeRepair {
  const draft = new Draft(target.path, target.stats);
  try {
    const pipeline = pipelineFor(source, job, (bytes) => draft.write(bytes));
    if (typeof pipeline === 'string') throw unverified('the file turned binary');
    pipeline.run();
    draft.seal(true);
    const after = wholeFileSource(draft.path);
    const remaining = checkSource(after, job);
    // A file that has shrunk below the scan limit may have safe fixes now that it had not before.
    const isScannedNow = pipeline.file.unscannable !== undefined && after.size <= SCAN_LIMIT;
    if (typeof remaining === 'string' || (fixableCount(remaining.counts, job.unsafe) > 0 && !isScannedNow)) {
      throw unverified('it did not settle');
    }
    return { draft, after, remaining, guess: pipeline.guess };
  } catch (error) {
    draft.discard();
    throw error;
  }
}
