import { parentPort, workerData } from 'node:worker_threads';
import { FileRunner } from './file-runner.js';
import { type Batch, claim, runBatch, type WorkerData } from './pool.js';

/** A worker thread's life: it does each batch that it is dealt, unless the main thread got there first. */
export function serve(): void {
  const { orders, thread, claims } = workerData as WorkerData;
  const runner = new FileRunner(orders, thread);
  parentPort?.postMessage('started');
  parentPort?.on('message', (batch: Batch) => {
    if (claim(claims, batch.index)) parentPort?.postMessage(runBatch(runner, batch));
  });
}
