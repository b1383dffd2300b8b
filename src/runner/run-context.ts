import type { BackupPlan } from '../backup/writer.js';
import { noticeOf } from '../fs/errors.js';
import { relativePath } from '../fs/paths.js';
import type { Treatment } from '../walk/file-config.js';
import type { Refusal } from '../walk/file-filter.js';
import { type Receiver, type SelectOptions, Selector } from '../walk/walker.js';
import type { CacheFile } from './cache-file.js';
import { type BatchResult, FileRunner, type Task } from './file-runner.js';
import { judgeOptionsOf, type Question, type RunOptions } from './options.js';
import { Pool } from './pool.js';
import type { Ledger } from './run-report.js';

const SERIAL_BATCH_SIZE = 64;

/** One run's parts. The git scopes and standard input work through it too. */
export class RunContext implements Receiver {
  readonly selector: Selector;
  readonly runner: FileRunner;
  /** Temporary files that the walk met. */
  readonly temporaries: string[] = [];
  private readonly pool: Pool;
  private readonly cache: CacheFile | undefined;
  /** A fix touches no file until it has seen the settings of all. */
  private readonly held: Task[] = [];
  /** What the main thread does one at a time: house styles, hard links, and fixes that the user confirms. */
  private readonly serial: Task[] = [];
  private found = 0;

  constructor(
    readonly options: RunOptions,
    readonly selection: SelectOptions,
    readonly ledger: Ledger,
    backup: BackupPlan,
  ) {
    const { cwd } = selection;
    const judging = judgeOptionsOf(options);
    if (options.cache || options.cacheLocation !== undefined) {
      const files = require('./cache-file.js') as typeof import('./cache-file.js');
      const resultOptions = options.action === 'check' ? JSON.stringify(judging) : undefined;
      this.cache = new files.CacheFile(cwd, options.cacheLocation, resultOptions);
    }
    const orders = { ...judging, cwd, action: options.action, backup, cache: this.cache?.view };
    this.runner = new FileRunner(orders, 0);
    this.pool = new Pool(this.runner, options, (result) => this.receive(result));
    this.selector = new Selector(selection, ledger.notices, this);
  }

  file(path: string, treatment: Treatment): void {
    if (path === this.cache?.path) return;
    if (++this.found % 1024 === 0) this.options.onProgress?.(this.ledger.done, this.found);
    if (this.options.action === 'fix') this.held.push({ path, treatment });
    else this.dispatch(path, treatment);
  }

  refused(path: string, { reason, isSkip }: Refusal): void {
    this.ledger.skip(path, reason, isSkip);
  }

  temporary(path: string): void {
    this.temporaries.push(path);
  }

  receive(result: BatchResult): void {
    this.cache?.exchange(result);
    this.ledger.add(result);
    for (const task of result.deferred) this.serial.push(task);
    this.options.onProgress?.(this.ledger.done, this.found);
  }

  get mayWrite(): boolean {
    return !this.selector.gate.hasRefusedSettings;
  }

  async confirms(path: string, { before, after }: Omit<Question, 'path'>): Promise<boolean> {
    return this.options.confirm?.({ path: relativePath(this.selection.cwd, path), before, after }) ?? true;
  }

  /** Takes the files that the paths and the scope name through the run. */
  async process(paths: readonly string[]): Promise<void> {
    const { staged, since, stdin, listedPaths = [] } = this.options;
    try {
      if (stdin) (require('./stdin.js') as typeof import('./stdin.js')).checkStdin(this, stdin);
      if (staged || since !== undefined) {
        const scopes = require('./git-scopes/index.js') as typeof import('./git-scopes/index.js');
        await scopes.runGitScope(this, [...paths, ...listedPaths]);
      } else this.selector.select(paths, listedPaths);
      if (this.mayWrite) for (const { path, treatment } of this.held) this.dispatch(path, treatment);
      await this.pool.drain();
    } finally {
      this.pool.close();
    }
    await this.runSerial();
    try {
      this.cache?.save();
    } catch (error) {
      const { path, message } = noticeOf(error, this.cache?.path ?? '');
      this.ledger.notices.warn({ path, message: `cannot write the cache: ${message}` });
    }
  }

  private dispatch(path: string, treatment: Treatment): void {
    if (treatment.usesHouseStyle || this.options.confirm) this.serial.push({ path, treatment });
    else this.pool.add(path, treatment);
  }

  private async runSerial(): Promise<void> {
    const { runner } = this;
    let count = 0;
    for (const { path, treatment } of this.serial.sort((left, right) => (left.path < right.path ? -1 : 1))) {
      const proposal = runner.examine(path, treatment);
      if (proposal && (await this.confirms(path, proposal.change))) runner.accept(proposal);
      else if (proposal) runner.decline(proposal);
      // An answer takes effect at once, and another name of a linked file must find it fixed.
      const isUrgent = this.options.confirm !== undefined || (proposal?.change.target.stats.nlink ?? 1) > 1;
      if (isUrgent || ++count % SERIAL_BATCH_SIZE === 0) this.receive(runner.finish());
    }
    this.receive(runner.finish());
  }
}
