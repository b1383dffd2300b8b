import { attempt, causeOf } from '../fs/errors.js';
import { resolvePath } from '../fs/paths.js';
import { keyOfRoot, ProjectRoots, projectRootOf, realDirectory, treeOf } from '../fs/project.js';
import { Backup } from './backup.js';
import { withProjectLock } from './lock.js';
import { projectAt, rootsOf } from './projects.js';
import { dropOldRuns } from './retention.js';
import type { BackupPlan } from './writer.js';

export interface BackupOptions {
  /** `false` fixes without a backup. */
  readonly backup?: boolean;
  readonly backupSuffix?: string;
  readonly onWait?: () => void;
}

function planOf({ backup, backupSuffix }: BackupOptions, roots: readonly string[]): BackupPlan {
  if (backupSuffix !== undefined) return { kind: 'beside', suffix: backupSuffix };
  if (backup === false) return { kind: 'none' };
  try {
    return { kind: 'run', directory: Backup.plan(roots.map(keyOfRoot)).directory };
  } catch (error) {
    return { kind: 'impossible', cause: causeOf(error) };
  }
}

/**
 * Everything around a fix of `paths`: its turn and its backup. `start` gets what a killed run left, and says whether
 * it fixed a file. Returns the backup's id.
 */
export function withBackup(
  paths: readonly string[],
  cwd: string,
  options: BackupOptions,
  start: (plan: BackupPlan, leftovers: readonly string[]) => Promise<boolean>,
): Promise<string | undefined> {
  const named = (paths.length > 0 ? paths : ['.']).map((path) => resolvePath(cwd, path));
  // A tree that is fixed from outside can be restored from either place.
  const [origin, target] = [cwd, treeOf(named[0])].map(projectRootOf);
  const trees = new Set(named.map(treeOf));
  const marked = new ProjectRoots();
  const locked = new Set([target, ...[...trees].flatMap((tree) => marked.of(realDirectory(tree)) ?? [])]);
  return withProjectLock({ roots: [...locked], onWait: options.onWait }, async (leftovers) => {
    const plan = planOf(options, [origin, target]);
    const hasFixed = await start(plan, leftovers);
    if (plan.kind !== 'run') return undefined;
    const run = new Backup(plan.directory);
    // A write that failed may have changed its file all the same, so only the backup itself can tell.
    const changed = attempt(() => run.read().originals.map(({ header }) => header.path));
    if (changed?.length === 0 && !hasFixed) {
      run.remove();
      return undefined;
    }
    const roots = changed?.length ? rootsOf(changed, (directory) => trees.has(directory)) : [target];
    run.finish(roots.map(projectAt), projectAt(origin));
    dropOldRuns(run);
    return run.id;
  });
}
