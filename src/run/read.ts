import fs from 'node:fs';
import { encodingByBom } from '../core/encoding/bom.js';
import { profileOf } from '../core/encoding/index.js';
import { type Source, sourceOf } from '../core/job.js';
import { SCAN_LIMIT, WINDOW_SIZE } from '../core/limits.js';
import { inputBuffer } from '../core/scan/index.js';
import type { Settings } from '../core/settings.js';
import { fileSource, openForReading, readAt } from '../store/file-source.js';

/** A read that stops short of the end, as on some network file systems, stops at a multiple of this. */
const BLOCK_SIZE = 512;

/**
 * Reads a file straight into the kernel's memory, most with a single read. The source is valid until the next call.
 * A file past the scan limit is left on disk, and a large binary file is known by its start and named as such.
 */
export function readFile(path: string, settings: Settings): Source | string {
  const input = inputBuffer();
  const descriptor = openForReading(path);
  try {
    const count = fs.readSync(descriptor, input, 0, WINDOW_SIZE, 0);
    const head = input.subarray(0, count);
    if (count % BLOCK_SIZE !== 0 || count === 0) return sourceOf(head);
    if (head.includes(0) && encodingByBom(head) === undefined) {
      const profile = profileOf({ ...sourceOf(head), size: Number.POSITIVE_INFINITY }, settings);
      if (typeof profile === 'string') return profile;
    }
    const { size } = fs.fstatSync(descriptor);
    if (size > SCAN_LIMIT) return fileSource(path, size);
    return sourceOf(input.subarray(0, count + readAt(descriptor, input.subarray(count, size), count).length));
  } finally {
    fs.closeSync(descriptor);
  }
}
