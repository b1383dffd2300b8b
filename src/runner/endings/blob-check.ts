// Where this machine's git adds CRs, a CRLF file passes only if its blob has LF. Asking git takes a process, so files go
// to the threads with their sizes in git, which settle nearly all. The rest are postponed until their blobs have been read.

import { addsCrHere } from '../../core/git/verdict.js';
import { type FileInHand, withCrlf } from '../../git/stored-endings.js';
import type { FileConfig } from '../../walk/file-config.js';
import type { Folders } from '../../walk/folders.js';
import type { Task } from '../outcome.js';
import { byRepository } from './repositories.js';

export const needsAnswer = ({ settings, isStoredWithCrlf }: FileConfig): boolean =>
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
