import { hashText } from '../core/base/hash.js';
import { attempt } from './errors.js';
import { exists, isDirectory, realPath } from './names.js';
import { parentOf, prefixOf, withSlashes } from './paths.js';
import { readTextFile } from './text-file.js';

/** Finds the marked projects of many directories, looking at each ancestor once. */
export class ProjectRoots {
  private readonly repositories = new Map<string, string | undefined>();
  private readonly configured = new Map<string, string | undefined>();

  /** The nearest repository, else the outermost directory whose `.editorconfig` reaches this one. */
  of(directory: string): string | undefined {
    return this.repositoryOf(directory) ?? this.configuredRootOf(directory);
  }

  private repositoryOf(directory: string): string | undefined {
    if (!this.repositories.has(directory)) {
      const parent = parentOf(directory);
      const isRoot = exists(`${prefixOf(directory)}.git`);
      this.repositories.set(
        directory,
        isRoot ? directory : parent === directory ? undefined : this.repositoryOf(parent),
      );
    }
    return this.repositories.get(directory);
  }

  private configuredRootOf(directory: string): string | undefined {
    if (!this.configured.has(directory)) {
      const parent = parentOf(directory);
      const config = attempt(() => readTextFile(`${prefixOf(directory)}.editorconfig`));
      const isLast = parent === directory || /^[ \t]*root[ \t]*=[ \t]*true[ \t]*$/im.test(config ?? '');
      const outer = isLast ? undefined : this.configuredRootOf(parent);
      this.configured.set(directory, outer ?? (config === undefined ? undefined : directory));
    }
    return this.configured.get(directory);
  }
}

/** The directory that a path names, or that holds what it names. */
export const treeOf = (path: string): string => (isDirectory(path) ? path : parentOf(path));

export const realDirectory = (directory: string): string =>
  withSlashes(attempt(() => realPath(directory)) ?? directory);

/** The directory's marked project, else the directory itself. */
export function projectRootOf(directory: string): string {
  const start = realDirectory(directory);
  return new ProjectRoots().of(start) ?? start;
}

/** Stored names depend on it. */
export const keyOfRoot = (root: string): string => hashText(root).toString(36);

/** Names the project's backups and cache, the same from each of its directories. */
export const projectKeyOf = (directory: string): string => keyOfRoot(projectRootOf(directory));
