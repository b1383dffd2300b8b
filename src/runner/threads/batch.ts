// The files of a run go to its threads in batches.

import type { FileConfig } from '../../walk/file-config.js';
import type { BatchResult, FileRunner } from '../file-runner.js';

export interface Batch {
  readonly index: number;
  /** Joined by NUL: one string is cheaper than many, both to keep and to clone. */
  readonly paths: string;
  /** For each path, the place of its config in the run's list. */
  readonly fileConfigs: readonly number[];
}

/** A batch as a worker gets it, with the configs that it has not been sent before. */
export interface BatchMessage extends Batch {
  readonly newFileConfigs: readonly FileConfig[];
}

/** What a thread hands in: one result for the batches that it has done since the last. */
export interface Delivery {
  readonly result: BatchResult;
  readonly batches: number;
}

export const claim = (claims: Uint8Array, index: number): boolean =>
  index >= claims.length || Atomics.exchange(claims, index, 1) === 0;

/** One thread's batches. Their fixes wait a while for those of the next, so call `flush` once there is no next. */
export class BatchRunner {
  private batches = 0;

  constructor(
    private readonly runner: FileRunner,
    private readonly deliver: (delivery: Delivery) => void,
  ) {}

  run({ paths, fileConfigs }: Batch, list: readonly FileConfig[]): void {
    const each = paths.split('\0');
    for (let at = 0; at < each.length; at++) this.runner.run(each[at], list[fileConfigs[at]]);
    this.batches++;
    if (!this.runner.hasFixesThatCanWait) this.flush();
  }

  flush(): void {
    const { batches } = this;
    this.batches = 0;
    if (batches > 0) this.deliver({ result: this.runner.finish(), batches });
  }
}
