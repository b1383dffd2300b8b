import { spawnSync } from 'node:child_process';

/** What a command prints, one character a byte, or undefined if it is missing or fails. */
export function output(command, args, options = {}) {
  const result = spawnSync(command, args, { encoding: 'latin1', maxBuffer: 2 ** 30, ...options });
  return result.status === 0 ? result.stdout : undefined;
}

export const outputLines = (command, args, options) => output(command, args, options)?.split(/\r?\n/).filter(Boolean);
