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

export interface SizedEntry extends TrackedEntry {
  /** That of the blob. */
  size: number;
}

export type Sizes = Pick<SizedEntry, 'fileSize' | 'size'>;

const SUBJECT = 'which files git stores with CRLF';

/** Git has recorded the file at this size, and its blob is shorter by one byte for each CRLF. */
export const isPlainlyLf = (stats: FileInHand['stats'], { fileSize, size }: Sizes): boolean =>
  stats !== undefined && stats.size === fileSize && size === stats.size - stats.crlf;

/** `blobSizes`. Where git fails there is a notice, and no size. */
export const sizesOfBlobs = (workTree: WorkTree, ids: readonly string[]): number[] =>
  workTree.orNotice(SUBJECT, () => blobSizes(workTree, ids)) ?? [];

/** For each file its entry, or undefined if it is not tracked. */
export function sizedEntriesOf(workTree: WorkTree, files: readonly FileInHand[]): (SizedEntry | undefined)[] {
  const entries = files.map(({ path }): SizedEntry | undefined => {
    const entry = workTree.entryOf(path);
    return entry && { id: entry.id, fileSize: entry.fileSize, size: Number.NaN };
  });
  const tracked = entries.filter((entry) => entry !== undefined);
  const ids = tracked.map(({ id }) => id);
  const sizes = sizesOfBlobs(workTree, ids);
  for (let at = 0; at < sizes.length; at++) tracked[at].size = sizes[at];
  return entries;
}

export function withCrlf(workTree: WorkTree, files: readonly FileInHand[]): string[] {
  const unsettled = sizedEntriesOf(workTree, files).flatMap((entry, at) =>
    entry && entry.size <= LINE_LIMIT && !isPlainlyLf(files[at].stats, entry) ? { ...entry, path: files[at].path } : [],
  );
  const found: string[] = [];
  workTree.orNotice(SUBJECT, () => {
    for (const [{ path }, blob] of eachBlob(workTree, unsettled)) if (blob.includes('\r\n')) found.push(path);
  });
  return found;
}
