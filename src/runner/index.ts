// A run of `check` or `fix`: files are selected and shared between threads, each comes to an outcome and is perhaps
// fixed, the project rules add their findings, the baseline takes some away, and the rest is the result. It knows
// nothing of argv or the terminal, so the command line and the library both come through here.

import type { BackupPlan } from '../backup/writer.js';
import type { Notice } from '../core/base/notices.js';
import { guarded, noticeOf } from '../fs/errors.js';
import { exists } from '../fs/names.js';
import { parentOf, resolvePath } from '../fs/paths.js';
import type { Coverage, RunBaselines } from './baseline/index.js';
import { baselinesAround } from './baseline/locate.js';
import * as features from './features.js';
import { Leftovers } from './leftovers.js';
import { isGitScope, policyOf, type RunOptions, validate, walkOptionsOf } from './options.js';
import type { FileResult, RunResult } from './results.js';
import { type Renormalize, RunContext } from './run-context.js';
import { RunReport } from './run-report.js';
import { checkStdin } from './stdin.js';

// Deferred here and not in `features.ts`, since some of these import that table.
const backup = (): typeof import('../backup/with-backup.js') => require('../backup/with-backup.js');
const gitScopes = (): typeof import('./git-scopes/index.js') => require('./git-scopes/index.js');
const renormalizing = (): typeof import('./endings/renormalize/index.js') => require('./endings/renormalize/index.js');
const projectStage = (): typeof import('./project-rules/stage/index.js') => require('./project-rules/stage/index.js');

function selectFiles(context: RunContext, paths: readonly string[]): Promise<void> | void {
  const { stdin, listedPaths = [] } = context.options;
  if (stdin) checkStdin(context, stdin);
  if (isGitScope(context.options)) return gitScopes().runGitScope(context, [...paths, ...listedPaths]);
  context.walker.select(paths, listedPaths);
}

function runProjectRules({ runFiles, jobs, runReport, options, mayWrite }: RunContext): void {
  // A fix that refuses some file's settings has checked no file.
  if (!runFiles?.isAnyRuleOn || (options.action === 'fix' && !mayWrite)) return;
  const setup = { ...jobs.options, linters: jobs.linters, notices: runReport.notices };
  runReport.addProjectFindings(projectStage().checkProject(runFiles, setup));
}

/** The files and folders that the run walks. */
const rootsOf = (paths: readonly string[], options: RunOptions, cwd: string): string[] =>
  isGitScope(options) ? [] : [...paths, ...(options.listedPaths ?? [])].map((path) => resolvePath(cwd, path));

function coverageOf(paths: readonly string[], options: RunOptions, cwd: string): Coverage {
  const { exclude, excludeRegex, ext } = options;
  const roots = rootsOf(paths, options, cwd);
  const isFiltered = [exclude, excludeRegex, ext].some((list) => list?.length);
  const isWhole = !isGitScope(options) && !isFiltered && roots.every(exists);
  return { roots, isWhole, rules: policyOf(options).only };
}

/** The baselines of the projects that the run reaches, if there are any. */
function baselinesFor(
  paths: readonly string[],
  options: RunOptions,
  cwd: string,
  leftovers: Leftovers,
): RunBaselines | undefined {
  const { baseline, listFiles, listedPaths = [], stdin, writeBaseline, pruneBaseline } = options;
  if (baseline === false || listFiles) return undefined;
  const starts = [...paths, ...listedPaths, ...(stdin ? [stdin.path ?? '.'] : [])].map((path) =>
    resolvePath(cwd, path),
  );
  const found = baselinesAround(starts);
  if (found.length === 0 && !writeBaseline) return undefined;
  for (const path of found) leftovers.lookIn(parentOf(path));
  const { RunBaselines } = features.baseline();
  const coverage = coverageOf(paths, options, cwd);
  if (writeBaseline) return RunBaselines.toWrite(found, starts, cwd, coverage);
  return RunBaselines.read(found, coverage, pruneBaseline);
}

async function applyBaselines(
  baselines: RunBaselines | undefined,
  runReport: RunReport,
  options: RunOptions,
): Promise<void> {
  const { notices } = runReport;
  const asked = options.writeBaseline ? 'record' : options.pruneBaseline ? 'prune' : undefined;
  const rewrite = notices.errors.length === 0 ? asked : undefined;
  if (asked && !rewrite)
    notices.error({ path: '', message: 'the baseline is not written, since the check had errors' });
  if (baselines)
    await runReport.applyBaselines(baselines, rewrite).catch((error) => notices.error(noticeOf(error, '')));
  else if (asked) notices.warn({ path: '', message: 'there is no baseline to prune' });
}

function advise(
  { advisor, runReport, options, walkOptions }: RunContext,
  paths: readonly string[],
  files: readonly FileResult[],
): void {
  const roots = rootsOf(paths, options, walkOptions.cwd);
  const skipped = runReport.skips.map(({ path }) => path);
  const wantsUnmatched = options.isVerbose && coverageOf(paths, options, walkOptions.cwd).isWhole;
  const unmatched = wantsUnmatched ? advisor.unmatchedSections(roots, skipped) : [];
  for (const notice of [...advisor.noticesOn(roots, files), ...unmatched]) runReport.notices.warn(notice);
}

export async function run(paths: readonly string[], options: RunOptions): Promise<RunResult> {
  validate(options);
  return runAfter([], paths, options);
}

/** `recovered` tells of the torn files that this run has put back already. */
async function runAfter(
  recovered: readonly Notice[],
  paths: readonly string[],
  options: RunOptions,
): Promise<RunResult> {
  const walkOptions = walkOptionsOf(options);
  const { cwd } = walkOptions;
  const args = [...paths, ...(options.listedPaths ?? [])];
  const runReport = new RunReport(cwd, options);
  const { notices } = runReport;
  for (const notice of recovered) notices.warn(notice);
  const leftovers = new Leftovers(args, cwd, options, notices);
  const baselines = guarded(notices, '', () => baselinesFor(paths, options, cwd, leftovers));

  let finished: RunContext | undefined;
  const start = async (plan: BackupPlan, swept: readonly string[] = []): Promise<boolean> => {
    for (const path of swept) leftovers.add(path);
    const context = new RunContext(options, walkOptions, runReport, plan, baselines, leftovers);
    const renormalize: Renormalize = (files) =>
      renormalizing().renormalize(context, files, new Set(rootsOf(paths, options, cwd)));
    await context.process(() => selectFiles(context, paths), options.renormalize ? renormalize : undefined);
    runProjectRules(context);
    finished = context;
    return runReport.hasFixed;
  };
  const isBaselineSound = notices.errors.length === 0;
  let backupId: string | undefined;
  if (!isBaselineSound) leftovers.settle();
  else if (options.action !== 'fix') await start({ kind: 'none' });
  else backupId = await backup().withBackup(args, cwd, options, start);
  // A torn file may have been a config or the baseline, so nothing that was read before it was put back counts.
  if (leftovers.putBack.length > 0) return runAfter([...recovered, ...leftovers.putBack], paths, options);
  if (!isBaselineSound) return runReport.close();

  const found = runReport.results;
  await applyBaselines(baselines, runReport, options);
  // What a baseline has accepted is no news, except while it is being written.
  if (finished) advise(finished, paths, options.writeBaseline ? found : runReport.results);
  return runReport.close(backupId);
}
