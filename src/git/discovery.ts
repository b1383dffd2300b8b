// Where a work tree begins, found as git finds it but without running git.

import { attempt } from '../fs/errors.js';
import { exists, realPath } from '../fs/names.js';
import { nearest, parentOf, prefixOf, resolvePath } from '../fs/paths.js';
import { beforeNul, gitTextOf, parseConfig } from './config-syntax.js';

export interface GitLocation {
  readonly root: string;
  readonly gitDirectory: string;
}

const canonical = (path: string): string => attempt(() => realPath(path)) ?? path;
const isSame = (left: string, right: string): boolean => left === right || canonical(left) === canonical(right);

export const firstLineOf = (path: string): string => beforeNul(gitTextOf(path)).split(/\r?\n/)[0];

/** The git directory that `path` is, or that it points to as a submodule's `.git` does. An empty folder is neither. */
function gitDirectoryBehind(path: string): string | undefined {
  if (exists(`${path}/HEAD`)) return path;
  const target = /^gitdir: *(.+)/.exec(firstLineOf(path))?.[1];
  return target && resolvePath(parentOf(path), target);
}

/** The work tree of a `.git` in this very directory. */
export function locationAt(root: string): GitLocation | undefined {
  const gitDirectory = gitDirectoryBehind(`${prefixOf(root)}.git`);
  return gitDirectory ? { root, gitDirectory } : undefined;
}

/** The work tree that `GIT_DIR` and `GIT_WORK_TREE` (or `core.worktree`) name, if either is set. */
export function locationFromEnvironment(): GitLocation | undefined {
  const { GIT_DIR, GIT_WORK_TREE } = process.env;
  if (!GIT_DIR && !GIT_WORK_TREE) return undefined;
  const cwd = resolvePath('.');
  const found = nearest(cwd, locationAt);
  const gitDirectory = GIT_DIR ? gitDirectoryBehind(resolvePath(GIT_DIR)) : found?.gitDirectory;
  if (!gitDirectory) return undefined;
  const configured = (): string | undefined => parseConfig(gitTextOf(`${gitDirectory}/config`)).get('core.worktree');
  const root = GIT_WORK_TREE ? resolvePath(GIT_WORK_TREE) : configured();
  // Git gives some hooks `GIT_DIR` alone, and a hook may change its directory before it runs us.
  if (!root) return found && isSame(found.gitDirectory, gitDirectory) ? found : { root: cwd, gitDirectory };
  // The root must be spelled as the working directory spells it, whatever symlinks the setting goes through.
  const named = resolvePath(gitDirectory, root);
  return { root: nearest(cwd, (each) => (isSame(each, named) ? each : undefined)) ?? named, gitDirectory };
}

/** The work tree around a directory, which is given as an absolute path with `/`. */
export function locationAround(directory: string): GitLocation | undefined {
  const named = locationFromEnvironment();
  return nearest(directory, (each) => (each === named?.root ? named : locationAt(each)));
}
