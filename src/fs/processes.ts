// Whether the process that left a file behind is still at work.

import fs from 'node:fs';
import { attempt, codeOf } from './errors.js';

/** A process that cannot say when it started counts as alive this long after its last sign of life. */
const LEASE_MS = 30_000;

export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
  // In a container, a killed process that nobody has reaped still answers.
  return !attempt(() => /\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'latin1')));
}

/** Tells a process from a later one with its id, on Linux: the boot, and the clock tick of its start. */
function startOf(pid: number): string | undefined {
  return attempt(() => {
    const fields = fs
      .readFileSync(`/proc/${pid}/stat`, 'latin1')
      .replace(/^.*\) /s, '')
      .split(' ');
    return `${fs.readFileSync('/proc/sys/kernel/random/boot_id', 'latin1').slice(0, 8)}-${fields[19]}`;
  });
}

let known: { readonly start: string | undefined } | undefined;

export function ownStart(): string | undefined {
  known ??= { start: startOf(process.pid) };
  return known.start;
}

/** `start` is what `ownStart` told the process, and `sign` a file that it last wrote when it was known to live. */
export function isAlive(pid: number, start: string | undefined, sign: string | Buffer): boolean {
  if (!isRunning(pid)) return false;
  const actualStart = start && startOf(pid);
  if (actualStart) return actualStart === start;
  return Math.abs(Date.now() - (attempt(() => fs.statSync(sign).mtimeMs) ?? 0)) < LEASE_MS;
}
