import { parentOf } from '../../fs/paths.js';
import type { WorkTree } from '../../git/work-tree.js';
import type { Folders } from '../../walk/folders.js';

/** A run's files may lie in several repositories. Those that lie in none are left out. */
export function byRepository<T extends { readonly path: string }>(
  folders: Folders,
  files: readonly T[],
): Map<WorkTree, T[]> {
  const groups = new Map<WorkTree, T[]>();
  for (const file of files) {
    const { repository } = folders.at(parentOf(file.path));
    if (repository && !groups.get(repository)?.push(file)) groups.set(repository, [file]);
  }
  return groups;
}
