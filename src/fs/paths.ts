// Inside the product a path is absolute, uses `/`, which Windows accepts too, and is spelled as it is on disk.

import path from 'node:path';
import { InputError } from '../core/base/errors.js';
import * as libraries from '../libraries.js';
import { attempt } from './errors.js';
import { spelledOnDisk } from './spelling.js';

export const IS_WINDOWS = process.platform === 'win32';
export const NATIVE_ENDING = IS_WINDOWS ? 'crlf' : 'lf';

export const withSlashes = (name: string): string => (IS_WINDOWS ? name.replaceAll('\\', '/') : name);

const IGNORES_CASE = IS_WINDOWS || process.platform === 'darwin';

/** For parts that are spelled as on disk already. */
export const joinPath = (...parts: string[]): string => withSlashes(path.resolve(...parts));

/** For a path from outside, which in another letter case would open its file and yet match no rule about it. */
export const resolvePath = (...parts: string[]): string =>
  IGNORES_CASE ? withSlashes(spelledOnDisk(path.resolve(...parts))) : joinPath(...parts);

/** `NUL` is a device in any directory of Windows, but Node would open a file of that name. */
export const orDevice = (name: string): string => (IS_WINDOWS && /(^|[\\/])nul:?$/i.test(name) ? '\\\\.\\NUL' : name);

export const parentOf = (name: string): string => withSlashes(path.dirname(name));

export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** What the paths inside a directory start with. */
export const prefixOf = (directory: string): string => (directory.endsWith('/') ? directory : `${directory}/`);

export const isWithin = (name: string, directory: string): boolean =>
  name === directory || name.startsWith(prefixOf(directory));

/** The first answer that `lookIn` gives, from the directory upwards. */
export function nearest<T>(directory: string, lookIn: (directory: string) => T | undefined): T | undefined {
  const parent = parentOf(directory);
  return lookIn(directory) ?? (parent === directory ? undefined : nearest(parent, lookIn));
}

export const isWithinAny = (name: string, directories: ReadonlySet<string>): boolean =>
  nearest(name, (each) => directories.has(each) || undefined) === true;

/** Of the items whose root holds the path, the one whose root is deepest. */
export const innermost = <T>(name: string, items: readonly T[], rootOf: (item: T) => string): T | undefined =>
  items
    .filter((item) => isWithin(name, rootOf(item)))
    .sort((left, right) => rootOf(right).length - rootOf(left).length)
    .at(0);

/** A path as reports show it. What is not absolute, such as the name for stdin, stays as it is. */
export function relativePath(cwd: string, name: string): string {
  const prefix = prefixOf(cwd);
  if (name.startsWith(prefix)) return name.slice(prefix.length) || '.';
  return path.isAbsolute(name) ? withSlashes(path.relative(cwd, name)) || '.' : name;
}

/** Throws for a user with neither HOME nor an entry in passwd, as in many a container. */
export function homeDirectory(): string {
  const variable = IS_WINDOWS ? 'USERPROFILE' : 'HOME';
  const home = process.env[variable] || attempt(() => libraries.os().homedir());
  if (!home) throw new InputError(`there is no home directory (set ${variable})`);
  return home;
}

/** A per-user directory: the XDG variable if it holds an absolute path, else the platform's usual place. */
export function userDirectory(variable: string, underHome: string, windowsVariable?: string): string {
  const chosen = [process.env[variable], IS_WINDOWS && windowsVariable ? process.env[windowsVariable] : undefined];
  return joinPath(chosen.find((each) => each && path.isAbsolute(each)) ?? path.join(homeDirectory(), underHome));
}

/** Holds the backups and locks. */
export const stateDirectory = (): string =>
  `${userDirectory('XDG_STATE_HOME', '.local/state', 'LOCALAPPDATA')}/trimline`;

export const lockDirectory = (): string => `${stateDirectory()}/locks`;
