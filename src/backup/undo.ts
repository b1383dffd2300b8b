import fs from 'node:fs';
import { InputError } from '../core/base/errors.js';
import { copyOf, type Source } from '../core/base/lint-options.js';
import { type Notice, Notices } from '../core/base/notices.js';
import { attempt, guarded } from '../fs/errors.js';
import { hashOf, wholeFileSource } from '../fs/file-source.js';
import { fsPath } from '../fs/names.js';
import { parentOf, relativePath } from '../fs/paths.js';
import { projectKeyOf } from '../fs/project.js';
import { rewriteInPlace, targetOf, writeAtomically } from '../fs/replace.js';
import { type IndexEntry, isThrowaway, readIndex, updateIndex, writeBlobs } from '../git/staging.js';
import { Workspace } from '../git/work-tree.js';
import { Run, runsOf, sweepKilledRuns } from './backup.js';
import { withProjectLock } from './lock.js';
import type { SavedBlob, SavedFile } from './pack.js';
import { sweepProject } from './sweep.js';
import { savedFileOf } from './writer.js';

export interface RunListing {
  readonly id: string;
  readonly started: Date;
  /** Undefined where the backup cannot be read. */
  readonly files: number | undefined;
  readonly state: 'undone' | 'finished' | 'interrupted';
}

export function listRuns(cwd: string): RunListing[] {
  return runsOf(projectKeyOf(cwd))
    .map((run): RunListing => {
      const files = attempt(() => new Set(run.read().originals.map(({ header }) => header.path)).size);
      const state = run.is('undone') ? 'undone' : run.is('finished') ? 'finished' : 'interrupted';
      return { id: run.id, started: run.started, files, state };
    })
    .filter(({ files }) => files !== 0);
}

export interface UndoResult {
  readonly id: string;
  readonly restored: readonly string[];
  readonly errors: readonly Notice[];
  /** The run that holds the edits which `--force` overwrote. */
  readonly rescue?: string;
}

class Undoing {
  readonly restored = new Set<string>();
  readonly notices = new Notices();
  rescue: Run | undefined;

  constructor(
    private readonly project: string,
    private readonly isForced: boolean,
  ) {}

  file(header: SavedFile, content: Source, isTorn: boolean): void {
    const { path } = header;
    const current = fs.existsSync(fsPath(path)) ? wholeFileSource(path) : undefined;
    const hash = current && hashOf(current);
    if (hash === header.before) return;
    if (hash !== header.after && !(isTorn && current)) this.requireForce(current ? 'edited' : 'deleted');
    verify(header, content);
    if (current === undefined) {
      fs.mkdirSync(fsPath(parentOf(path)), { recursive: true });
      writeAtomically(path, content, { like: { mode: header.mode }, isDurable: true });
    } else {
      const target = targetOf(path);
      if (hash !== header.after) {
        this.rescue ??= Run.plan([this.project]);
        this.rescue.save(0, [savedFileOf({ target, before: current, after: content })]);
      }
      const confirm = (): void => {
        if (hashOf(wholeFileSource(path)) !== hash) throw new InputError('changed while it was being restored');
      };
      // The backup outlives the undo, so after a power cut it can be restored again.
      if (target.stats.nlink > 1) rewriteInPlace(target, content);
      else writeAtomically(target.path, content, { like: target.stats, isDurable: false, confirm });
    }
    this.restored.add(path);
  }

  blobs(saved: readonly { header: SavedBlob; content: Source }[]): void {
    const { root, index: indexFile } = saved[0].header;
    const workspace = new Workspace(root, root);
    const env = { GIT_INDEX_FILE: isThrowaway(indexFile) ? undefined : indexFile };
    const index = readIndex(workspace, env);
    const wanted: (Omit<IndexEntry, 'id'> & { bytes: Buffer })[] = [];
    for (const { header, content } of saved) {
      const { path } = header;
      const entry = index.get(path);
      guarded(this.notices, path, () => {
        // The commit that this blob was fixed for may never have been made.
        if (entry?.id === header.beforeId || (entry?.id !== header.afterId && isThrowaway(indexFile))) return;
        if (entry?.id !== header.afterId) this.requireForce('staged anew');
        verify(header, content);
        wanted.push({ path, mode: entry?.mode ?? '100644', flags: entry?.flags, bytes: copyOf(content) });
      });
    }
    if (wanted.length === 0) return;
    const ids = writeBlobs(
      workspace,
      wanted.map(({ bytes }) => bytes),
    );
    updateIndex(
      workspace,
      wanted.map((entry, at) => ({ ...entry, id: ids[at] })),
      env,
    );
    for (const { path } of wanted) this.restored.add(path);
  }

  private requireForce(happened: string): void {
    if (!this.isForced)
      throw new InputError(`${happened} since the fix, so it is left alone (--force restores it anyway)`);
  }
}

function verify(header: SavedFile | SavedBlob, content: Source): void {
  if (hashOf(content) !== header.before) throw new InputError('its backup is damaged, so it is left alone');
}

function chooseRun(project: string, id: string | undefined): Run | undefined {
  if (id === undefined) {
    // A run that was killed before it saved anything is not one to undo.
    return runsOf(project).find((run) => !run.is('undone') && (run.is('finished') || run.read().originals.length > 0));
  }
  const run = runsOf().find((each) => each.id === id);
  if (run === undefined) throw new InputError(`no run "${id}": trimline undo --list shows this project's runs`);
  return run;
}

/** Restores a run, by default the project's newest that is not undone. Undefined where there is none. */
export function undo(
  cwd: string,
  id: string | undefined,
  isForced: boolean,
  onWait?: () => void,
): Promise<UndoResult | undefined> {
  const project = projectKeyOf(cwd);
  return withProjectLock(project, onWait, async (followsKill) => {
    sweepKilledRuns(project);
    if (followsKill) sweepProject(cwd);
    const run = chooseRun(project, id);
    if (run === undefined) return undefined;
    const { originals, torn, isDamaged } = run.read();
    const undoing = new Undoing(project, isForced);
    const { notices } = undoing;
    if (isDamaged)
      notices.error({ path: run.directory, message: 'the backup is damaged, so some files may be missing' });
    run.mark('undoing');
    const blobs = originals.flatMap(({ header, content }) => (header.kind === 'blob' ? [{ header, content }] : []));
    if (blobs.length > 0) undoing.blobs(blobs);
    for (const { header, content } of originals) {
      if (header.kind === 'file')
        guarded(notices, header.path, () => undoing.file(header, content, torn.has(header.path)));
    }
    if (notices.errors.length === 0) run.mark('undone');
    run.unmark('undoing');
    for (const marker of ['finished', 'undone'] as const) undoing.rescue?.mark(marker);
    return {
      id: run.id,
      restored: [...undoing.restored].map((path) => relativePath(cwd, path)).sort(),
      errors: notices.errors.map((error) => ({ ...error, path: relativePath(cwd, error.path) })),
      rescue: undoing.rescue?.id,
    };
  });
}
