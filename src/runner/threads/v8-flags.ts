// Node 20's V8 has no middle tier, and in a run of a second it spends more on optimising lukewarm functions than they
// ever give back, as it does on compiling each regex at its second use. So a run of many files tunes it. Later
// versions lack these flags.

import * as libraries from '../../libraries.js';
import type { WorkerStart } from '../options.js';

const FLAGS = {
  tuned: '--interrupt-budget=1000000 --max-inlined-bytecode-size-cumulative=200 --regexp-tier-up-ticks=100',
  /** V8 refuses every code cache under the tuned flags, so these return while a worker starts. */
  usual: '--interrupt-budget=67584 --max-inlined-bytecode-size-cumulative=920 --regexp-tier-up-ticks=1',
};

/** A smaller run ends before V8 optimises anything. */
export const FILES_BEFORE_TUNING = 100;

export function setV8Flags(which: keyof typeof FLAGS, { mayTuneV8, compiled }: WorkerStart = {}): void {
  // A code cache that is saved under the tuned flags would fit no later start.
  if (mayTuneV8 && !compiled?.isToBeSaved && process.versions.v8.startsWith('11.3.'))
    libraries.v8().setFlagsFromString(FLAGS[which]);
}
