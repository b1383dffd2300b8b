// A torn file may have been staged. Once the file is put back nothing tells of the tear, so the index is mended first.

import { copyOf, type Source } from '../core/base/source.js';
import { causeOf } from '../fs/errors.js';
import { wholeFileSource } from '../fs/file-source.js';
import { fileIdOf } from '../fs/names.js';
import { parentOf } from '../fs/paths.js';
import type { Restage } from '../fs/recovery.js';
import { locationAround } from './discovery.js';
import { type IndexUpdate, readIndex, updateIndex, updatePendingIndex } from './staging.js';
import { WorkTree } from './work-tree.js';

/** For each name of the file that the index holds with its present text, stores the old text as a blob. */
function updatesFor(workTree: WorkTree, torn: string, old: Source): IndexUpdate[] {
  const fileId = fileIdOf(torn);
  const blobId = (text: Source, ...flags: string[]): string =>
    workTree
      .git(['hash-object', '--stdin', ...flags], { input: copyOf(text) })
      .toString()
      .trim();
  return [...readIndex(workTree).values()].flatMap(({ path, id }) => {
    if (fileIdOf(path) !== fileId) return [];
    // `git add` converts a file as its attributes say, but keeps the CRs of one that is stored with them.
    const conversions = [`--path=${workTree.nameOf(path)}`, '--no-filters'];
    const conversion = conversions.find((flag) => blobId(wholeFileSource(torn), flag) === id);
    return conversion === undefined ? [] : { path, oldId: id, id: blobId(old, '-w', conversion) };
  });
}

function restageIn(workTree: WorkTree, torn: string, old: Source): string | undefined {
  let updates: IndexUpdate[];
  try {
    updates = updatesFor(workTree, torn, old);
  } catch (error) {
    return `git cannot say whether the torn text is staged: ${causeOf(error)}`;
  }
  if (updates.length === 0) return undefined;
  updateIndex(workTree, updates);
  updatePendingIndex(workTree, updates);
  return 'the torn text was staged, so the old one is staged in its place';
}

/** Looks in the repository of the file and, since a hard link may lie elsewhere, in that of the working directory. */
export const restagingFrom =
  (cwd: string): Restage =>
  (torn: string, old: Source): string[] => {
    const locations = [cwd, parentOf(torn)].flatMap((directory) => locationAround(directory) ?? []);
    const distinct = new Map(locations.map((location) => [fileIdOf(location.root), location]));
    return [...distinct.values()].flatMap(
      ({ root, gitDirectory }) => restageIn(new WorkTree(root, gitDirectory), torn, old) ?? [],
    );
  };
