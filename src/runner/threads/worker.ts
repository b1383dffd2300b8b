import { parentPort, workerData } from 'node:worker_threads';
import * as libraries from '../../libraries.js';
import type { FileConfig } from '../../walk/file-config.js';
import { FileRunner } from '../file-runner.js';
import { type BatchMessage, BatchRunner, claim } from './batch.js';
import type { WorkerData } from './pool.js';

/** A worker thread's life: it does each batch that it is dealt, unless the main thread got there first. */
export function serve(): void {
  const { options, thread, claims, v8Flags } = workerData as WorkerData;
  if (v8Flags) libraries.v8().setFlagsFromString(v8Flags.tuned);
  const runner = new BatchRunner(new FileRunner(options, thread), (delivery) => parentPort?.postMessage(delivery));
  const list: FileConfig[] = [];
  parentPort?.postMessage('started');
  parentPort?.on('message', (message: BatchMessage) => {
    for (const fileConfig of message.newFileConfigs) list.push(fileConfig);
    if (!claim(claims, message.index)) return;
    runner.run(message, list);
    // This runs once no more messages wait.
    setImmediate(() => runner.flush());
  });
}
