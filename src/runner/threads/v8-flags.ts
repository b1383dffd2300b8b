// Node 20's V8 has no middle tier, and in a run of a second it spends more on optimising lukewarm functions than they
// ever give back, as it does on compiling each regex at its second use. So a run of many files tunes it. Later
// versions lack these flags.

import * as libraries from '../../libraries.js';
import type { WorkerStart } from '../options.js';

/** Each flag's two values. V8 refuses every code cache under the tuned ones, so the usual return while a worker starts. */
const FLAGS = {
  'interrupt-budget': { tuned: 1_000_000, usual: 67_584 },
  'max-bytecode-size-for-early-opt': { tuned: 0, usual: 81 },
  'max-inlined-bytecode-size-cumulative': { tuned: 200, usual: 920 },
  'regexp-tier-up-ticks': { tuned: 100, usual: 1 },
};

/** A smaller run ends before V8 optimises anything. */
export const FILES_BEFORE_TUNING = 100;

export function setV8Flags(which: 'tuned' | 'usual', { mayTuneV8, compiled }: WorkerStart = {}): void {
  const flags = Object.entries(FLAGS).map(([name, values]) => `--${name}=${values[which]}`);
  // A code cache that is saved under the tuned flags would fit no later start.
  if (mayTuneV8 && !compiled?.isToBeSaved && process.versions.v8.startsWith('11.3.'))
    libraries.v8().setFlagsFromString(flags.join(' '));
}
