import { InputError } from '../core/base/errors.js';
import type { Notice } from '../core/base/notices.js';
import { attempt } from '../fs/errors.js';
import { relativePath } from '../fs/paths.js';
import { keyOfRoot } from '../fs/project.js';
import { allBackups, type Backup, type Original, type UndoProgress } from './backup.js';
import { LocatedRun, Surroundings } from './locate.js';
import { withProjectLock } from './lock.js';
import type { SavedFile } from './pack.js';
import { isRestorable } from './restore-files.js';
import { sweepRun } from './sweep.js';
import { progressKeyOf, Undoing } from './undoing.js';

export interface RunListing {
  readonly id: string;
  readonly started: Date;
  /** Undefined where the backup cannot be read. */
  readonly files: number | undefined;
  readonly state: 'damaged' | 'undone' | 'partly undone' | 'finished' | 'interrupted';
  /** The projects whose files it changed, as they were named then. */
  readonly roots: readonly string[];
}

function stateOf(run: Backup): RunListing['state'] {
  if (run.is('undone')) return 'undone';
  if (run.progress) return 'partly undone';
  return run.is('finished') ? 'finished' : 'interrupted';
}

/** Newest first. */
function* runsAround(here: Surroundings, isEverywhere = false): Generator<LocatedRun> {
  for (const run of allBackups()) {
    const located = new LocatedRun(run, here);
    if (isEverywhere || located.isHere) yield located;
  }
}

export function listRuns(cwd: string, isEverywhere: boolean): RunListing[] {
  return [...runsAround(new Surroundings(cwd), isEverywhere)]
    .map(({ run, projects }): RunListing => {
      const contents = attempt(() => run.read());
      const files = contents && new Set(contents.originals.map(({ header }) => header.path)).size;
      const state = contents?.isDamaged ? 'damaged' : stateOf(run);
      return { id: run.id, started: run.started, files, state, roots: projects.map(({ root }) => root) };
    })
    .filter(({ files, state }) => files !== 0 || state === 'damaged');
}

export interface UndoResult {
  readonly id: string;
  readonly restored: readonly string[];
  readonly errors: readonly Notice[];
  /** The run that holds the edits which `--force` overwrote. */
  readonly rescue?: string;
}

/** Whether a file that the last undo had to leave can be restored now. */
function canResume(located: LocatedRun, progress: UndoProgress): boolean {
  const done = new Set(progress.done);
  return located.run.read().originals.some((original) => {
    const path = done.has(progressKeyOf(original)) ? undefined : located.pathOf(original.header.path);
    if (path === undefined || original.header.kind !== 'file') return false;
    return progress.torn.includes(original.header.path) || isRestorable(path, original as Original<SavedFile>);
  });
}

/**
 * The newest run with something left to restore. One that an undo could not finish is passed by, so that the runs
 * before it can be reached; but `--force` takes up the last of those, unless a fix has come since.
 */
function nextRun(here: Surroundings, isForced: boolean): LocatedRun | undefined {
  let next: LocatedRun | undefined;
  let forced: { located: LocatedRun; endedAt: number } | undefined;
  for (const located of runsAround(here)) {
    const { run } = located;
    sweepRun(run);
    if (run.is('undone')) continue;
    const { progress } = run;
    if (progress?.endedAt === undefined) {
      // A run that was killed before it saved anything is not one to undo.
      if (run.is('finished') || run.read().originals.length > 0) next = located;
    } else if (isForced && !progress.wasForced) {
      if (progress.endedAt > (forced?.endedAt ?? 0)) forced = { located, endedAt: progress.endedAt };
    } else if (canResume(located, progress)) next = located;
    if (next) break;
  }
  return forced?.located ?? next;
}

function namedRun(here: Surroundings, id: string): LocatedRun {
  const run = allBackups().find((each) => each.id === id);
  if (run === undefined) throw new InputError(`no run "${id}": trimline undo --list shows this project's runs`);
  sweepRun(run);
  return new LocatedRun(run, here, true);
}

async function restore(located: LocatedRun, { cwd, root }: Surroundings, isForced: boolean): Promise<UndoResult> {
  const undoing = new Undoing(located, root, isForced);
  await undoing.restore();
  return {
    id: located.run.id,
    restored: [...undoing.restored].map((path) => relativePath(cwd, path)).sort(),
    errors: undoing.notices.errors.map((error) => ({ ...error, path: relativePath(cwd, error.path) })),
    rescue: undoing.rescue?.id,
  };
}

/** Restores a run, by default the project's newest that is not undone. Undefined where there is none. */
export async function undo(
  cwd: string,
  id: string | undefined,
  isForced: boolean,
  onWait?: () => void,
): Promise<UndoResult | undefined> {
  const here = new Surroundings(cwd);
  const keys = [keyOfRoot(here.root)];
  for (;;) {
    let lacking: string[] = [];
    const result = await withProjectLock({ roots: [here.root], keys, onWait }, async () => {
      const located = id === undefined ? nextRun(here, isForced) : namedRun(here, id);
      // A run of another project may still be going on, under that project's lock.
      lacking = located?.run.keys.filter((key) => !keys.includes(key)) ?? [];
      return located && lacking.length === 0 ? restore(located, here, isForced) : undefined;
    });
    if (lacking.length === 0) return result;
    keys.push(...lacking);
  }
}
