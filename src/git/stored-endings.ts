// Which of the files in hand the index holds with CRLF. No other blob is touched, so a partial clone fetches none.

import { LINE_LIMIT } from '../core/base/limits.js';
import type { TextStats } from '../core/git/text-stats.js';
import { blobSizes, eachBlob } from './blobs.js';
import type { TrackedEntry } from './index-file.js';
import type { WorkTree } from './work-tree.js';

export interface FileInHand {
  readonly path: string;
  /** Those of the working file, which nearly always spare the reading of its blob. */
  readonly stats?: Pick<TextStats, 'size' | 'crlf'>;
}

/** Git has recorded the file at this size, and its blob is shorter by one byte for each CRLF. */
const isStoredWithLf = ({ stats }: FileInHand, { fileSize }: TrackedEntry, blobSize: number): boolean =>
  stats !== undefined && stats.size === fileSize && blobSize === stats.size - stats.crlf;

function search(workTree: WorkTree, files: readonly FileInHand[]): string[] {
  const tracked: { file: FileInHand; entry: TrackedEntry }[] = [];
  for (const file of files) {
    const entry = workTree.entryOf(file.path);
    if (entry) tracked.push({ file, entry });
  }
  const sizes = blobSizes(
    workTree,
    tracked.map(({ entry }) => entry.id),
  );
  const unsettled = tracked.flatMap(({ file, entry }, at) =>
    sizes[at] <= LINE_LIMIT && !isStoredWithLf(file, entry, sizes[at])
      ? { path: file.path, id: entry.id, size: sizes[at] }
      : [],
  );
  const found: string[] = [];
  for (const [{ path }, blob] of eachBlob(workTree, unsettled)) if (blob.includes('\r\n')) found.push(path);
  return found;
}

/** Where git fails there is a notice, and no file counts. */
export const withCrlf = (workTree: WorkTree, files: readonly FileInHand[]): string[] =>
  workTree.orNotice('which files git stores with CRLF', () => search(workTree, files)) ?? [];
