// `init`: each file that a check would take votes for the style that it shows, and the votes become a config.

import type { Notices } from '../core/base/notices.js';
import { Skip } from '../core/base/skip.js';
import { isMissing, noticeOf } from '../fs/errors.js';
import { nameOf, parentOf, relativePath } from '../fs/paths.js';
import { FileLinters } from '../runner/file-linter.js';
import { walkOptionsOf } from '../runner/options.js';
import { readFile } from '../runner/read.js';
import type { FileConfig } from '../walk/file-config.js';
import { Walker } from '../walk/walker.js';
import { inferConfig, type StyledFile } from './infer-config.js';
import { styleOf, type Vote } from './inferred-style.js';

/** The `.editorconfig` that the tree below `cwd` already follows. */
export function configForTree(cwd: string, notices: Notices): string {
  const files: StyledFile[] = [];
  const linters = new FileLinters({}, (warning) => notices.warn(warning));
  /** Where git decides a file's endings, its word counts and not this checkout's. */
  const endingByGit = (path: string, { convertedBy }: FileConfig): Vote | undefined => {
    const { eol } = walker.folders.at(parentOf(path)).attributesOf(nameOf(path));
    if (eol?.value === 'lf' || eol?.value === 'crlf')
      return { value: eol.value, weight: 1, findings: 1, isBinding: true };
    return convertedBy ? { value: 'lf', weight: 1, findings: 1 } : undefined;
  };
  const file = (path: string, fileConfig: FileConfig): void => {
    try {
      const source = readFile(path, fileConfig.settings);
      if (source instanceof Skip || linters.foreignBy(path, fileConfig, source)) return;
      files.push({ ...styleOf(source, path, endingByGit(path, fileConfig)), path: relativePath(cwd, path) });
    } catch (error) {
      if (!isMissing(error)) notices.warn(noticeOf(error, path));
    }
  };
  // With `end_of_line` set, the walk says which files git converts.
  const walker: Walker = new Walker(
    walkOptionsOf({ cwd, editorconfig: false, settings: { end_of_line: 'auto' } }),
    notices,
    { file },
  );
  walker.select(['.']);
  return inferConfig(files.sort((left, right) => (left.path < right.path ? -1 : 1)));
}
