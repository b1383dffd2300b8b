import { keyOfRoot } from '../fs/project.js';
import { allBackups, type Backup } from './backup.js';

/** A project keeps this many runs whatever their age and size. */
const KEPT_RUNS = 20;
const KEPT_AGE_MS = 7 * 24 * 60 * 60 * 1000;
const KEPT_BYTES = 1024 ** 3;
/** What a run's directory and small files take on disk. */
const RUN_OVERHEAD = 16 * 1024;

/** `find -exec` makes thousands of small runs. Among that many, only some stop to look at all the others. */
const MANY_RUNS = 256;
const RUNS_BETWEEN_LOOKS = 64;
const SMALL_RUN = 1024 * 1024;

const sum = (sizes: Readonly<Record<string, number>>): number => Object.values(sizes).reduce((a, b) => a + b, 0);

/** Removes the runs that none of the projects which they changed has room for. */
export function dropOldRuns(latest: Backup): void {
  const runs = allBackups();
  if (runs.length <= KEPT_RUNS) return;
  if (runs.length > MANY_RUNS && runs.length % RUNS_BETWEEN_LOOKS !== 0 && sum(latest.packSizes()) < SMALL_RUN) return;
  const totals = new Map<string, { count: number; bytes: number }>();
  for (const run of runs) {
    const { summary } = run;
    const size = RUN_OVERHEAD + sum(summary?.packs ?? run.packSizes());
    const isRecent = Date.now() - run.started.getTime() < KEPT_AGE_MS;
    let isKept = false;
    for (const key of summary?.projects?.map(({ root }) => keyOfRoot(root)) ?? run.keys.slice(-1)) {
      const { count = 0, bytes = 0 } = totals.get(key) ?? {};
      totals.set(key, { count: count + 1, bytes: bytes + size });
      isKept ||= count < KEPT_RUNS || (isRecent && bytes + size <= KEPT_BYTES);
    }
    if (!isKept) run.remove();
  }
}
