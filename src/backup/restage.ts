import { sourceOf } from '../core/base/source.js';
import { attempt } from '../fs/errors.js';
import { hashOf } from '../fs/file-source.js';
import { resolvePath } from '../fs/paths.js';
import { writeBlobs } from '../git/blobs.js';
import { updateIndex, updatePendingIndex } from '../git/staging.js';
import type { WorkTree } from '../git/work-tree.js';
import { type PackRecord, remark } from './pack.js';
import type { Writer } from './writer.js';

export interface BlobChange {
  readonly path: string;
  /** That of `before`. */
  readonly id: string;
  readonly before: Buffer;
  readonly after: Buffer;
}

/** Backs the blobs up, and then replaces them in the index. Returns the paths that it left, as staged anew. */
export function restage(writer: Writer, workTree: WorkTree, changes: readonly BlobChange[]): ReadonlySet<string> {
  const ids = writeBlobs(
    workTree,
    changes.map(({ after }) => after),
  );
  const { root } = workTree;
  const index = process.env.GIT_INDEX_FILE && resolvePath(root, process.env.GIT_INDEX_FILE);
  writer.save(
    changes.map(({ path, id, before }, at): PackRecord => {
      const content = sourceOf(before);
      const blob = { path, size: content.size, before: hashOf(content), root, beforeId: id, afterId: ids[at], index };
      return { header: { kind: 'blob', ...blob }, content };
    }),
  );
  const updates = changes.map(({ path, id }, at) => ({ path, oldId: id, id: ids[at] }));
  let left = new Set(updates.map(({ path }) => path));
  try {
    left = updateIndex(workTree, updates);
  } finally {
    const remarks = [...left].map((path) => remark('void-blob', path));
    if (remarks.length > 0) attempt(() => writer.save(remarks));
  }
  updatePendingIndex(
    workTree,
    updates.filter(({ path }) => !left.has(path)),
  );
  return left;
}
