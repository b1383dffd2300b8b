import fs from 'node:fs';
import { Hasher } from '../core/hasher.js';
import { sourceOf } from '../core/job.js';
import { attempt } from '../store/fs-errors.js';
import { parentOf, resolvePath, userDirectory } from '../store/paths.js';
import { projectKeyOf } from '../store/project.js';
import { writeAtomically } from '../store/replace.js';
import { BUILD_ID } from '../version.js';
import type { CacheView } from './cache.js';

/** Keys of files since changed or deleted pile up. Past this many, the cache starts afresh. */
const MAX_KEYS = 1_000_000;
const KEY_SIZE = Float64Array.BYTES_PER_ELEMENT;
/** The salt and a checksum come before the keys. */
const HEADER_KEYS = 2;

function checksumOf(keys: Float64Array): number {
  const words = new Int32Array(keys.buffer, keys.byteOffset, keys.length * 2);
  let sum = words.length;
  for (let at = 0; at < words.length; at++) sum = (sum * 31 + words[at]) | 0;
  return sum;
}

function pathOf(cwd: string, location: string | undefined): string {
  const name = `${projectKeyOf(cwd)}.cache`;
  if (location === undefined) return `${userDirectory('XDG_CACHE_HOME', '.cache', 'LOCALAPPDATA')}/trimline/${name}`;
  const path = resolvePath(cwd, location);
  return /[\\/]$/.test(location) || attempt(() => fs.statSync(path).isDirectory()) ? resolvePath(path, name) : path;
}

export class CacheFile {
  readonly path: string;
  readonly view: CacheView;

  /** A cache that is missing, damaged or another build's counts as empty. */
  constructor(cwd: string, location: string | undefined) {
    this.path = pathOf(cwd, location);
    const salt = new Hasher().text(BUILD_ID).digest();
    const bytes = attempt(() => fs.readFileSync(this.path)) ?? Buffer.alloc(0);
    const shared = new SharedArrayBuffer(bytes.length % KEY_SIZE === 0 ? bytes.length : 0);
    bytes.copy(new Uint8Array(shared));
    const stored = new Float64Array(shared);
    const keys = stored.subarray(HEADER_KEYS);
    const isSound = stored[0] === salt && stored[1] === checksumOf(keys);
    this.view = { keys: isSound ? keys : new Float64Array(0), salt, startedAt: Date.now() };
  }

  save(fresh: readonly number[]): void {
    const { view } = this;
    if (fresh.length === 0 && view.keys.length > 0) return;
    const kept = view.keys.length + fresh.length > MAX_KEYS ? [] : view.keys;
    const stored = new Float64Array(HEADER_KEYS + kept.length + fresh.length);
    const keys = stored.subarray(HEADER_KEYS);
    keys.set(kept);
    keys.set(fresh, kept.length);
    stored.set([view.salt, checksumOf(keys.sort())]);
    fs.mkdirSync(parentOf(this.path), { recursive: true });
    writeAtomically(this.path, sourceOf(Buffer.from(stored.buffer)), { isDurable: false });
  }
}
