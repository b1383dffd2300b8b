import { parentOf } from '../../fs/paths.js';
import type { WorkTree } from '../../git/work-tree.js';
import type { Folder, Folders } from '../../walk/folders.js';

/** A run's files may lie in several repositories. Those that lie in none are left out. */
export function byRepository<T extends { readonly path: string }>(
  folders: Folders,
  files: readonly T[],
): Map<WorkTree, T[]> {
  const groups = new Map<WorkTree, T[]>();
  let folder: Folder | undefined;
  for (const file of files) {
    const { path } = file;
    // They come folder by folder.
    if (!folder || path.lastIndexOf('/') !== folder.prefix.length - 1 || !path.startsWith(folder.prefix))
      folder = folders.at(parentOf(path));
    const { repository } = folder;
    if (repository && !groups.get(repository)?.push(file)) groups.set(repository, [file]);
  }
  return groups;
}
