import { spawnSync } from 'node:child_process';

/** What a command prints, one character a byte, or undefined if it is missing or fails. */
export function output(command, args, options = {}) {
  const result = spawnSync(command, args, { encoding: 'latin1', maxBuffer: 2 ** 30, ...options });
  return result.status === 0 ? result.stdout : undefined;
}

export const outputLines = (command, args, options) => output(command, args, options)?.split(/\r?\n/).filter(Boolean);

/** A judge's verdict on a copy that it cannot read even before the fix. */
export const UNREADABLE = Symbol('unreadable');

/** Copies hold one character a byte. */
export const decoded = (bytes) =>
  Buffer.from(bytes, 'latin1')
    .toString()
    .replace(/^\ufeff/, '');

export function remembering(compute) {
  const known = new Map();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key);
  };
}

/** The same numbers in [0, 1) on every run. */
export function seeded(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}
