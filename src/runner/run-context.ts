import type { BackupPlan } from '../backup/writer.js';
import { fixableCount } from '../core/base/findings.js';
import type { Skip } from '../core/base/skip.js';
import type { Source } from '../core/base/source.js';
import { causeOf, noticeOf } from '../fs/errors.js';
import { relativePath } from '../fs/paths.js';
import type { FileConfig } from '../walk/file-config.js';
import type { Folder } from '../walk/folders.js';
import { type Receiver, Walker, type WalkOptions } from '../walk/walker.js';
import { Advisor } from './advice/index.js';
import type { RunBaselines } from './baseline/index.js';
import type { CacheFile } from './cache-file.js';
import { withBlobsKnown } from './endings/blob-check.js';
import { outcomesOf } from './endings/clean-runs.js';
import { SizesAhead } from './endings/sizes-ahead.js';
import * as features from './features.js';
import { FileJobs, type FinishedJobs } from './file-jobs.js';
import type { Leftovers } from './leftovers.js';
import { policyOf, type Question, type RunOptions } from './options.js';
import type { Settled, Task } from './outcome.js';
import { RunFiles } from './project-rules/stage/run-files.js';
import type { RunReport } from './run-report.js';
import { Pool } from './threads/pool.js';
import { FILES_BEFORE_TUNING, setV8Flags } from './threads/v8-flags.js';

const SERIAL_BATCH_SIZE = 64;

export interface MetFile {
  readonly path: string;
  readonly config: FileConfig | Skip;
}

/** Comes before the ordinary fix, and says whether that may go on. */
export type Renormalize = (files: readonly MetFile[]) => Promise<boolean>;

/** One run's parts. The git scopes and standard input work through it too. */
export class RunContext implements Receiver {
  readonly walker: Walker;
  /** The main thread's. */
  readonly jobs: FileJobs;
  /** What the project rules will see. Undefined where there is none to run. */
  readonly runFiles: RunFiles | undefined;
  readonly advisor: Advisor;
  private readonly pool: Pool;
  private readonly sizesAhead: SizesAhead;
  private readonly cache: CacheFile | undefined;
  /** A fix touches no file until it has seen the settings of all. */
  private readonly held: Task[] = [];
  /** What the main thread does one at a time: house styles, postponed files, and fixes that the user confirms. */
  private readonly serial: Task[] = [];
  /** For `--renormalize`: the files that the walk has skipped and counted. */
  private readonly passedOver: MetFile[] = [];
  private hasFailedToRenormalize = false;
  private found = 0;
  private objection: Error | undefined;

  constructor(
    readonly options: RunOptions,
    readonly walkOptions: WalkOptions,
    readonly runReport: RunReport,
    backup: BackupPlan,
    readonly baselines: RunBaselines | undefined,
    readonly leftovers: Leftovers,
  ) {
    const { cwd } = walkOptions;
    const policy = policyOf({ ...options, detail: { ...options.detail, ...baselines?.detail } });
    if (options.cache || options.cacheLocation !== undefined) {
      const files = features.cacheFile();
      const resultOptions = options.action === 'check' ? JSON.stringify(policy) : undefined;
      try {
        this.cache = new files.CacheFile(cwd, options.cacheLocation, resultOptions);
      } catch (error) {
        runReport.notices.warn({ path: '', message: `cannot use the cache: ${causeOf(error)}` });
      }
    }
    const { action, listFiles } = options;
    this.jobs = new FileJobs({ ...policy, cwd, action, backup, cache: this.cache?.view, listFiles }, 0);
    this.pool = new Pool(this.jobs, options, (finished) => this.receive(finished));
    this.walker = new Walker(walkOptions, runReport.notices, this);
    this.advisor = new Advisor(walkOptions, this.walker.folders);
    this.sizesAhead = new SizesAhead(this.walker.folders, this.pool);
    this.runFiles = listFiles ? undefined : RunFiles.of(this.walker, options);
  }

  /** A worker starts slowly without the code cache, and has little to do where few of the files are read. */
  expect(files: number): void {
    const { workerStart, ext } = this.options;
    if (workerStart?.compiled && !ext?.length && !this.cache) this.pool.expect(files);
  }

  file(path: string, fileConfig: FileConfig, folder?: Folder): void {
    if (path === this.cache?.path && this.cache.claimsItsPath(this.runReport.notices)) return;
    this.meet({ path, fileConfig });
    this.runFiles?.add(path, fileConfig);
    this.advisor.add(path, fileConfig);
    // A worker tunes V8 for all threads, once it has taken the code cache.
    if (this.found === FILES_BEFORE_TUNING && !this.pool.hasWorkers) setV8Flags('tuned', this.options.workerStart);
    if (++this.found % 1024 === 0) this.options.onProgress?.(this.runReport.done, this.found);
    if (this.options.action === 'fix') this.held.push({ path, fileConfig });
    else this.dispatch(path, fileConfig, folder);
  }

  /** `source` is the file's text, where that is not on disk. */
  skipped(path: string, skip: Skip, source?: Source): void {
    this.runFiles?.addSkipped(path, skip, source);
    if (skip.isCounted) {
      if (this.options.renormalize) this.passedOver.push({ path, config: skip });
      this.baselines?.see(path);
      this.objection ??= this.options.objection?.(path);
    }
    this.runReport.skip(path, skip);
  }

  temporary(path: string): void {
    this.leftovers.add(path);
  }

  /** Notes a file that the run takes, on disk or as a staged blob. */
  meet({ path, fileConfig }: Task): void {
    if (!fileConfig.changedLines) this.baselines?.see(path);
    this.leftovers.lookBeside(path);
    this.objection ??= this.options.objection?.(path);
  }

  /** Once all files are met: deals with those that an earlier run has torn, and returns the ones that may be fixed. */
  cleared<T extends Task>(tasks: readonly T[]): T[] {
    if (this.objection) throw this.objection;
    this.leftovers.settle();
    return tasks.filter(({ path }) => !this.leftovers.mayBeTorn(path));
  }

  get mayWrite(): boolean {
    return (
      !this.walker.fileFilter.hasRefusedSettings && this.leftovers.putBack.length === 0 && !this.hasFailedToRenormalize
    );
  }

  async confirms(path: string, { before, after }: Pick<Question, 'before' | 'after'>, total = 0): Promise<boolean> {
    return this.options.confirm?.({ path: relativePath(this.walkOptions.cwd, path), before, after, total }) ?? true;
  }

  /** Runs work that may change files, so that a signal finds none half done. */
  async writing(work: () => Promise<void> | void): Promise<void> {
    return this.options.action === 'fix' ? features.signals().holdingSignals(work) : work();
  }

  /** Takes the files that `select` hands to this context through the run. */
  async process(select: () => Promise<void> | void, renormalize?: Renormalize): Promise<void> {
    try {
      await select();
      const held = this.cleared(this.held);
      if (renormalize && this.mayWrite) {
        const taken = held.map(({ path, fileConfig }) => ({ path, config: fileConfig }));
        this.hasFailedToRenormalize = !(await renormalize([...taken, ...this.passedOver]));
      }
      await this.writing(() => {
        if (this.mayWrite) for (const { path, fileConfig } of held) this.dispatch(path, fileConfig);
        this.sizesAhead.flush();
        return this.pool.drain();
      });
    } finally {
      this.pool.close();
    }
    await this.runSerial();
    try {
      if (this.cache) await features.signals().holdingSignals(() => this.cache?.save());
    } catch (error) {
      const { path, message } = noticeOf(error, this.cache?.path ?? '');
      this.runReport.notices.warn({ path, message: `cannot write the cache: ${message}` });
    }
  }

  private receive({ outcomes, cleanCount, cleanKeys, cleanRuns, postponed, warnings }: FinishedJobs): void {
    const { cache, runReport } = this;
    for (const warning of warnings) runReport.notices.warn(warning);
    for (const each of outcomes.concat(cleanRuns.flatMap(outcomesOf))) {
      // Only a run with a cache has outcomes that are left to it.
      const outcome = cache ? cache.exchange(each) : (each as Settled);
      runReport.add(outcome);
      this.runFiles?.update(outcome);
      this.advisor.update(outcome);
    }
    runReport.countChecked(cleanCount);
    cache?.addCleanKeys(cleanKeys);
    for (const task of postponed) this.serial.push(task);
    this.options.onProgress?.(runReport.done, this.found);
  }

  private dispatch(path: string, fileConfig: FileConfig, folder?: Folder): void {
    if (fileConfig.usesHouseStyle || this.options.confirm) this.serial.push({ path, fileConfig });
    else this.sizesAhead.add(path, fileConfig, folder);
  }

  /** A check that is thrown away, so that each question can say how many there are. */
  private countFixable(tasks: readonly Task[]): number {
    const checker = new FileJobs({ ...this.jobs.options, action: 'check', cache: undefined, detail: undefined }, 0);
    for (const task of tasks) checker.run(task);
    return checker
      .finish()
      .outcomes.filter((each) => each.kind === 'linted' && fixableCount(each.result.counts, this.options.unsafe) > 0)
      .length;
  }

  private async runSerial(): Promise<void> {
    const { jobs } = this;
    const tasks = withBlobsKnown(this.walker.folders, this.serial);
    const total = this.options.confirm ? this.countFixable(tasks) : 0;
    const finish = (): Promise<void> => this.writing(() => this.receive(jobs.finish()));
    let count = 0;
    for (const task of tasks.sort((left, right) => (left.path < right.path ? -1 : 1))) {
      const fix = jobs.runAlone(task);
      if (fix && (await this.confirms(task.path, fix.change, total))) await this.writing(() => jobs.fixes.add(fix));
      else if (fix) jobs.fixes.decline(fix);
      // Written at once if the user has just agreed to it, or if the file is linked and may come up under another name.
      const isUrgent = this.options.confirm !== undefined || (fix?.change.target.stats.nlink ?? 1) > 1;
      if (isUrgent || ++count % SERIAL_BATCH_SIZE === 0) await finish();
    }
    await finish();
  }
}
