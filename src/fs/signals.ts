// Node runs a signal handler only between tasks, so one that is always on would make Ctrl-C wait for the longest
// file. Signals are therefore held only while files are being replaced; long work goes to a `Spool`, which needs no
// clean-up.

import { InputError } from '../core/base/errors.js';
import * as libraries from '../libraries.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const GRACE_MS = 5000;

/** Names the two numbers that all threads share: whether the process is stopping, and how many writes are open. */
const SHARED = 'trimline:writes';
const STOPPING = 0;
const OPEN_WRITES = 1;

const shared = (): Int32Array | undefined =>
  libraries.workerThreads().getEnvironmentData(SHARED) as Int32Array | undefined;

let holders = 0;

function release(): void {
  for (const signal of SIGNALS) process.off(signal, stop);
}

function stop(signal: NodeJS.Signals): void {
  release();
  const state = shared();
  // A program that uses the library and handles the signal itself decides what follows.
  if (state === undefined || process.listenerCount(signal) > 0) return;
  Atomics.store(state, STOPPING, 1);
  const deadline = Date.now() + GRACE_MS;
  while (Atomics.load(state, OPEN_WRITES) > 0 && Date.now() < deadline) Atomics.wait(state, STOPPING, 1, 2);
  process.kill(process.pid, signal);
  // The first process of a container survives a signal that it does not handle.
  process.exit(128 + libraries.os().constants.signals[signal]);
}

/** Lets a signal that is being held take effect. The first turn may come before the event loop has looked for one. */
export async function admitSignals(): Promise<void> {
  await new Promise(setImmediate);
  await new Promise(setImmediate);
}

/**
 * While `action` runs, a signal ends the process only between the main thread's tasks, and once the workers that were
 * started meanwhile have finished or dropped their writes.
 */
export async function holdingSignals<T>(action: () => T | Promise<T>): Promise<T> {
  if (!shared()) libraries.workerThreads().setEnvironmentData(SHARED, new Int32Array(new SharedArrayBuffer(8)));
  if (holders++ === 0) for (const signal of SIGNALS) process.prependListener(signal, stop);
  try {
    return await action();
  } finally {
    await admitSignals();
    if (--holders === 0) release();
  }
}

export function throwIfStopping(): void {
  const state = shared();
  if (state && Atomics.load(state, STOPPING)) throw new InputError('interrupted');
}

/** A held signal waits for `write`, which does not begin after one. */
export function uninterrupted(write: () => void): void {
  const state = shared();
  if (state) Atomics.add(state, OPEN_WRITES, 1);
  try {
    throwIfStopping();
    write();
  } finally {
    if (state) Atomics.sub(state, OPEN_WRITES, 1);
  }
}
