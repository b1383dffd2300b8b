import { InputError } from '../core/base/errors.js';
import { type Notice, Notices } from '../core/base/notices.js';
import { attempt } from '../fs/errors.js';
import { relativePath } from '../fs/paths.js';
import { keyOfRoot } from '../fs/project.js';
import { journalsWithin, recoverTornFiles } from '../fs/recovery.js';
import { spareJournals } from '../fs/temporary.js';
import { restagingFrom } from '../git/restage-torn.js';
import { allBackups, type Backup, type Original } from './backup.js';
import type { SavedFile } from './headers.js';
import { LocatedRun, Surroundings } from './locate.js';
import { withProjectLock } from './lock.js';
import { isRestorable } from './restore-files.js';
import type { UndoProgress } from './run-state.js';
import { leftoversInProject, leftoversOfRun } from './sweep.js';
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
  if (run.isProgressDamaged) return 'damaged';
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
  /** Undefined where there was no run to restore. */
  readonly id?: string;
  readonly restored: readonly string[];
  /** Some of the run's files could not be restored. */
  readonly isPartial: boolean;
  readonly errors: readonly Notice[];
  readonly warnings: readonly Notice[];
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

function hasSaved(run: Backup): boolean {
  const { originals, isDamaged } = run.read();
  return originals.length > 0 || isDamaged;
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
    if (run.is('undone')) continue;
    const { progress } = run;
    if (progress?.endedAt === undefined) {
      // A run that was killed before it saved anything is not one to undo.
      if (run.is('finished') || hasSaved(run)) next = located;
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
  return new LocatedRun(run, here, true);
}

/** Restores a run, by default the project's newest that is not undone. Torn files are put back first. */
export async function undo(
  cwd: string,
  id: string | undefined,
  isForced: boolean,
  onWait?: () => void,
): Promise<UndoResult> {
  const here = new Surroundings(cwd);
  const keys = [keyOfRoot(here.root)];
  const leftovers: string[] = [];
  const putBack: Notice[] = [];
  /** Returns the errors about the files that may still be torn. */
  const recover = (more: readonly string[]): Notice[] => {
    const notices = new Notices();
    leftovers.push(...more);
    putBack.push(...recoverTornFiles(leftovers, notices, restagingFrom(cwd)).putBack);
    return notices.errors;
  };
  const shown = (notices: readonly Notice[]): Notice[] =>
    notices.map((notice) => ({ ...notice, path: relativePath(cwd, notice.path) }));

  const takeTurn = async (swept: readonly string[]): Promise<UndoResult | undefined> => {
    recover([...swept, ...leftoversInProject(here.root, true), ...journalsWithin(spareJournals(), [here.root])]);
    const located = id === undefined ? nextRun(here, isForced) : namedRun(here, id);
    // A run of another project may still be going on, under that project's lock.
    const lacking = located?.run.keys.filter((key) => !keys.includes(key)) ?? [];
    keys.push(...lacking);
    if (lacking.length > 0) return undefined;
    if (located) recover(leftoversOfRun(located.run));
    const undoing = located && new Undoing(located, here.root, isForced);
    await undoing?.restore();
    // `--force` may have settled a file that was edited after it was torn.
    const unsettled = recover([]);
    return {
      id: located?.run.id,
      restored: [...(undoing?.restored ?? [])].map((path) => relativePath(cwd, path)).sort(),
      isPartial: located?.run.is('undone') === false,
      errors: shown([...unsettled, ...(undoing?.notices.errors ?? [])]),
      warnings: shown(putBack),
      rescue: undoing?.rescue?.id,
    };
  };
  for (;;) {
    const result = await withProjectLock({ roots: [here.root], keys, onWait }, takeTurn);
    if (result) return result;
  }
}
