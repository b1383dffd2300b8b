// The cache knows a file by a key: a hash of its size, inode, mtime and ctime, its name and its settings. Anything that
// changes gives another key, so nothing is ever invalidated. It lists the keys of clean files, and keeps what was
// found in the others.

import fs from 'node:fs';
import { hashText, hashWords } from '../core/base/hash.js';
import { fileNameOf } from '../core/base/lint-options.js';
import { attempt } from '../fs/errors.js';
import { fsPath } from '../fs/names.js';
import type { FileConfig } from '../walk/file-config.js';
import type { Outcome, Task } from './outcome.js';

/** What each thread needs to look a file up. */
export interface CacheView {
  /** Sorted, in shared memory. */
  readonly cleanKeys: Float64Array;
  /** The same for the files whose results the main thread holds. */
  readonly resultKeys: Float64Array;
  /** The run's options that shape a result. Left out where results are of no use, as in a fix. */
  readonly resultOptions?: string;
  readonly startedAt: number;
}

/** The file's result is in the cache, which only the main thread holds. */
export interface Cached {
  readonly kind: 'cached';
  readonly path: string;
  readonly cacheKey: number;
}

/** A file changed within one tick of its timestamp could change again and keep it. FAT ticks every two seconds. */
const FINE_TICK_MS = 50;
const COARSE_TICK_MS = 2000;

const seeds = new WeakMap<FileConfig, number>();
const facts = new Float64Array(7);
const factWords = new Int32Array(facts.buffer);

function seedOf(fileConfig: FileConfig): number {
  const seed = hashText(JSON.stringify(fileConfig));
  seeds.set(fileConfig, seed);
  return seed;
}

/** Taken before the file is read. Undefined for a file that must not be trusted or remembered. */
function cacheKeyOf(cache: CacheView, path: string, fileConfig: FileConfig): number | undefined {
  // House styles and changed lines depend on more than the file.
  if (fileConfig.usesHouseStyle || fileConfig.changedLines) return undefined;
  const stats = attempt(() => fs.statSync(fsPath(path)));
  if (stats === undefined) return undefined;
  const { size, dev, ino, mtimeMs, ctimeMs } = stats;
  const changedAt = Math.max(mtimeMs, ctimeMs);
  const mayBeCoarse = changedAt + COARSE_TICK_MS >= cache.startedAt && mtimeMs % 1000 === 0 && ctimeMs % 10 === 0;
  if (mayBeCoarse || changedAt + FINE_TICK_MS >= cache.startedAt) return undefined;
  facts[0] = seeds.get(fileConfig) ?? seedOf(fileConfig);
  facts[1] = size;
  facts[2] = dev;
  // Some file systems have no inodes, and Windows has larger ones than a number holds.
  facts[3] = ino > 0 && ino <= Number.MAX_SAFE_INTEGER ? ino : hashText(path);
  facts[4] = mtimeMs;
  facts[5] = ctimeMs;
  facts[6] = hashText(fileNameOf(path));
  return hashWords(factWords);
}

const resultKeyOf = ({ resultOptions }: CacheView, key: number): number | undefined =>
  resultOptions === undefined ? undefined : hashText(`${key} ${resultOptions}`);

function includesKey(keys: Float64Array, key: number): boolean {
  let low = 0;
  for (let high = keys.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (keys[middle] < key) low = middle + 1;
    else high = middle;
  }
  return keys[low] === key;
}

/** What the cache knows of the file, or else the answer of `lint`, with a `cacheKey` if it is worth keeping. */
export function throughCache<Answer extends Outcome | { readonly kind: 'postponed' }>(
  cache: CacheView,
  { path, fileConfig }: Task,
  isForeign: () => boolean,
  lint: () => Answer,
): Answer | Outcome | Cached {
  const key = cacheKeyOf(cache, path, fileConfig);
  if (key === undefined) return lint();
  if (includesKey(cache.cleanKeys, key)) return { kind: 'clean', path };
  const resultKey = cache.resultKeys.length > 0 ? resultKeyOf(cache, key) : undefined;
  // A signature file may have appeared beside it since then, and a signed file is left alone.
  if (resultKey !== undefined && includesKey(cache.resultKeys, resultKey) && !isForeign())
    return { kind: 'cached', path, cacheKey: resultKey };

  const answer = lint();
  if (answer.kind !== 'clean' && answer.kind !== 'linted' && answer.kind !== 'fixable') return answer;
  // What rests on git's index may change while the file does not.
  if (answer.endings) return answer;
  if (answer.kind === 'clean') return { kind: 'clean', path, cacheKey: key };
  return { ...answer, cacheKey: resultKey ?? resultKeyOf(cache, key) };
}
