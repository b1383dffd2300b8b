// What `check` and `fix` share: from flags to a run, and from its result to the report and the exit code.

import { InputError } from '../core/base/errors.js';
import type { Detail } from '../core/base/lint-options.js';
import type { RunOptions } from '../runner/options.js';
import type { RunResult } from '../runner/results.js';
import * as features from './features.js';
import { type RunFlags, settingsOf } from './flags.js';
import { EXIT, type ExitCode, type Invocation } from './invocation.js';
import { printResult } from './print-result.js';
import { Progress } from './progress.js';
import { announceWait, isTerminal } from './terminal.js';

function detailFor({
  format = 'text',
  outputFile,
  color,
  quiet,
  verbose,
  diff,
  statistics,
  listFiles,
}: RunFlags): Detail {
  const isListed = (format === 'text' || outputFile !== undefined) && !quiet && !diff && !statistics && !listFiles;
  const excerpts = format === 'gitlab' || format === 'sarif' || (isListed && (color === true || isTerminal(1)));
  return { excerpts, replacements: format === 'sarif', edits: format === 'json', spared: verbose };
}

/** Each of these takes stdout for itself. */
function refuseClashingOutputs({
  diff,
  listFiles,
  statistics,
  format = 'text',
  outputFile,
  writeBaseline,
  pruneBaseline,
}: RunFlags): void {
  if (outputFile === '') throw new InputError('--output-file takes a path');
  const takers = [
    diff && '--diff',
    listFiles && '--list-files',
    statistics && '--statistics',
    outputFile === undefined ? format !== 'text' && '--format' : (diff || listFiles) && '--output-file',
    listFiles && writeBaseline && '--write-baseline',
    listFiles && pruneBaseline && '--prune-baseline',
  ].filter(Boolean);
  if (takers.length > 1) throw new InputError(`${takers[0]} and ${takers[1]} cannot be used together`);
}

function exitCodeOf({ errors, summary, files }: RunResult, flags: RunFlags): ExitCode {
  if (errors.length > 0) return EXIT.trouble;
  const isStale = flags.strictBaseline && Boolean(summary.baselineUnused);
  const fails = (summary.findings > 0 || isStale) && !flags.exitZero && !flags.listFiles;
  const mendedError = files.some(({ repaired, repairedOnlyWarnings }) => repaired && !repairedOnlyWarnings);
  return fails || (flags.exitCode && mendedError) ? EXIT.findings : EXIT.clean;
}

export async function runAndReport(
  invocation: Invocation,
  command: 'check' | 'fix',
  args: readonly string[],
  flags: RunFlags,
): Promise<void> {
  const { run } = features.runner();
  const { diff, filesFrom, stdinFilepath } = flags;
  refuseClashingOutputs(flags);
  const readsStdin = args.includes('-') || (stdinFilepath !== undefined && args.length === 0);
  if (readsStdin && filesFrom === '-') throw new InputError('standard input cannot hold both the text and the paths');
  const paths = args.length > 0 || readsStdin || filesFrom !== undefined ? args.filter((arg) => arg !== '-') : ['.'];
  const action = diff ? 'diff' : command;
  const prompt = flags.interactive && !diff ? new (features.prompt().Prompt)(flags) : undefined;
  const progress = flags.quiet || prompt ? undefined : new Progress(action === 'fix' ? 'Fixing' : 'Checking');
  const settings = settingsOf(flags);
  const inputs = [readsStdin ? '-' : [], filesFrom ?? []].flat();
  const objection = flags.outputFile ? features.reportFile().objectionTo(flags.outputFile, inputs) : undefined;
  const spool = readsStdin ? await features.inputs().spoolStdin() : undefined;
  let result: RunResult;
  try {
    const options: RunOptions = {
      ...flags,
      action,
      settings,
      listedPaths: filesFrom === undefined ? undefined : await features.inputs().readPathList(filesFrom),
      stdin: spool && { source: spool.source, path: stdinFilepath },
      detail: detailFor(flags),
      isVerbose: flags.verbose && !flags.quiet,
      onProgress: progress?.update,
      workerStart: { compiled: invocation.compiled, mayTuneV8: true },
      onWait: flags.quiet ? undefined : announceWait,
      confirm: prompt?.confirm,
      objection,
    };
    result = await run(paths, options);
  } finally {
    progress?.clear();
    prompt?.close();
    spool?.remove();
  }
  invocation.exitCode = exitCodeOf(result, flags);
  await printResult(invocation, result, flags, action === 'fix');
}
