// Where this machine's git adds CRs, a CRLF file passes only if its blob has LF. Asking git takes a process, so a job
// takes that on trust, and its outcome waits here until many can be asked about at once.

import { addsCrHere } from '../../core/git/verdict.js';
import { type FileInHand, isPlainlyLf, type SizedEntry, sizedEntriesOf, withCrlf } from '../../git/stored-endings.js';
import type { FileConfig } from '../../walk/file-config.js';
import type { Folders } from '../../walk/folders.js';
import type { Judged, Task } from '../outcome.js';
import { byRepository } from './repositories.js';

/** Once this many wait, nearly all will. Git is then asked about all, while the workers still have files to do. */
const MANY_FILES = 4096;

const needsAnswer = ({ settings, isStoredWithCrlf }: FileConfig): boolean =>
  addsCrHere(settings.conversion) && isStoredWithCrlf === undefined;

export const storedWithCrlfAmong = (folders: Folders, files: readonly FileInHand[]): Set<string> =>
  new Set([...byRepository(folders, files)].flatMap(([repository, own]) => withCrlf(repository, own)));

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
  private readonly waiting: Judged[] = [];
  private entries: ReadonlyMap<string, SizedEntry | undefined> | undefined;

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
    const entry = this.entries?.get(outcome.path);
    if (entry && isPlainlyLf(outcome.endings?.stats, entry)) this.confirm(outcome);
    else if (this.waiting.push(outcome) === MANY_FILES && !this.entries) this.askAhead();
  }

  /** Settles what waits, and returns the files that must be judged again, since they are stored with CRLF. */
  finish(): Task[] {
    const files = this.waiting.map(({ path, endings }) => ({ path, stats: endings?.stats }));
    const stored = storedWithCrlfAmong(this.folders, files);
    for (const outcome of this.waiting) if (!stored.has(outcome.path)) this.confirm(outcome);
    const again = stored.size > 0 ? this.tasks.filter(({ path }) => stored.has(path)) : [];
    return again.map(({ path, fileConfig }) => ({ path, fileConfig: { ...fileConfig, isStoredWithCrlf: true } }));
  }

  private askAhead(): void {
    const entries = new Map<string, SizedEntry | undefined>();
    for (const [repository, tasks] of byRepository(this.folders, this.tasks)) {
      const own = sizedEntriesOf(repository, tasks);
      for (let at = 0; at < tasks.length; at++) entries.set(tasks[at].path, own[at]);
    }
    this.entries = entries;
    for (const outcome of this.waiting.splice(0)) this.hold(outcome);
  }
}
