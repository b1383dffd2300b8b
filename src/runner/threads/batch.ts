// The files of a run go to its threads in batches.

import type { FileConfig } from '../../walk/file-config.js';
import type { FileJobs, FinishedJobs } from '../file-jobs.js';

export interface Batch {
  readonly index: number;
  /** Joined by NUL: one string is cheaper than many, both to keep and to clone. */
  readonly paths: string;
  /** For each path, the place of its config in the run's list. */
  readonly fileConfigs: readonly number[];
  /** The two numbers of each task's `sizes`, up to the last task that has any. -1 stands for none. */
  readonly sizes: readonly number[];
}

/** A batch as a worker gets it, with the configs that it has not been sent before. */
export interface BatchMessage extends Batch {
  readonly newFileConfigs: readonly FileConfig[];
}

/** What a thread hands in: the outcomes of the batches that it has done since it last did. */
export interface Delivery {
  readonly finished: FinishedJobs;
  readonly batches: number;
}

export const claim = (claims: Uint8Array, index: number): boolean =>
  index >= claims.length || Atomics.exchange(claims, index, 1) === 0;

/** One thread's batches. Fixes are held back to share a backup with the next batch, so call `flush` after the last. */
export class BatchRunner {
  private batches = 0;

  constructor(
    private readonly jobs: FileJobs,
    private readonly deliver: (delivery: Delivery) => void,
  ) {}

  run({ paths, fileConfigs, sizes: numbers }: Batch, list: readonly FileConfig[]): void {
    const each = paths.split('\0');
    for (let at = 0; at < each.length; at++) {
      const sizes = 2 * at < numbers.length ? { fileSize: numbers[2 * at], size: numbers[2 * at + 1] } : undefined;
      this.jobs.run({ path: each[at], fileConfig: list[fileConfigs[at]], sizes });
    }
    this.batches++;
    if (!this.jobs.hasFixesThatCanWait) this.flush();
  }

  flush(): void {
    const { batches } = this;
    this.batches = 0;
    if (batches > 0) this.deliver({ finished: this.jobs.finish(), batches });
  }
}
