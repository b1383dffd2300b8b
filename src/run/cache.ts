// The cache is a sorted list of numbers, one for each file last seen clean: a hash of its size, inode, mtime and
// ctime, its settings and this build. Anything that changes gives another number, so nothing is ever invalidated.

import fs from 'node:fs';
import { Hasher } from '../core/hasher.js';
import type { Treatment } from '../select/treatment.js';
import { fsPath } from '../store/names.js';

/** What each thread needs to look a file up. */
export interface CacheView {
  /** Sorted, in shared memory. */
  readonly keys: Float64Array;
  /** A hash of the build. */
  readonly salt: number;
  readonly startedAt: number;
}

/** A file changed within one tick of its timestamp could change again and keep it. FAT ticks every two seconds. */
const FINE_TICK_MS = 50;
const COARSE_TICK_MS = 2000;

const seeds = new WeakMap<Treatment, number | undefined>();

/** House styles and changed lines depend on more than the file, so they are never cached. */
function seedOf(cache: CacheView, treatment: Treatment): number | undefined {
  if (!seeds.has(treatment)) {
    const isCacheable = treatment.changedLines === undefined && !treatment.usesHouseStyle;
    seeds.set(treatment, isCacheable ? new Hasher(cache.salt).text(JSON.stringify(treatment)).digest() : undefined);
  }
  return seeds.get(treatment);
}

/** Taken before the file is read. Undefined for a file that must not be trusted or remembered. */
export function cacheKeyOf(cache: CacheView, path: string, treatment: Treatment): number | undefined {
  const seed = seedOf(cache, treatment);
  if (seed === undefined) return undefined;
  const { size, dev, ino, mtimeMs, ctimeMs } = fs.statSync(fsPath(path));
  const changedAt = Math.max(mtimeMs, ctimeMs);
  const tick = mtimeMs % 1000 === 0 && ctimeMs % 10 === 0 ? COARSE_TICK_MS : FINE_TICK_MS;
  if (changedAt + tick >= cache.startedAt) return undefined;
  const hasher = new Hasher(seed)
    .number(size)
    .number(dev)
    .number(ino)
    .number(mtimeMs * 1000)
    .number(ctimeMs * 1000);
  // Some file systems have no inodes, and Windows has larger ones than a number holds.
  return (ino > 0 && Number.isSafeInteger(ino) ? hasher : hasher.text(path)).digest();
}

export function isCached({ keys }: CacheView, key: number): boolean {
  let low = 0;
  for (let high = keys.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (keys[middle] < key) low = middle + 1;
    else high = middle;
  }
  return keys[low] === key;
}
