// Reads and writes blobs, many to one git process.

import { InputError } from '../core/base/errors.js';
import type { WorkTree } from './work-tree.js';

/** `eachBlob` holds about this much at a time. */
const BATCH_BYTES = 32 * 1024 * 1024;

/** NaN for a blob that git lacks, which is not fetched. One of `ids` may hold several, a line each. */
export function blobSizes(workTree: WorkTree, ids: readonly string[]): number[] {
  if (ids.length === 0) return [];
  const options = { input: `${ids.join('\n')}\n`, env: { GIT_NO_LAZY_FETCH: '1' } };
  const listing = workTree.git(['cat-file', '--batch-check=%(objectsize)', '--buffer'], options);
  return listing.toString('latin1').trimEnd().split('\n').map(Number);
}

/** The blobs' contents, in order, through one `git cat-file --batch`. */
export function readBlobs(workTree: WorkTree, ids: readonly string[]): Buffer[] {
  if (ids.length === 0) return [];
  const output = workTree.git(['cat-file', '--batch', '--buffer'], { input: `${ids.join('\n')}\n` });
  let at = 0;
  return ids.map((id) => {
    const start = output.indexOf('\n', at) + 1;
    const [, kind, size] = output.toString('latin1', at, start - 1).split(' ');
    if (kind !== 'blob') throw new InputError(`git lacks the object ${id}`);
    at = start + Number(size) + 1;
    return output.subarray(start, at - 1);
  });
}

/** Each item with its blob, in bounded memory. */
export function* eachBlob<T extends { readonly id: string; readonly size: number }>(
  workTree: WorkTree,
  items: readonly T[],
): Generator<[T, Buffer]> {
  for (let start = 0, end = 0; start < items.length; start = end) {
    for (let bytes = 0; end < items.length && bytes < BATCH_BYTES; end++) bytes += items[end].size;
    const batch = items.slice(start, end);
    const ids = batch.map(({ id }) => id);
    for (const [at, blob] of readBlobs(workTree, ids).entries()) yield [batch[at], blob];
  }
}

/** Stores the contents as they are, past any filter, with one git process. Returns their ids. */
export function writeBlobs(workTree: WorkTree, contents: readonly Buffer[]): string[] {
  const commands = contents.flatMap((content) => [
    Buffer.from(`blob\nmark :1\ndata ${content.length}\n`),
    content,
    Buffer.from('\nget-mark :1\n'),
  ]);
  return workTree
    .git(['fast-import', '--quiet'], { input: Buffer.concat(commands) })
    .toString()
    .trim()
    .split('\n');
}
