import { InputError } from '../core/errors.js';
import type { Refusal } from '../select/gate.js';
import type { Selector } from '../select/index.js';
import type { Treatment } from '../select/treatment.js';
import { resolvePath } from '../store/paths.js';
import type { RunContext } from './context.js';
import type { RunOptions } from './options.js';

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
