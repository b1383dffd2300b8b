import { fileIdOf } from '../../fs/names.js';
import { updateIndex, updatePendingIndex } from '../../git/staging.js';
import type { WorkTree } from '../../git/work-tree.js';
import type { RunContext } from '../run-context.js';
import type { ScopedFile } from './scoped-file.js';

/** Git may have converted the endings. */
const withoutCr = (bytes: Buffer): string => bytes.toString('latin1').replaceAll('\r', '');

/** Where the text of a file that has just been put back was staged while it was torn, stages the file again. */
export function restageTorn(
  { leftovers }: RunContext,
  workTree: WorkTree,
  files: readonly ScopedFile[],
  blobOf: (file: ScopedFile) => Buffer,
): void {
  const tornTexts = new Map(leftovers.putBack.map(({ path, tornText }) => [fileIdOf(path), tornText]));
  const updates = files.flatMap((file) => {
    const { path, id } = file;
    const tornText = tornTexts.get(fileIdOf(path));
    if (tornText === undefined || withoutCr(tornText) !== withoutCr(blobOf(file))) return [];
    return {
      path,
      oldId: id,
      id: workTree
        .git(['hash-object', '-w', '--', workTree.nameOf(path)])
        .toString()
        .trim(),
    };
  });
  if (updates.length === 0) return;
  updateIndex(workTree, updates);
  updatePendingIndex(workTree, updates);
}
