// What `check` and `fix` share: from flags to a run, and from its result to the report and the exit code.

import { InputError } from '../core/base/errors.js';
import type { Detail } from '../core/base/lint-options.js';
import { printable, printablePath } from '../report/escape.js';
import { type ReportContext, reporterFor } from '../report/index.js';
import type { RunOptions } from '../runner/options.js';
import type { RunResult } from '../runner/results.js';
import { fixCommandFor } from './fix-hint.js';
import { type RunFlags, settingsOf } from './flags.js';
import { commandName, EXIT, type ExitCode, type Invocation } from './invocation.js';
import { Progress } from './progress.js';
import { announceWait, colorsFor, isTerminal, printNotices, stderr, stdout } from './terminal.js';

const inputs = (): typeof import('./inputs.js') => require('./inputs.js');

function detailFor({ format = 'text', color, quiet, verbose, diff }: RunFlags): Detail {
  const isRead = format === 'text' && !quiet && !diff;
  const excerpts = format === 'gitlab' || (isRead && (color === true || isTerminal(1)));
  return { excerpts, replacements: format === 'sarif', spared: verbose };
}

/**
 * Node 20's V8 has no middle tier, and in a run of a second it spends more on optimising lukewarm functions than they
 * ever give back. Flags are the whole process's, so the library sets none, and later versions lack these.
 */
const V8_FLAGS = process.versions.v8.startsWith('11.3.')
  ? '--interrupt-budget=1000000 --max-inlined-bytecode-size-cumulative=200'
  : undefined;

function printResult(invocation: Invocation, result: RunResult, flags: RunFlags, didFix: boolean): void {
  const { format = 'text', quiet, diff } = flags;
  const output = diff ? stderr : stdout;
  const context: ReportContext = {
    write: output.write,
    colors: colorsFor(output, flags.color),
    didFix,
    isUnsafe: flags.unsafe === true,
    isVerbose: flags.verbose === true,
    command: commandName(invocation),
    fixCommand: fixCommandFor(invocation.args, flags, result),
  };
  for (const { path, reason } of result.skips) stderr.write(`skipped ${printablePath(path)}: ${printable(reason)}\n`);
  printNotices({ warnings: result.warnings }, flags);
  if (diff) {
    (require('./patches.js') as typeof import('./patches.js')).printPatches(result, flags);
    if (!quiet)
      output.write(
        (require('../report/summary.js') as typeof import('../report/summary.js')).summaryOf(result, context),
      );
  } else if (!quiet || format !== 'text') reporterFor(format)(result, context);
  stdout.flush();
  printNotices({ errors: result.errors }, flags);
}

function exitCodeOf({ errors, summary }: RunResult, flags: RunFlags): ExitCode {
  if (errors.length > 0) return EXIT.trouble;
  return summary.findings > 0 || (flags.exitCode && summary.fixed > 0) ? EXIT.findings : EXIT.clean;
}

export async function runAndReport(
  invocation: Invocation,
  command: 'check' | 'fix',
  args: readonly string[],
  flags: RunFlags,
): Promise<void> {
  const { run } = require('../runner/index.js') as typeof import('../runner/index.js');
  const { diff, filesFrom, stdinFilepath } = flags;
  if (diff && (flags.format ?? 'text') !== 'text') throw new InputError('--diff and --format cannot be used together');
  const readsStdin = args.includes('-') || (stdinFilepath !== undefined && args.length === 0);
  if (readsStdin && filesFrom === '-') throw new InputError('standard input cannot hold both the text and the paths');
  const paths = args.length > 0 || readsStdin || filesFrom !== undefined ? args.filter((arg) => arg !== '-') : ['.'];
  const action = diff ? 'diff' : command;
  const prompt =
    flags.interactive && !diff ? new (require('./prompt.js') as typeof import('./prompt.js')).Prompt(flags) : undefined;
  const progress = flags.quiet || prompt ? undefined : new Progress(action === 'fix' ? 'Fixing' : 'Checking');
  const settings = settingsOf(flags);
  const spool = readsStdin ? await inputs().spoolStdin() : undefined;
  let result: RunResult;
  try {
    const options: RunOptions = {
      ...flags,
      action,
      settings,
      listedPaths: filesFrom === undefined ? undefined : await inputs().readPathList(filesFrom),
      stdin: spool && { source: spool.source, path: stdinFilepath },
      detail: detailFor(flags),
      keepsSkips: flags.verbose && !flags.quiet,
      onProgress: progress?.update,
      workerStart: { compiled: invocation.compiled, v8Flags: V8_FLAGS },
      onWait: flags.quiet ? undefined : announceWait,
      confirm: prompt?.confirm,
    };
    result = await run(paths, options);
  } finally {
    progress?.clear();
    prompt?.close();
    spool?.remove();
  }
  invocation.exitCode = exitCodeOf(result, flags);
  printResult(invocation, result, flags, action === 'fix');
}
