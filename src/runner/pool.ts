import type { Worker } from 'node:worker_threads';
import { InputError } from '../core/base/errors.js';
import { bundleSource } from '../version.js';
import type { Treatment } from '../walk/file-config.js';
import type { BatchResult, FileRunner, Orders } from './file-runner.js';
import type { RunOptions, WorkerStart } from './options.js';

export interface Batch {
  readonly index: number;
  /** Joined by NUL: one string is cheaper than many, both to keep and to clone. */
  readonly paths: string;
  /** For each path, the place of its treatment in the run's list. */
  readonly treatments: readonly number[];
}

/** A batch as a worker gets it, with the treatments that it has not been sent before. */
export interface Parcel extends Batch {
  readonly newTreatments: readonly Treatment[];
}

export interface WorkerData extends WorkerStart {
  readonly orders: Orders;
  readonly thread: number;
  /** One flag a batch. Whoever sets it does the batch. */
  readonly claims: Uint8Array;
}

/** The first batches are small, so that a few hundred files are shared too. */
const FIRST_BATCH_SIZE = 64;
const BATCH_SIZE = 256;
/** Batches past this many are the main thread's alone. */
const MAX_SHARED_BATCHES = 1 << 20;
/** A worker takes as long to start as the main thread takes over a few thousand files. */
const BATCHES_BEFORE_WORKERS = 16;
const BATCHES_BEFORE_ASKED_WORKERS = 2;
const SLOW_RUN_MS = 100;
/** More threads than this cost memory and gain little. */
const DEFAULT_JOBS_LIMIT = 6;
const YIELD_INTERVAL_MS = 50;

/** Code that is evaluated has a global `module`, which the bundle would take for a request to run at once. */
const BOOTSTRAP = `
  const { source, cachedData } = require('node:worker_threads').workerData.compiled;
  const bundle = {};
  globalThis.module = undefined;
  new (require('node:vm').Script)(source, { cachedData }).runInThisContext()(bundle, require);
  bundle.exports.internal.serve();`;

export const claim = (claims: Uint8Array, index: number): boolean =>
  index >= claims.length || Atomics.exchange(claims, index, 1) === 0;

export function runBatch(runner: FileRunner, { paths, treatments }: Batch, list: readonly Treatment[]): BatchResult {
  const each = paths.split('\0');
  for (let at = 0; at < each.length; at++) runner.run(each[at], list[treatments[at]]);
  return runner.finish();
}

/**
 * Shares files between threads. Workers are dealt batches while the main thread still walks, and take them from the
 * front; the main thread then takes whatever is unclaimed from the back. A worker that fails to start costs nothing.
 */
export class Pool {
  private readonly batches: Batch[] = [];
  private openPaths: string[] = [];
  private openTreatments: number[] = [];
  private readonly treatments: Treatment[] = [];
  private readonly places = new Map<Treatment, number>();
  private lastPlace = 0;
  /** Each with how many of the treatments it has been sent. */
  private workers: { readonly thread: Worker; known: number }[] | undefined;
  private claims: Uint8Array = new Uint8Array(0);
  private unfinished = 0;
  private failure: Error | undefined;
  private wake: (() => void) | undefined;

  constructor(
    private readonly runner: FileRunner,
    private readonly options: Pick<RunOptions, 'jobs' | 'workerStart'>,
    private readonly receive: (result: BatchResult) => void,
  ) {}

  add(path: string, treatment: Treatment): void {
    if (treatment !== this.treatments[this.lastPlace]) {
      this.lastPlace = this.places.get(treatment) ?? this.treatments.push(treatment) - 1;
      this.places.set(treatment, this.lastPlace);
    }
    this.openTreatments.push(this.lastPlace);
    const size = this.batches.length < BATCHES_BEFORE_WORKERS ? FIRST_BATCH_SIZE : BATCH_SIZE;
    if (this.openPaths.push(path) === size) this.seal();
  }

  /** Resolves once every file that was added is done. */
  async drain(): Promise<void> {
    if (this.openPaths.length > 0) this.seal();
    const startedAt = Date.now();
    let yieldedAt = startedAt;
    for (let batch = this.batches.pop(); batch && !this.failure; batch = this.batches.pop()) {
      if (!claim(this.claims, batch.index)) continue;
      this.deliver(runBatch(this.runner, batch, this.treatments));
      const now = Date.now();
      if (now - startedAt > SLOW_RUN_MS && this.batches.length > 1) this.startWorkers();
      if (now - yieldedAt < YIELD_INTERVAL_MS) continue;
      await new Promise(setImmediate);
      yieldedAt = now;
    }
    while (this.unfinished > 0 && !this.failure) await new Promise<void>((resolve) => this.onWake(resolve));
    if (this.failure) throw new InputError(`a worker thread failed: ${this.failure.message} (--jobs 1 runs without)`);
  }

  close(): void {
    for (const { thread } of this.workers ?? []) void thread.terminate();
  }

  private onWake(wake: () => void): void {
    this.wake = wake;
  }

  private deliver(result: BatchResult): void {
    this.unfinished--;
    this.receive(result);
    if (this.unfinished === 0) this.wake?.();
  }

  private seal(): void {
    const batch = { index: this.batches.length, paths: this.openPaths.join('\0'), treatments: this.openTreatments };
    this.openPaths = [];
    this.openTreatments = [];
    this.batches.push(batch);
    this.unfinished++;
    if (this.workers) this.deal(batch);
    else if (this.batches.length >= (this.options.jobs ? BATCHES_BEFORE_ASKED_WORKERS : BATCHES_BEFORE_WORKERS))
      this.startWorkers();
  }

  private deal(batch: Batch): void {
    const worker = batch.index < this.claims.length ? this.workers?.[batch.index % this.workers.length] : undefined;
    if (worker === undefined) return;
    const parcel: Parcel = { ...batch, newTreatments: this.treatments.slice(worker.known) };
    worker.known = this.treatments.length;
    worker.thread.postMessage(parcel);
  }

  private startWorkers(): void {
    if (this.workers) return;
    const { availableParallelism } = require('node:os') as typeof import('node:os');
    const count = (this.options.jobs ?? Math.min(availableParallelism(), DEFAULT_JOBS_LIMIT)) - 1;
    this.claims = new Uint8Array(new SharedArrayBuffer(count > 0 ? MAX_SHARED_BATCHES : 0));
    this.workers = [];
    try {
      for (let thread = 1; thread <= count; thread++) this.workers.push({ thread: this.startWorker(thread), known: 0 });
    } catch {
      // Threads may be forbidden or used up. The main thread takes every batch that nobody claims.
    }
    for (const batch of this.batches) this.deal(batch);
  }

  private startWorker(thread: number): Worker {
    const { Worker } = require('node:worker_threads') as typeof import('node:worker_threads');
    const { compiled = { source: `(${bundleSource()})` }, v8Flags } = this.options.workerStart ?? {};
    const workerData: WorkerData = { orders: this.runner.orders, thread, claims: this.claims, compiled, v8Flags };
    const worker = new Worker(BOOTSTRAP, { eval: true, workerData, execArgv: [], trackUnmanagedFds: false });
    let hasStarted = false;
    worker.on('message', (result: BatchResult | 'started') => {
      if (result === 'started') hasStarted = true;
      else this.deliver(result);
    });
    worker.on('error', (error) => {
      if (hasStarted) this.failure = error;
      this.wake?.();
    });
    return worker;
  }
}
