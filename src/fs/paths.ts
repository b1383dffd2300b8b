// Inside the product a path is absolute and uses `/`, which Windows accepts too.

import path from 'node:path';

export const IS_WINDOWS = process.platform === 'win32';
export const NATIVE_ENDING = IS_WINDOWS ? 'crlf' : 'lf';

export const withSlashes = (name: string): string => (IS_WINDOWS ? name.replaceAll('\\', '/') : name);

export const resolvePath = (...parts: string[]): string => withSlashes(path.resolve(...parts));

export const parentOf = (name: string): string => withSlashes(path.dirname(name));

export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** What the paths inside a directory start with. */
export const prefixOf = (directory: string): string => (directory.endsWith('/') ? directory : `${directory}/`);

export const isWithin = (name: string, directory: string): boolean =>
  name === directory || name.startsWith(prefixOf(directory));

/** A path as reports show it. What is not absolute, such as the name for stdin, stays as it is. */
export function relativePath(cwd: string, name: string): string {
  const prefix = prefixOf(cwd);
  if (name.startsWith(prefix)) return name.slice(prefix.length) || '.';
  return path.isAbsolute(name) ? withSlashes(path.relative(cwd, name)) || '.' : name;
}

export function homeDirectory(): string {
  const home = process.env[IS_WINDOWS ? 'USERPROFILE' : 'HOME'];
  return home || (require('node:os') as typeof import('node:os')).homedir();
}

/** A per-user directory: the XDG variable if it holds an absolute path, else the platform's usual place. */
export function userDirectory(variable: string, underHome: string, windowsVariable?: string): string {
  const chosen = [process.env[variable], IS_WINDOWS && windowsVariable ? process.env[windowsVariable] : undefined];
  return resolvePath(chosen.find((each) => each && path.isAbsolute(each)) ?? path.join(homeDirectory(), underHome));
}
