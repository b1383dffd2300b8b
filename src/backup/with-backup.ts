import fs from 'node:fs';
import { attempt } from '../fs/errors.js';
import { fsPath } from '../fs/names.js';
import { parentOf, resolvePath } from '../fs/paths.js';
import { projectKeyOf } from '../fs/project.js';
import { removeIfStray } from '../fs/temporary.js';
import type { RunOptions } from '../runner/options.js';
import type { RunContext } from '../runner/run-context.js';
import { dropOldRuns, Run, sweepKilledRuns } from './backup.js';
import { withProjectLock } from './lock.js';
import { sweepProject } from './sweep.js';
import type { BackupPlan } from './writer.js';

const isDirectory = (path: string): boolean => attempt(() => fs.statSync(fsPath(path)).isDirectory()) === true;

/** Everything around a fix: its turn, its backup, and clearing up after killed runs. Returns the backup's id. */
export async function withBackup(
  firstPath: string | undefined,
  cwd: string,
  { backup, backupSuffix, onWait }: RunOptions,
  start: (plan: BackupPlan) => Promise<RunContext>,
): Promise<string | undefined> {
  const first = resolvePath(cwd, firstPath ?? '.');
  const tree = isDirectory(first) ? first : parentOf(first);
  // A tree that is fixed from outside can be restored from either place.
  const [project, target] = [cwd, tree].map(projectKeyOf);
  return withProjectLock(target, onWait, async (followsKill) => {
    sweepKilledRuns(project);
    if (followsKill) sweepProject(tree);
    const fix = async (plan: BackupPlan): Promise<RunContext> => {
      const context = await start(plan);
      for (const path of context.temporaries) removeIfStray(path);
      return context;
    };
    if (backup === false || backupSuffix !== undefined) {
      await fix(backupSuffix === undefined ? { kind: 'none' } : { kind: 'beside', suffix: backupSuffix });
      return undefined;
    }
    const run = Run.plan([project, target]);
    const { ledger } = await fix({ kind: 'run', directory: run.directory });
    // A write that failed may have changed its file all the same, so only the backup itself can tell.
    if (!ledger.hasFixed && !attempt(() => run.read().originals.length)) {
      run.remove();
      return undefined;
    }
    run.mark('finished');
    dropOldRuns(project);
    return run.id;
  });
}
