import fs from 'node:fs';
import { CHECKER_CONFIG_NAMES } from '../config/checker-config.js';
import { attempt } from '../fs/errors.js';
import { parentOf, prefixOf } from '../fs/paths.js';
import { FORMATTER_LIST } from '../walk/foreign/table.js';
import { BASELINE_NAME } from '../walk/skip-list.js';

/** The files that bear on all below their directory. */
export const CONFIG_NAMES = [
  '.editorconfig',
  '.gitignore',
  '.gitattributes',
  FORMATTER_LIST,
  BASELINE_NAME,
  ...CHECKER_CONFIG_NAMES,
];

/** Changes whenever the file does. */
export function stampOf(path: string): string {
  const stats = attempt(() => fs.statSync(path, { throwIfNoEntry: false }));
  return stats ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : '';
}

/**
 * Notices changes to the configs above some files. It compares stamps, since a watch on a directory would miss network
 * drives, and on Windows would keep its parents from being renamed.
 */
export class ConfigWatcher {
  private stamps = new Map<string, string>();

  /** Whether a config has come, gone or changed since the last call. */
  hasChanged(files: readonly string[]): boolean {
    const directories = new Set<string>();
    for (const file of files)
      for (let at = parentOf(file); !directories.has(at); at = parentOf(at)) directories.add(at);
    const paths = [...directories].flatMap((directory) => CONFIG_NAMES.map((name) => prefixOf(directory) + name));
    const before = this.stamps;
    this.stamps = new Map(paths.map((path) => [path, stampOf(path)]));
    return paths.some((path) => before.has(path) && before.get(path) !== this.stamps.get(path));
  }
}
