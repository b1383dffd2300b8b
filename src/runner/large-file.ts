import { fixableCount } from '../core/base/findings.js';
import { SCAN_LIMIT } from '../core/base/limits.js';
import { Skip } from '../core/base/skip.js';
import type { Source } from '../core/base/source.js';
import type { FixResult, Linter } from '../core/linter/linter.js';
import { unverified } from '../core/linter/pipeline.js';
import { Spool } from '../fs/spool.js';

interface FixedFile extends FixResult {
  readonly spool: Spool;
  readonly after: Source;
}

/** Fixes a file too large for memory into a spool in `directory`, and verifies that by checking it afresh. */
export function fixLargeFile(source: Source, linter: Linter, directory: string): FixedFile {
  const spool = new Spool(directory, 0);
  try {
    const pipeline = linter.pipelineFor(source, spool.write);
    if (pipeline instanceof Skip) throw unverified('the file turned binary');
    pipeline.run();
    const after = spool.source;
    const remaining = linter.check(after);
    // A file that has shrunk below the scan limit may have safe fixes now that it had not before.
    const isScannedNow = pipeline.file.unscannable !== undefined && after.size <= SCAN_LIMIT;
    if (remaining instanceof Skip || (fixableCount(remaining.counts, linter.options.unsafe) > 0 && !isScannedNow)) {
      throw unverified('it did not settle');
    }
    return { spool, after, remaining, guess: pipeline.guess };
  } catch (error) {
    spool.discard();
    throw error;
  }
}
