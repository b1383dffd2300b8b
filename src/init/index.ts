// `init`: each file that a check would take votes for the style that it shows, and the votes become a config.

import type { Notices } from '../core/base/notices.js';
import { Skip } from '../core/base/skip.js';
import { addsCrHere } from '../core/git/verdict.js';
import { isMissing, noticeOf } from '../fs/errors.js';
import { relativePath } from '../fs/paths.js';
import { withBlobsKnown } from '../runner/endings/blob-check.js';
import { FileLinters } from '../runner/file-linter.js';
import { walkOptionsOf } from '../runner/options.js';
import type { Task } from '../runner/outcome.js';
import { readFile } from '../runner/read.js';
import type { FileConfig } from '../walk/file-config.js';
import { Walker } from '../walk/walker.js';
import { inferConfig, type StyledFile, withoutStrayEndings } from './infer-config.js';
import { styleOf, type Vote } from './inferred-style.js';

/** Where git decides a file's endings, its word counts and not this checkout's. */
function endingByGit({ settings: { conversion }, isStoredWithCrlf }: FileConfig): Vote | undefined {
  if (conversion?.setBy === 'eol') return { value: conversion.checkout, weight: 1, findings: 1, isBinding: true };
  return addsCrHere(conversion) && !isStoredWithCrlf ? { value: 'lf', weight: 1, findings: 1 } : undefined;
}

/** The `.editorconfig` that the tree below `cwd` already follows. `settlesEndings`: git is about to even them out. */
export function configForTree(cwd: string, notices: Notices, settlesEndings = false): string {
  const files: StyledFile[] = [];
  const linters = new FileLinters({}, (warning) => notices.warn(warning));
  const tasks: Task[] = [];
  const walker = new Walker(walkOptionsOf({ cwd, editorconfig: false }), notices, {
    file: (path, fileConfig): void => void tasks.push({ path, fileConfig }),
  });
  walker.select(['.']);
  for (const { path, fileConfig } of withBlobsKnown(walker.folders, tasks)) {
    try {
      const source = readFile(path, fileConfig.settings);
      if (source instanceof Skip || linters.foreignBy(path, fileConfig, source)) continue;
      files.push({ ...styleOf(source, path, endingByGit(fileConfig)), path: relativePath(cwd, path) });
    } catch (error) {
      if (!isMissing(error)) notices.warn(noticeOf(error, path));
    }
  }
  files.sort((left, right) => (left.path < right.path ? -1 : 1));
  return inferConfig(settlesEndings ? withoutStrayEndings(files) : files);
}
