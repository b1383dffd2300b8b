import type { Worker } from 'node:worker_threads';
import { InputError } from '../core/errors.js';
import type { Treatment } from '../select/treatment.js';
import { bundleSource } from '../version.js';
import type { BatchResult, FileRunner, Orders } from './file-runner.js';

export interface Batch {
  readonly index: number;
  readonly paths: string[];
  /** One for each path. Cloning keeps shared objects shared. */
  readonly treatments: Treatment[];
}

export interface WorkerData {
  readonly orders: Orders;
  readonly thread: number;
  /** One flag a batch. Whoever sets it does the batch. */
  readonly claims: Uint8Array;
}

const BATCH_SIZE = 64;
/** Batches past this many are the main thread's alone. */
const MAX_SHARED_BATCHES = 1 << 20;
/** A worker takes as long to start as the main thread takes over a few thousand files. */
const BATCHES_BEFORE_WORKERS = 16;
const BATCHES_BEFORE_ASKED_WORKERS = 2;
const SLOW_RUN_MS = 100;
/** More threads than this cost memory and gain little. */
const DEFAULT_JOBS_LIMIT = 6;
const YIELD_INTERVAL_MS = 50;

export const claim = (claims: Uint8Array, index: number): boolean =>
  index >= claims.length || Atomics.exchange(claims, index, 1) === 0;

export function runBatch(runner: FileRunner, { paths, treatments }: Batch): BatchResult {
  for (let at = 0; at < paths.length; at++) runner.run(paths[at], treatments[at]);
  return runner.finish();
}

/**
 * Shares files between threads. Workers are dealt batches while the main thread still walks, and take them from the
 * front; the main thread then takes whatever is unclaimed from the back. A worker that fails to start costs nothing.
 */
export class Pool {
  private readonly batches: Batch[] = [];
  private open: Batch = { index: 0, paths: [], treatments: [] };
  private workers: Worker[] | undefined;
  private claims: Uint8Array = new Uint8Array(0);
  private unfinished = 0;
  private failure: Error | undefined;
  private wake: (() => void) | undefined;

  constructor(
    private readonly runner: FileRunner,
    private readonly jobs: number | undefined,
    private readonly receive: (result: BatchResult) => void,
  ) {}

  add(path: string, treatment: Treatment): void {
    this.open.treatments.push(treatment);
    if (this.open.paths.push(path) === BATCH_SIZE) this.seal();
  }

  /** Resolves once every file that was added is done. */
  async drain(): Promise<void> {
    if (this.open.paths.length > 0) this.seal();
    const startedAt = Date.now();
    let yieldedAt = startedAt;
    for (let batch = this.batches.pop(); batch && !this.failure; batch = this.batches.pop()) {
      if (!claim(this.claims, batch.index)) continue;
      this.deliver(runBatch(this.runner, batch));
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
    for (const worker of this.workers ?? []) void worker.terminate();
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
    const batch = this.open;
    this.open = { index: batch.index + 1, paths: [], treatments: [] };
    this.batches.push(batch);
    this.unfinished++;
    if (this.workers) this.deal(batch);
    else if (this.batches.length >= (this.jobs ? BATCHES_BEFORE_ASKED_WORKERS : BATCHES_BEFORE_WORKERS))
      this.startWorkers();
  }

  private deal(batch: Batch): void {
    if (this.workers?.length && batch.index < this.claims.length)
      this.workers[batch.index % this.workers.length].postMessage(batch);
  }

  private startWorkers(): void {
    if (this.workers) return;
    const { availableParallelism } = require('node:os') as typeof import('node:os');
    const count = (this.jobs ?? Math.min(availableParallelism(), DEFAULT_JOBS_LIMIT)) - 1;
    this.claims = new Uint8Array(new SharedArrayBuffer(count > 0 ? MAX_SHARED_BATCHES : 0));
    this.workers = [];
    try {
      for (let thread = 1; thread <= count; thread++) this.workers.push(this.startWorker(thread));
    } catch {
      // Threads may be forbidden or used up. The main thread takes every batch that nobody claims.
    }
    for (const batch of this.batches) this.deal(batch);
  }

  private startWorker(thread: number): Worker {
    const { Worker } = require('node:worker_threads') as typeof import('node:worker_threads');
    const workerData: WorkerData = { orders: this.runner.orders, thread, claims: this.claims };
    const source = `const bundle = {}; (${bundleSource()})(bundle, require); bundle.exports.internal.serve();`;
    const worker = new Worker(source, { eval: true, workerData, execArgv: [], trackUnmanagedFds: false });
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
