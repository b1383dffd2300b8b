// Windows and macOS open a file by any letter case of its name, and Windows by a short name such as `GIT~1` too.

import fs from 'node:fs';
import path from 'node:path';
import { attempt } from './errors.js';

const mayBeShort = (name: string): boolean => process.platform === 'win32' && name.includes('~');

const differsInCaseAtMost = (left: string, right: string): boolean => left.toUpperCase() === right.toUpperCase();

/** The quick answer. The real path differs in more than case behind a link, and under wine it keeps a short name. */
const isSpellingOf = (real: string, typed: string): boolean => differsInCaseAtMost(real, typed) && !mayBeShort(typed);

const inodeOf = (file: string): bigint | undefined => attempt(() => fs.lstatSync(file, { bigint: true }).ino);

function listedName(directory: string, name: string): string {
  const inode = inodeOf(path.join(directory, name));
  const names = inode === undefined ? [] : (attempt(() => fs.readdirSync(directory)) ?? []);
  if (names.includes(name)) return name;
  const isItsLongName = (each: string): boolean => mayBeShort(name) && inodeOf(path.join(directory, each)) === inode;
  return names.find((each) => differsInCaseAtMost(each, name)) ?? names.find(isItsLongName) ?? name;
}

/** The path with each name as its directory has it. Links are not followed, and what does not exist stays as it is. */
export function spelledOnDisk(absolute: string): string {
  const real = attempt(() => fs.realpathSync.native(absolute)) ?? '';
  if (isSpellingOf(real, absolute)) return real;
  const [parent, name, realName] = [path.dirname(absolute), path.basename(absolute), path.basename(real)];
  if (parent === absolute) return absolute.replace(/^[a-z]:/, (drive) => drive.toUpperCase());
  const isKnown = isSpellingOf(realName, name) && attempt(() => fs.lstatSync(absolute).isSymbolicLink()) === false;
  return path.join(spelledOnDisk(parent), isKnown ? realName : listedName(parent, name));
}
