import { createHash } from 'node:crypto';
import fs from 'node:fs';
import v8 from 'node:v8';
import { NO_BYTES } from '../core/base/bytes.js';
import type { Notices } from '../core/base/notices.js';
import { sourceOf } from '../core/base/source.js';
import { attempt } from '../fs/errors.js';
import { parentOf, resolvePath, userDirectory } from '../fs/paths.js';
import { projectKeyOf } from '../fs/project.js';
import { destinationOf, writeAtomically } from '../fs/replace.js';
import { BUILD_ID } from '../version.js';
import type { Cached, CacheView } from './cache.js';
import type { Linted, Settled } from './outcome.js';

/** Entries of files since changed or deleted pile up. Past these, only the current run's are kept. */
const MAX_CLEAN_KEYS = 1_000_000;
const MAX_RESULTS = 20_000;
const CHECKSUM_SIZE = 32;
const V8_DATA_START = 0xff;

interface Stored {
  readonly cleanKeys: Float64Array;
  readonly results: Map<number, Linted['result']>;
}

/** It covers the build too, so another build's cache counts as damaged. */
const checksumOf = (body: Buffer): Buffer => createHash('sha256').update(BUILD_ID).update(body).digest();

function load(path: string): Stored {
  const bytes = fs.readFileSync(path);
  const body = bytes.subarray(CHECKSUM_SIZE);
  if (!checksumOf(body).equals(bytes.subarray(0, CHECKSUM_SIZE))) throw new Error('damaged');
  return v8.deserialize(body);
}

function shared(keys: ArrayLike<number>): Float64Array {
  const copy = new Float64Array(new SharedArrayBuffer(keys.length * Float64Array.BYTES_PER_ELEMENT));
  copy.set(keys);
  return copy;
}

function pathOf(cwd: string, location: string | undefined): string {
  const name = `${projectKeyOf(cwd)}.cache`;
  if (location === undefined) return `${userDirectory('XDG_CACHE_HOME', '.cache', 'LOCALAPPDATA')}/trimline/${name}`;
  const path = resolvePath(cwd, location);
  return /[\\/]$/.test(location) || attempt(() => fs.statSync(path).isDirectory()) ? resolvePath(path, name) : path;
}

/** The main thread's side of the cache. One that is missing or damaged counts as empty. */
export class CacheFile {
  readonly path: string;
  readonly view: CacheView;
  private readonly stored: Stored;
  private isDisplaced = false;
  private readonly newCleanKeys: number[] = [];
  /** The results that this run met, old and new. */
  private readonly current = new Map<number, Linted['result']>();

  constructor(cwd: string, location: string | undefined, resultOptions: string | undefined) {
    this.path = pathOf(cwd, location);
    this.stored = attempt(() => load(this.path)) ?? { cleanKeys: new Float64Array(0), results: new Map() };
    this.view = {
      cleanKeys: shared(this.stored.cleanKeys),
      resultKeys: shared([...this.stored.results.keys()]).sort(),
      resultOptions,
      startedAt: Date.now(),
    };
  }

  /** For a run that has come upon a file at the cache's path. Text there is the user's, and is never overwritten. */
  claimsItsPath(notices: Notices): boolean {
    const bytes = attempt(() => fs.readFileSync(this.path)) ?? NO_BYTES;
    this.isDisplaced = bytes.length > 0 && bytes[CHECKSUM_SIZE] !== V8_DATA_START;
    if (this.isDisplaced) notices.warn({ path: this.path, message: 'is no cache, so it stays and none is written' });
    return !this.isDisplaced;
  }

  /** Keeps an outcome that has a key, or gives the one that a thread left to the cache. */
  exchange(outcome: Settled | Cached): Settled {
    if (outcome.kind === 'cached') {
      const result = this.stored.results.get(outcome.cacheKey) as Linted['result'];
      return this.exchange({ ...outcome, kind: 'linted', result });
    }
    if (outcome.kind === 'clean' && outcome.cacheKey !== undefined) this.newCleanKeys.push(outcome.cacheKey);
    if (outcome.kind === 'linted' && outcome.cacheKey !== undefined) this.current.set(outcome.cacheKey, outcome.result);
    return outcome;
  }

  addCleanKeys(keys: readonly number[]): void {
    for (const key of keys) this.newCleanKeys.push(key);
  }

  save(): void {
    if (this.isDisplaced) return;
    const { stored, newCleanKeys, current } = this;
    const hasNews = newCleanKeys.length > 0 || [...current.keys()].some((key) => !stored.results.has(key));
    if (!hasNews && stored.cleanKeys.length > 0) return;
    const kept = stored.cleanKeys.length + newCleanKeys.length > MAX_CLEAN_KEYS ? [] : stored.cleanKeys;
    const cleanKeys = new Float64Array(kept.length + newCleanKeys.length);
    cleanKeys.set(kept);
    cleanKeys.set(newCleanKeys, kept.length);
    const results = stored.results.size > MAX_RESULTS ? current : new Map([...stored.results, ...current]);
    const body = v8.serialize({ cleanKeys: cleanKeys.sort(), results } satisfies Stored);
    fs.mkdirSync(parentOf(this.path), { recursive: true });
    // A result may quote its file, so the cache is private whatever its mode was. It is not worth a wait for the disk.
    writeAtomically(destinationOf(this.path), sourceOf(Buffer.concat([checksumOf(body), body])), {
      like: { mode: 0o600 },
      isDurable: false,
    });
  }
}
