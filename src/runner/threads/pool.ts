// The threads of a run. The `Pool` cuts the files into batches and starts workers where they pay; `worker.ts` is what
// each runs, and `batch.ts` what passes between them.

import type { Worker } from 'node:worker_threads';
import { InputError } from '../../core/base/errors.js';
import type { Sizes } from '../../git/stored-endings.js';
import * as libraries from '../../libraries.js';
import { bundleSource } from '../../version.js';
import type { FileConfig } from '../../walk/file-config.js';
import type { FileJobs, FinishedJobs, JobOptions } from '../file-jobs.js';
import type { RunOptions, WorkerStart } from '../options.js';
import { threadsThatFit, WORKER_CODE_RANGE_MB } from './address-space.js';
import { type Batch, type BatchMessage, BatchRunner, claim, type Delivery } from './batch.js';
import { setV8Flags } from './v8-flags.js';

export interface WorkerData extends WorkerStart {
  readonly options: JobOptions;
  readonly thread: number;
  /** One flag a batch. Whoever sets it does the batch. */
  readonly claims: Uint8Array;
}

interface PoolWorker {
  readonly thread: Worker;
  /** How many of the run's configs it has been sent. */
  known: number;
}

/** The first batches are small, so that the threads of a short run end together. */
const FIRST_BATCH_SIZE = 64;
const BATCH_SIZE = 256;
/** Batches past this many are the main thread's alone. */
const MAX_SHARED_BATCHES = 1 << 20;
const SMALL_BATCHES = 128;
/** One worker pays from this many files on, if it starts while the main thread still reads the configs. */
const FILES_FOR_AN_EARLY_WORKER = 2000;
/** A worker takes as long to start and warm up as the main thread takes over a few thousand files. */
const FILES_BEFORE_WORKERS = 5000;
const FILES_BEFORE_ASKED_WORKERS = 2 * FIRST_BATCH_SIZE;
/** Fewer files get workers too, once they have taken this long and as much is left to do. */
const SLOW_RUN_MS = 150;
/** More threads than this cost memory and gain little. */
const DEFAULT_JOBS_LIMIT = 6;
const YIELD_INTERVAL_MS = 50;

const BOOTSTRAP = `
  const { source, cachedData } = require('node:worker_threads').workerData.compiled;
  const run = new (require('node:vm').Script)(source, { cachedData }).runInThisContext();
  const bundle = {};
  run(bundle, require);
  bundle.exports.internal.serve();`;

/**
 * Shares files between threads. Workers are dealt batches while the main thread still walks, and take them from the
 * front; the main thread then takes whatever is unclaimed from the back. A worker that fails to start costs nothing.
 */
export class Pool {
  private readonly batches: Batch[] = [];
  private openPaths: string[] = [];
  private openFileConfigs: number[] = [];
  private openSizes: number[] = [];
  private readonly fileConfigs: FileConfig[] = [];
  private readonly places = new Map<FileConfig, number>();
  private lastPlace = 0;
  private readonly workers: PoolWorker[] = [];
  private threadsAskedFor = 1;
  private claims: Uint8Array = new Uint8Array(0);
  private added = 0;
  private unfinished = 0;
  private failure: Error | undefined;
  private wake: (() => void) | undefined;

  constructor(
    private readonly jobs: FileJobs,
    private readonly options: Pick<RunOptions, 'jobs' | 'workerStart'>,
    private readonly receive: (finished: FinishedJobs) => void,
  ) {}

  get hasWorkers(): boolean {
    return this.workers.length > 0;
  }

  /** About this many files are to come. */
  expect(files: number): void {
    if (files >= FILES_FOR_AN_EARLY_WORKER) this.startWorkers(files < FILES_BEFORE_WORKERS ? 2 : undefined);
  }

  add(path: string, fileConfig: FileConfig, sizes?: Sizes): void {
    if (sizes) {
      while (this.openSizes.length < 2 * this.openPaths.length) this.openSizes.push(-1);
      this.openSizes.push(sizes.fileSize, sizes.size);
    }
    if (fileConfig !== this.fileConfigs[this.lastPlace]) {
      this.lastPlace = this.places.get(fileConfig) ?? this.fileConfigs.push(fileConfig) - 1;
      this.places.set(fileConfig, this.lastPlace);
    }
    this.openFileConfigs.push(this.lastPlace);
    const size = this.batches.length < SMALL_BATCHES ? FIRST_BATCH_SIZE : BATCH_SIZE;
    if (this.openPaths.push(path) === size) this.seal();
  }

  /** Resolves once every file that was added is done. */
  async drain(): Promise<void> {
    if (this.openPaths.length > 0) this.seal();
    const own = new BatchRunner(this.jobs, (delivery) => this.deliver(delivery));
    const startedAt = Date.now();
    let yieldedAt = startedAt;
    let done = 0;
    for (let batch = this.batches.pop(); batch && !this.failure; batch = this.batches.pop()) {
      if (!claim(this.claims, batch.index)) continue;
      own.run(batch, this.fileConfigs);
      const now = Date.now();
      done += batch.fileConfigs.length;
      const msLeft = ((now - startedAt) * (this.added - done)) / done;
      if (now - startedAt > SLOW_RUN_MS && msLeft > SLOW_RUN_MS && this.batches.length > 1) this.startWorkers();
      if (now - yieldedAt < YIELD_INTERVAL_MS) continue;
      await new Promise(setImmediate);
      yieldedAt = now;
    }
    own.flush();
    while (this.unfinished > 0 && !this.failure) await new Promise<void>((resolve) => this.onWake(resolve));
    if (this.failure) throw new InputError(`a worker thread failed: ${this.failure.message} (--jobs 1 runs without)`);
  }

  close(): void {
    for (const { thread } of this.workers) void thread.terminate();
  }

  private onWake(wake: () => void): void {
    this.wake = wake;
  }

  private deliver({ finished, batches }: Delivery): void {
    this.unfinished -= batches;
    this.receive(finished);
    if (this.unfinished === 0) this.wake?.();
  }

  private seal(): void {
    const batch = {
      index: this.batches.length,
      paths: this.openPaths.join('\0'),
      fileConfigs: this.openFileConfigs,
      sizes: this.openSizes,
    };
    this.added += this.openPaths.length;
    this.openPaths = [];
    this.openFileConfigs = [];
    this.openSizes = [];
    this.batches.push(batch);
    this.unfinished++;
    this.deal(batch, this.workers);
    if (this.added >= (this.options.jobs ? FILES_BEFORE_ASKED_WORKERS : FILES_BEFORE_WORKERS)) this.startWorkers();
  }

  private deal(batch: Batch, workers: readonly PoolWorker[]): void {
    const worker = batch.index < this.claims.length ? workers[batch.index % workers.length] : undefined;
    if (worker === undefined) return;
    const message: BatchMessage = { ...batch, newFileConfigs: this.fileConfigs.slice(worker.known) };
    worker.known = this.fileConfigs.length;
    worker.thread.postMessage(message);
  }

  /** Brings the run up to this many threads, unless `--jobs` says how many. */
  startWorkers(threads: number = DEFAULT_JOBS_LIMIT): void {
    if (threads <= this.threadsAskedFor) return;
    this.threadsAskedFor = threads;
    const { workers } = this;
    const wanted = this.options.jobs ?? Math.min(libraries.os().availableParallelism(), threads);
    const count = Math.min(wanted, threadsThatFit()) - 1;
    const running = workers.length;
    if (count <= running) return;
    if (running === 0) this.claims = new Uint8Array(new SharedArrayBuffer(MAX_SHARED_BATCHES));
    setV8Flags('usual', this.options.workerStart);
    try {
      const data = this.dataForWorkers();
      while (workers.length < count)
        workers.push({ thread: this.startWorker({ ...data, thread: workers.length + 1 }), known: 0 });
    } catch {
      // Threads may be forbidden or used up. The main thread takes every batch that nobody claims.
    }
    // An earlier worker may have been dealt these too, and the first to claim one does it.
    const added = workers.slice(running);
    for (const batch of this.batches) this.deal(batch, added);
  }

  private dataForWorkers(): Omit<WorkerData, 'thread'> {
    const { compiled: shared = { source: `(${bundleSource()})` }, mayTuneV8 } = this.options.workerStart ?? {};
    // Copied, since sending a view to a worker clones the whole buffer behind it.
    const compiled = { ...shared, cachedData: shared.cachedData && new Uint8Array(shared.cachedData) };
    return { options: this.jobs.options, claims: this.claims, compiled, mayTuneV8 };
  }

  private startWorker(workerData: WorkerData): Worker {
    const { Worker } = libraries.workerThreads();
    const worker = new Worker(BOOTSTRAP, {
      eval: true,
      workerData,
      execArgv: [],
      // Passing a worker's output on would load Node's terminal and network modules, and it has none.
      stdout: true,
      stderr: true,
      trackUnmanagedFds: false,
      resourceLimits: { codeRangeSizeMb: WORKER_CODE_RANGE_MB },
    });
    let hasStarted = false;
    worker.on('message', (message: Delivery | 'started') => {
      if (message === 'started') hasStarted = true;
      else this.deliver(message);
    });
    worker.on('error', (error) => {
      if (hasStarted) this.failure = error;
      this.wake?.();
    });
    return worker;
  }
}
