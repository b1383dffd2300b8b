import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const WORK = process.env.BENCH_DIR ?? path.join(os.tmpdir(), 'trimline-bench');
export const TRIMLINE = [process.execPath, fileURLToPath(new URL('../bin/trimline.js', import.meta.url))];

/** Backups and caches go to the work directory, and the user's git settings stay out. */
const env = {
  ...process.env,
  // Node loads these before anything else, which would flatter a ratio to `node -e 0` and spoil the others.
  NODE_EXTRA_CA_CERTS: undefined,
  NODE_OPTIONS: undefined,
  XDG_STATE_HOME: path.join(WORK, 'state'),
  XDG_CACHE_HOME: path.join(WORK, 'cache'),
  GIT_CONFIG_GLOBAL: os.devNull,
  GIT_AUTHOR_NAME: 'bench',
  GIT_AUTHOR_EMAIL: 'bench@example.com',
  GIT_COMMITTER_NAME: 'bench',
  GIT_COMMITTER_EMAIL: 'bench@example.com',
};

/** Runs a command to its end, and fails unless its exit status is one of `allowed`. */
export function exec([command, ...args], { cwd, allowed = [0], stdio } = {}) {
  const result = spawnSync(command, args, { cwd, env, stdio, encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (!allowed.includes(result.status))
    throw new Error(`${command} ${args.join(' ')}: ${result.error ?? result.stderr ?? result.status}`);
  return result.stdout;
}

function once({ command, cwd, allowed = [0, 1], input, before }, prefix = []) {
  before?.();
  const stdin = input ? fs.openSync(input) : 'ignore';
  // A real file, since some tools skip their work when they see /dev/null.
  const stdout = fs.openSync(input ? os.devNull : path.join(WORK, 'output'), 'w');
  const start = performance.now();
  exec([...prefix, ...command], { cwd, allowed, stdio: [stdin, stdout, 'pipe'] });
  const seconds = (performance.now() - start) / 1000;
  for (const descriptor of [stdin, stdout]) if (descriptor !== 'ignore') fs.closeSync(descriptor);
  return seconds;
}

export const median = (times) => times.sort((a, b) => a - b)[times.length >> 1];

/** The median seconds of each job. They take turns, after a warm-up, so that a busy moment hits them alike. */
export function race(runs, ...jobs) {
  const rounds = Array.from({ length: runs + 1 }, () => jobs.map((job) => once(job))).slice(1);
  return jobs.map((_, index) => median(rounds.map((round) => round[index])));
}

export function peakMegabytes(job) {
  const file = path.join(WORK, 'peak');
  once(job, ['time', '-q', '-f', '%M', '-o', file]);
  return (Number(fs.readFileSync(file, 'utf8')) * 1024) / 1e6;
}
