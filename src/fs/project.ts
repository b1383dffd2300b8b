import fs from 'node:fs';
import { hashText } from '../core/base/hash.js';
import { attempt } from './errors.js';
import { fsPath, realPath } from './names.js';
import { parentOf, prefixOf, withSlashes } from './paths.js';
import { readTextFile } from './text-file.js';

/** The nearest repository, else the outermost directory whose `.editorconfig` reaches this one, else this one. */
export function projectRootOf(directory: string): string {
  const start = withSlashes(attempt(() => realPath(directory)) ?? directory);
  let configured: string | undefined;
  let isRootFound = false;
  for (let at = start, below = ''; at !== below; below = at, at = parentOf(at)) {
    if (fs.existsSync(fsPath(`${prefixOf(at)}.git`))) return at;
    const config = isRootFound ? undefined : attempt(() => readTextFile(`${prefixOf(at)}.editorconfig`));
    if (config === undefined) continue;
    configured = at;
    isRootFound = /^[ \t]*root[ \t]*=[ \t]*true[ \t]*$/im.test(config);
  }
  return configured ?? start;
}

/** Names the project's backups and cache, the same from each of its directories. Stored names depend on it. */
export const projectKeyOf = (directory: string): string => hashText(projectRootOf(directory)).toString(36);
