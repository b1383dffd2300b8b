import { parentPort, workerData } from 'node:worker_threads';
import type { Treatment } from '../walk/file-config.js';
import { FileRunner } from './file-runner.js';
import { claim, type Parcel, runBatch, type WorkerData } from './pool.js';

/** A worker thread's life: it does each batch that it is dealt, unless the main thread got there first. */
export function serve(): void {
  const { orders, thread, claims, v8Flags } = workerData as WorkerData;
  if (v8Flags) (require('node:v8') as typeof import('node:v8')).setFlagsFromString(v8Flags);
  const runner = new FileRunner(orders, thread);
  const list: Treatment[] = [];
  parentPort?.postMessage('started');
  parentPort?.on('message', (parcel: Parcel) => {
    for (const treatment of parcel.newTreatments) list.push(treatment);
    if (claim(claims, parcel.index)) parentPort?.postMessage(runBatch(runner, parcel, list));
  });
}
