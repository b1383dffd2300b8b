import { parentPort, workerData } from 'node:worker_threads';
import type { FileConfig } from '../../walk/file-config.js';
import { FileJobs } from '../file-jobs.js';
import { type BatchMessage, BatchRunner, claim } from './batch.js';
import type { WorkerData } from './pool.js';
import { setV8Flags } from './v8-flags.js';

/** A worker thread's life: it does each batch that it is dealt, unless the main thread got there first. */
export function serve(): void {
  const { options, thread, claims, ...start } = workerData as WorkerData;
  setV8Flags('tuned', start);
  const runner = new BatchRunner(new FileJobs(options, thread), (delivery) => parentPort?.postMessage(delivery));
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
