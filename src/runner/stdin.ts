import { InputError } from '../core/base/errors.js';
import { resolvePath } from '../fs/paths.js';
import type { Treatment } from '../walk/file-config.js';
import type { Refusal } from '../walk/file-filter.js';
import type { Selector } from '../walk/walker.js';
import type { RunOptions } from './options.js';
import type { RunContext } from './run-context.js';

export const STDIN_NAME = '<stdin>';

/** Input with no name is treated as a file without an extension in the working directory. */
export function treatmentOfStdin(selector: Selector, cwd: string, path: string | undefined): Treatment | Refusal {
  if (path === '') throw new InputError('--stdin-filepath takes a path');
  return selector.judge(resolvePath(cwd, path ?? STDIN_NAME), true);
}

export function checkStdin(context: RunContext, { source, path }: NonNullable<RunOptions['stdin']>): void {
  const { runner, selector, selection } = context;
  const name = resolvePath(selection.cwd, path ?? STDIN_NAME);
  const treatment = treatmentOfStdin(selector, selection.cwd, path);
  try {
    const judgement = 'reason' in treatment ? context.refused(name, treatment) : runner.assess(name, treatment, source);
    if (judgement) runner.wantsFix(name, judgement, source);
  } catch (error) {
    runner.fail(name, error);
  }
}
