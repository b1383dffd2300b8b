import fs from 'node:fs';
import { attempt } from '../fs/errors.js';
import { parentOf, prefixOf } from '../fs/paths.js';
import { CONFIG_NAMES } from '../walk/config-names.js';

/** Changes whenever the file does. */
export function stampOf(path: string): string {
  const stats = attempt(() => fs.statSync(path, { throwIfNoEntry: false }));
  return stats ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : '';
}

/** The configs that may stand above these documents. */
export function configsAbove(documents: readonly string[]): string[] {
  const directories = new Set<string>();
  for (const document of documents)
    for (let at = parentOf(document); !directories.has(at); at = parentOf(at)) directories.add(at);
  return [...directories].flatMap((directory) => CONFIG_NAMES.map((name) => prefixOf(directory) + name));
}

/**
 * Notices changes to configs. It compares stamps, since a watch on a directory would miss network drives, and on Windows
 * would keep its parents from being renamed.
 */
export class ConfigWatcher {
  private readonly stamps = new Map<string, string>();

  /** Whether one of the files has come, gone or changed since it was last looked at. */
  hasChanged(paths: readonly string[]): boolean {
    let hasChanged = false;
    for (const path of paths) {
      const stamp = stampOf(path);
      hasChanged ||= stamp !== (this.stamps.get(path) ?? stamp);
      this.stamps.set(path, stamp);
    }
    return hasChanged;
  }
}
