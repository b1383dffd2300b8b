// From a run's result to what the user sees.

import picocolors from 'picocolors';
import { listedCount } from '../core/base/findings.js';
import type { Notice } from '../core/base/notices.js';
import { ruleNamed } from '../core/properties/index.js';
import { isWithin, joinPath, parentOf, relativePath, resolvePath } from '../fs/paths.js';
import { locationAround } from '../git/discovery.js';
import { printable, printablePath } from '../report/escape.js';
import { reporterFor } from '../report/index.js';
import type { ConfigSection, ReportContext, Reporter } from '../report/reporter.js';
import { count } from '../report/words.js';
import type { RunResult } from '../runner/results.js';
import { checkCommandFor } from './check-hint.js';
import * as features from './features.js';
import { fixCommandFor } from './fix-hint.js';
import type { RunFlags } from './flags.js';
import { commandName, type Invocation, shownPath } from './invocation.js';
import { nearestConfig } from './nearest-config.js';
import { colorsFor, isTerminal, printNotices, stderr, stdout } from './terminal.js';

/** A terminal gets an overview in place of a list with more entries than this. */
const SCREENFUL = 50;

function fromRoot(cwd: string): ReportContext['fromRoot'] {
  const rootOf = (directory: string): string | undefined => locationAround(directory)?.root;
  let own: string | undefined;
  return (shown): string => {
    const path = joinPath(cwd, shown);
    own ??= rootOf(cwd) ?? '';
    const root = own !== '' && isWithin(path, own) ? own : rootOf(parentOf(path));
    return root === undefined ? shown : relativePath(root, path);
  };
}

/** In the config nearest to the folder, since one further up may be overridden or cut off by `root = true`. */
function sectionFor(folder: string): ConfigSection | undefined {
  const path = resolvePath(folder);
  // A first .editorconfig would also turn the default rules off, so none is suggested.
  const config = nearestConfig(path);
  if (config === undefined) return undefined;
  const base = parentOf(config);
  const name = path === base ? '*' : `${relativePath(base, path).replace(/[*?[\]{}\\]/g, '\\$&')}/**`;
  return { config: shownPath(config), name };
}

function contextFor(invocation: Invocation, result: RunResult, flags: RunFlags, didFix: boolean): ReportContext {
  const cwd = resolvePath('.');
  const output = flags.diff ? stderr : stdout;
  const isWholeFiles = !flags.staged && flags.since === undefined && !invocation.args.includes('-');
  return {
    write: output.write,
    colors: colorsFor(output, flags.color),
    didFix,
    triedEveryFix: didFix && !flags.interactive,
    isUnsafe: flags.unsafe === true,
    isVerbose: flags.verbose === true,
    showsExcerpts: flags.color === true || isTerminal(1),
    reportOnly: flags.reportOnly?.map(ruleNamed) ?? [],
    command: commandName(invocation),
    fixCommand: (): string => fixCommandFor(invocation.args, flags, result),
    listCommand: (): string => checkCommandFor(invocation.args, '--format text'),
    baselineCommand:
      isWholeFiles && flags.baseline !== false
        ? (action): string => checkCommandFor(invocation.args, `--${action}-baseline`)
        : undefined,
    isBaselineStrict: flags.strictBaseline === true,
    fromRoot: fromRoot(cwd),
    sectionFor: flags.editorconfig === false ? undefined : sectionFor,
  };
}

/** The text report, in the form that fits the flags and the screen. */
function textReporter({ files }: RunResult, { statistics, format, outputFile, verbose }: RunFlags): Reporter {
  if (statistics) return features.overview().statistics;
  const entries = files.reduce(
    (sum, { findings, repaired }) => sum + listedCount(findings) + Number(repaired !== undefined),
    0,
  );
  const wantsList = verbose || (format === 'text' && outputFile === undefined);
  return entries > SCREENFUL && !wantsList && isTerminal(1) ? features.overview().overview : reporterFor('text');
}

const NAMED_PATHS = 5;

/** Why `--strict-baseline` fails the run, which a report for CI has no place for, or why it cannot. */
function strictNotices(
  { baseline, summary }: RunResult,
  { strictBaseline, changedLines, config, set, eol }: RunFlags,
): Notice[] {
  if (!strictBaseline || baseline === undefined) return [];
  if (changedLines)
    return [
      {
        path: '',
        message: '--strict-baseline sees no unused entry of a file that is checked only in its changed lines',
      },
    ];
  if (!summary.baselineUnused) return [];
  const { unusedIn } = baseline;
  const others = unusedIn.length > NAMED_PATHS ? ` and ${count(unusedIn.length - NAMED_PATHS, 'other file')}` : '';
  const paths = unusedIn.slice(0, NAMED_PATHS).join(', ') + others;
  const cure = `check --prune-baseline${(config ?? set ?? eol) ? ', with the same settings,' : ''} drops them`;
  return [{ path: '', message: `the baseline has unused entries for ${paths}: ${cure}` }];
}

export async function printResult(
  invocation: Invocation,
  result: RunResult,
  flags: RunFlags,
  didFix: boolean,
): Promise<void> {
  const { format = 'text', quiet, diff, outputFile, listFiles } = flags;
  const context = contextFor(invocation, result, flags, didFix);
  for (const { path, reason } of result.skips) stderr.write(`skipped ${printablePath(path)}: ${printable(reason)}\n`);
  printNotices({ warnings: [...result.warnings, ...strictNotices(result, flags)] }, flags);
  if (listFiles) for (const path of result.checkedPaths) stdout.write(`${printablePath(path)}\n`);
  else if (diff) {
    features.patches().printPatches(result, flags);
    if (!quiet) context.write(features.summary().summaryOf(result, context));
  } else if (format !== 'text' && outputFile === undefined) {
    reporterFor(format)(result, { ...context, colors: picocolors.createColors(false) });
  } else if (!quiet) textReporter(result, flags)(result, context);
  stdout.flush();
  printNotices({ errors: result.errors }, flags);
  if (outputFile !== undefined)
    await features.reportFile().writeReportFile(outputFile, reporterFor(format), result, context);
}
