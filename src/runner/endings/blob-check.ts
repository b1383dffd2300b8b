// Where this machine's git adds CRs, a CRLF file passes only if its blob has LF. Asking git takes a process, so a job
// takes that on trust, and its outcome waits here until many can be asked about at once.

import { addsCrHere } from '../../core/git/verdict.js';
import type { FileInHand } from '../../git/stored-endings.js';
import type { FileConfig } from '../../walk/file-config.js';
import type { Folders } from '../../walk/folders.js';
import * as features from '../features.js';
import type { Judged, Task } from '../outcome.js';
import { byRepository } from './repositories.js';

/** Enough to make the cost of a process small, and few enough that workers are still busy while git answers. */
const FILES_A_QUESTION = 8192;

const needsAnswer = ({ settings, isStoredWithCrlf }: FileConfig): boolean =>
  addsCrHere(settings.conversion) && isStoredWithCrlf === undefined;

export const storedWithCrlfAmong = (folders: Folders, files: readonly FileInHand[]): Set<string> =>
  new Set(
    [...byRepository(folders, files)].flatMap(([repository, own]) =>
      features.storedEndings().withCrlf(repository, own),
    ),
  );

/** The tasks, with git's answer in the config of each that needs one. */
export function withBlobsKnown(folders: Folders, tasks: readonly Task[]): Task[] {
  const asked = tasks.filter(({ fileConfig }) => needsAnswer(fileConfig));
  const stored = storedWithCrlfAmong(folders, asked);
  return tasks.map((task) =>
    needsAnswer(task.fileConfig)
      ? { ...task, fileConfig: { ...task.fileConfig, isStoredWithCrlf: stored.has(task.path) } }
      : task,
  );
}

export const withBlobKnown = (folders: Folders, path: string, fileConfig: FileConfig): FileConfig =>
  withBlobsKnown(folders, [{ path, fileConfig }])[0].fileConfig;

export class BlobCheck {
  private readonly tasks: Task[] = [];
  private waiting: Judged[] = [];
  private readonly refuted = new Set<string>();

  /** `confirm` gets each outcome that stands. */
  constructor(
    private readonly folders: Folders,
    private readonly confirm: (outcome: Judged) => void,
  ) {}

  /** Notes a file that goes to the threads. */
  expect(path: string, fileConfig: FileConfig): void {
    if (needsAnswer(fileConfig)) this.tasks.push({ path, fileConfig });
  }

  hold(outcome: Judged): void {
    if (this.waiting.push(outcome) === FILES_A_QUESTION) this.ask();
  }

  /** Settles what waits, and returns the files that must be judged again, since they are stored with CRLF. */
  finish(): Task[] {
    this.ask();
    const again = this.refuted.size > 0 ? this.tasks.filter(({ path }) => this.refuted.has(path)) : [];
    return again.map(({ path, fileConfig }) => ({ path, fileConfig: { ...fileConfig, isStoredWithCrlf: true } }));
  }

  private ask(): void {
    const { waiting } = this;
    this.waiting = [];
    const files = waiting.map(({ path, endings }) => ({ path, stats: endings?.stats }));
    const stored = storedWithCrlfAmong(this.folders, files);
    for (const outcome of waiting) {
      if (stored.size > 0 && stored.has(outcome.path)) this.refuted.add(outcome.path);
      else this.confirm(outcome);
    }
  }
}
