// A run of `check` or `fix`: files are selected, shared between threads, judged and perhaps fixed, and the results
// added up. It knows nothing of argv or the terminal, so the command line and the library both come through here.

import type { BackupPlan } from '../store/index.js';
import { Ledger } from './ledger.js';
import { type RunOptions, selectOptionsOf, validate } from './options.js';
import type { RunResult } from './results.js';
import { Session } from './session.js';

export async function run(paths: readonly string[], options: RunOptions): Promise<RunResult> {
  validate(options);
  const selection = selectOptionsOf(options);
  const ledger = new Ledger(selection.cwd, options.keepsSkips === true);
  const start = async (backup: BackupPlan): Promise<Session> => {
    const session = new Session(options, selection, ledger, backup);
    await session.process(paths);
    return session;
  };
  if (options.action !== 'fix') {
    await start({ kind: 'none' });
    return ledger.close();
  }
  const { withBackup } = require('./backup.js') as typeof import('./backup.js');
  return ledger.close(await withBackup([...paths, ...(options.listedPaths ?? [])], selection.cwd, options, start));
}
