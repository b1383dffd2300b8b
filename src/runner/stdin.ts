import { InputError } from '../core/base/errors.js';
import { Skip } from '../core/base/skip.js';
import { resolvePath } from '../fs/paths.js';
import { type FileConfig, withoutGit } from '../walk/file-config.js';
import type { Walker } from '../walk/walker.js';
import { withBlobKnown } from './endings/blob-check.js';
import { STDIN_NAME } from './file-linter.js';
import type { RunOptions } from './options.js';
import type { RunContext } from './run-context.js';

/** Input with no name is treated as a file without an extension in the working directory. */
export function fileConfigOfStdin(walker: Walker, cwd: string, path: string | undefined): FileConfig | Skip {
  if (path === '') throw new InputError('--stdin-filepath takes a path');
  return walker.configOf(resolvePath(cwd, path ?? STDIN_NAME), true);
}

export function checkStdin(context: RunContext, { source, path }: NonNullable<RunOptions['stdin']>): void {
  const { jobs, walker, walkOptions } = context;
  const name = resolvePath(walkOptions.cwd, path ?? STDIN_NAME);
  const fileConfig = fileConfigOfStdin(walker, walkOptions.cwd, path);
  if (fileConfig instanceof Skip) {
    context.skipped(name, fileConfig, source);
    return;
  }
  // Input with no name is no file of the project.
  if (path !== undefined) context.runFiles?.add(name, fileConfig, source);
  const known = path === undefined ? withoutGit(fileConfig) : withBlobKnown(walker.folders, name, fileConfig);
  jobs.runOn({ path: name, fileConfig: known }, source);
}
