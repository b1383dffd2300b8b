// A run of `check` or `fix`: files are selected, shared between threads, judged and perhaps fixed, and the results
// added up. It knows nothing of argv or the terminal, so the command line and the library both come through here.

import type { BackupPlan } from '../backup/writer.js';
import { type RunOptions, selectOptionsOf, validate } from './options.js';
import type { RunResult } from './results.js';
import { RunContext } from './run-context.js';
import { Ledger } from './run-report.js';

export async function run(paths: readonly string[], options: RunOptions): Promise<RunResult> {
  validate(options);
  const selection = selectOptionsOf(options);
  const ledger = new Ledger(selection.cwd, options.keepsSkips === true);
  const start = async (backup: BackupPlan): Promise<RunContext> => {
    const context = new RunContext(options, selection, ledger, backup);
    await context.process(paths);
    return context;
  };
  if (options.action !== 'fix') {
    await start({ kind: 'none' });
    return ledger.close();
  }
  const { withBackup } = require('../backup/with-backup.js') as typeof import('../backup/with-backup.js');
  return ledger.close(await withBackup(paths[0] ?? options.listedPaths?.[0], selection.cwd, options, start));
}
