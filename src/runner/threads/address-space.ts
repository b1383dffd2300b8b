// What fits under `ulimit -v`. V8 reserves far more addresses than it uses, and a thread that finds none ends the process.

import fs from 'node:fs';
import { attempt } from '../../fs/errors.js';

const GB = 2 ** 30;
/** Node itself, and room for the main thread's heap to grow. */
const BASE = 1 * GB;
const THREAD = 0.4 * GB;
/** A thread has up to four WebAssembly memories, each between 10 GB of guard pages. */
const THREAD_WITH_GUARD_PAGES = 41 * GB;

/** For a worker's machine code. V8 would reserve up to 512 MB. */
export const WORKER_CODE_RANGE_MB = 64;

/** It has V8 check the bounds of WebAssembly's memory itself, in place of guard pages. */
export const NO_GUARD_PAGES = '--disable-wasm-trap-handler';

export const hasGuardPages = (): boolean =>
  !process.execArgv.includes(NO_GUARD_PAGES) && !process.env.NODE_OPTIONS?.includes(NO_GUARD_PAGES);

/** In bytes. Only Linux holds a process to it. */
export function addressSpaceLimit(): number {
  const limits = process.platform === 'linux' ? attempt(() => fs.readFileSync('/proc/self/limits', 'utf8')) : undefined;
  const [limit] = limits?.split('Max address space')[1]?.trimStart().split(' ', 1) ?? [];
  return Number(limit) || Number.POSITIVE_INFINITY;
}

export const threadsThatFit = (): number =>
  Math.floor((addressSpaceLimit() - BASE) / (hasGuardPages() ? THREAD_WITH_GUARD_PAGES : THREAD));
