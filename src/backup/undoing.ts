import { Notices } from '../core/base/notices.js';
import { copyOf } from '../core/base/source.js';
import { pathsWithAttributes } from '../fs/attributes.js';
import { attempt, guarded } from '../fs/errors.js';
import { exists } from '../fs/names.js';
import { needingRewrite } from '../fs/overwrite.js';
import { parentOf } from '../fs/paths.js';
import { keyOfRoot } from '../fs/project.js';
import { syncDirectory, targetOf } from '../fs/replace.js';
import { admitSignals, holdingSignals } from '../fs/signals.js';
import { writeBlobs } from '../git/blobs.js';
import { isThrowaway, readIndex, updateIndex } from '../git/staging.js';
import { WorkTree } from '../git/work-tree.js';
import { Backup, type Original } from './backup.js';
import type { SavedBlob, SavedFile } from './headers.js';
import type { LocatedRun } from './locate.js';
import { projectAt } from './projects.js';
import { changedSince, historiesOf, restoreFile, type SavedHistory, syncFile, verify } from './restore-files.js';
import { type Change, savedFileOf } from './writer.js';

/** With its present path. */
type Located<T extends SavedFile | SavedBlob> = Original<T> & { readonly path: string };

export const progressKeyOf = ({ header }: Original): string => `${header.kind}:${header.path}`;

/** One attempt to restore a run. It takes up where an earlier one left off. */
export class Undoing {
  readonly restored = new Set<string>();
  readonly notices = new Notices();
  /** Holds the edits that were overwritten. */
  rescue: Backup | undefined;
  private readonly done: Set<string>;
  private readonly torn: Set<string>;

  constructor(
    private readonly located: LocatedRun,
    private readonly root: string,
    private readonly isForced: boolean,
  ) {
    const { done, torn } = located.run.progress ?? {};
    this.done = new Set(done);
    this.torn = new Set(torn);
  }

  async restore(): Promise<void> {
    const { run } = this.located;
    const { originals, torn, isDamaged } = run.read();
    for (const path of torn) this.torn.add(path);
    if (isDamaged)
      this.notices.error({ path: run.directory, message: 'the backup is damaged, so some files may be missing' });
    const left = originals.filter((each) => !this.done.has(progressKeyOf(each))).flatMap((each) => this.locate(each));
    run.mark('undoing');
    const blobs = left.filter((each): each is Located<SavedBlob> => each.header.kind === 'blob');
    if (blobs.length > 0) await holdingSignals(() => this.restoreBlobs(blobs));
    await this.restoreFiles(
      historiesOf(left.filter((each): each is Located<SavedFile> => each.header.kind === 'file')),
    );
    // A file whose staged text alone is back is among the errors.
    for (const { path } of this.notices.errors) this.restored.delete(path);
    const places = this.located.projects.flatMap((project) => this.located.placeOf(project) ?? []);
    this.rescue?.finish(places.map(projectAt), projectAt(this.root));
    const isComplete = this.notices.errors.length === 0;
    if (run.isProgressDamaged)
      this.notices.error({
        path: run.directory,
        message: "an earlier undo's record is damaged, so every file was tried again",
      });
    if (isComplete) {
      run.mark('undone');
      run.unmark('undo.json');
    } else attempt(() => this.saveProgress());
    run.unmark('undoing');
  }

  private locate(original: Original): Located<SavedFile | SavedBlob>[] {
    const { located } = this;
    const path = located.pathOf(original.header.path);
    if (path !== undefined) return [{ ...original, path }];
    this.notices.error({
      path: located.projectOf(original.header.path)?.root ?? '',
      message: `the project that was fixed is no longer there: run trimline undo ${located.run.id} where it is now`,
    });
    return [];
  }

  private saveProgress(): void {
    const { done, torn, isForced } = this;
    this.located.run.saveProgress({ done: [...done], torn: [...torn], endedAt: Date.now(), wasForced: isForced });
  }

  private async restoreFiles(histories: readonly SavedHistory[]): Promise<void> {
    const targets = histories.map(({ path }) => attempt(() => targetOf(path)));
    const inPlace = needingRewrite(targets.filter((target) => target !== undefined));
    const gone = histories.map(({ path }) => path).filter((path) => !exists(path));
    const withAttributes = pathsWithAttributes(gone);
    const written: SavedHistory[] = [];
    await holdingSignals(async () => {
      for (const [at, history] of histories.entries()) {
        const target = targets[at];
        const isInPlace = target !== undefined && inPlace.has(target);
        guarded(this.notices, history.path, () => {
          if (this.restoreHistory(history, isInPlace, withAttributes)) this.restored.add(history.path);
          written.push(history);
        });
        await admitSignals();
      }
    });
    // Also a file that is restored already, since an undo that was killed has not synced it.
    for (const { path, versions } of written) {
      guarded(this.notices, path, () => {
        syncFile(path);
        for (const version of versions) this.done.add(progressKeyOf(version));
      });
    }
    for (const directory of new Set(written.map(({ path }) => parentOf(path)))) syncDirectory(directory);
  }

  private restoreHistory(history: SavedHistory, isInPlace: boolean, withAttributes: ReadonlySet<string>): boolean {
    const names = history.versions.map(({ header }) => header.path);
    const isTorn = names.some((name) => this.torn.has(name));
    const rescue = (change: Change): void => this.saveEdit(change, isInPlace);
    const hasChanged = restoreFile(history, { isForced: this.isForced, isTorn, isInPlace, withAttributes, rescue });
    for (const name of names) this.torn.delete(name);
    return hasChanged;
  }

  private saveEdit(change: Change, isInPlace: boolean): void {
    this.rescue ??= Backup.plan([keyOfRoot(this.root)]);
    this.rescue.save(0, [savedFileOf(change, isInPlace)]);
    // A bare undo passes it by.
    this.rescue.mark('undone');
  }

  private restoreBlobs(saved: readonly Located<SavedBlob>[]): void {
    const { root, index: savedIndex } = saved[0].header;
    const indexFile = savedIndex && this.located.pathOf(savedIndex);
    const workTree = new WorkTree(this.located.pathOf(root) ?? root);
    const env = { GIT_INDEX_FILE: isThrowaway(indexFile) ? undefined : indexFile };
    const index = readIndex(workTree, env);
    const wanted: Located<SavedBlob>[] = [];
    for (const original of saved) {
      const { path, header } = original;
      const id = index.get(path)?.id;
      const isFixed = id === header.afterId;
      guarded(this.notices, path, () => {
        // The commit that this blob was fixed for may never have been made.
        // An entry that kept its blob is written again too, so that git forgets the size of the converted file.
        if (isFixed || (id !== header.beforeId && !isThrowaway(indexFile))) {
          if (!isFixed && !this.isForced) throw changedSince('staged anew');
          verify(original);
          wanted.push(original);
        } else this.done.add(progressKeyOf(original));
      });
    }
    if (wanted.length === 0) return;
    const ids = writeBlobs(
      workTree,
      wanted.map(({ content }) => copyOf(content)),
    );
    const updates = wanted.map(({ path }, at) => ({ path, oldId: index.get(path)?.id, id: ids[at] }));
    const overtaken = updateIndex(workTree, updates, env);
    for (const original of wanted) {
      guarded(this.notices, original.path, () => {
        if (overtaken.has(original.path)) throw changedSince('staged anew');
        this.done.add(progressKeyOf(original));
        this.restored.add(original.path);
      });
    }
  }
}
