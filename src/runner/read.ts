import fs from 'node:fs';
import { LF } from '../core/base/bytes.js';
import { SCAN_LIMIT, WINDOW_SIZE } from '../core/base/limits.js';
import type { Settings } from '../core/base/settings.js';
import { Skip } from '../core/base/skip.js';
import { type Source, sourceOf } from '../core/base/source.js';
import { encodingByBom } from '../core/encoding/bom.js';
import { profileOf } from '../core/encoding/profile.js';
import { Screening } from '../core/linter/prefilter.js';
import { inputBuffer, largeInputBuffer } from '../core/simd/index.js';
import { fileSource, openForReading, readAt, withFile } from '../fs/file-source.js';
import type { FileConfig } from '../walk/file-config.js';

/** A read that stops short of the end, as on some network file systems, stops at a multiple of this. */
const BLOCK_SIZE = 512;

const isAll = (count: number): boolean => count % BLOCK_SIZE !== 0 || count === 0;

const readWindow = (descriptor: number, position: number): number =>
  fs.readSync(descriptor, inputBuffer(), 0, WINDOW_SIZE, position);

/** Prefilters a window at a time, each over the last, so that the bytes never leave the processor's cache. */
function passesInWindows(descriptor: number, firstCount: number, screening: Screening): boolean {
  let count = firstCount;
  for (let position = 0; count > 0; count = readWindow(descriptor, position)) {
    const length = inputBuffer().lastIndexOf(LF, count - 1) + 1;
    if (!screening.passes(length, false)) return false;
    position += length;
  }
  return true;
}

function sourceFrom(path: string, descriptor: number, count: number, settings: Settings): Source | Skip {
  const head = inputBuffer().subarray(0, count);
  if (isAll(count)) return sourceOf(head);
  if (head.includes(0) && encodingByBom(head) === undefined) {
    const profile = profileOf({ ...sourceOf(head), size: Number.POSITIVE_INFINITY }, settings);
    if (profile instanceof Skip) return profile;
  }
  const { size } = fs.fstatSync(descriptor);
  if (size > SCAN_LIMIT) return fileSource(path, size);
  const input = size > WINDOW_SIZE ? largeInputBuffer() : inputBuffer();
  return sourceOf(input.subarray(0, count + readAt(descriptor, input.subarray(count, size), count).length));
}

/**
 * Reads a file straight into the kernel's memory, most with a single read. The source is valid until the next call.
 * A file past the scan limit is left on disk, and a large binary file is known by its start and named as such.
 */
export const readFile = (path: string, settings: Settings): Source | Skip =>
  withFile(openForReading(path), (descriptor) => sourceFrom(path, descriptor, readWindow(descriptor, 0), settings));

/** `readFile`, but a file that passes the prefilter is known to be clean without ever being held whole. */
export function readUnlessClean(path: string, fileConfig: FileConfig): Source | Skip | Screening {
  const { settings, prefilter } = fileConfig;
  if (prefilter === undefined) return readFile(path, settings);
  const descriptor = openForReading(path);
  try {
    const count = readWindow(descriptor, 0);
    const screening = new Screening(prefilter, path, settings, fileConfig);
    if (isAll(count) ? screening.passes(count, true) : passesInWindows(descriptor, count, screening)) return screening;
    return sourceFrom(path, descriptor, isAll(count) ? count : readWindow(descriptor, 0), settings);
  } finally {
    fs.closeSync(descriptor);
  }
}
