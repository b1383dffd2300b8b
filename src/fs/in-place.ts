// Writes into a file itself. Nothing here survives a kill: the caller keeps a journal.

import fs from 'node:fs';
import { InputError } from '../core/base/errors.js';
import type { Source } from '../core/base/source.js';
import { attempt, causeOf } from './errors.js';
import { withFile, writeAll } from './file-source.js';
import { fsPath } from './names.js';
import { PERMISSION_BITS, type Target } from './replace.js';

/** A rewrite in place failed, and the file holds neither its old content nor its new. */
export class TornError extends InputError {}

function writeRange(descriptor: number, content: Source, from: number, to: number): void {
  let at = 0;
  for (const chunk of from < to ? content.chunks() : []) {
    const start = Math.max(from - at, 0);
    if (at < to) writeAll(descriptor, chunk.subarray(start, to - at), at + start);
    at += chunk.length;
  }
}

/** If it fails, the file holds `fallback`, or else the error is a `TornError`. `torn.ts` relies on the order. */
export function rewriteInPlace({ path, stats }: Target, content: Source, fallback: Source, isDurable: boolean): void {
  withFile(fs.openSync(fsPath(path), 'r+'), (descriptor) => {
    let isTouched = false;
    try {
      // The part that needs new space goes first, so that a full disk finds the old bytes untouched.
      writeRange(descriptor, content, stats.size, content.size);
      isTouched = true;
      writeRange(descriptor, content, 0, stats.size);
      fs.ftruncateSync(descriptor, content.size);
      if (isDurable) fs.fsyncSync(descriptor);
    } catch (error) {
      try {
        if (isTouched) writeRange(descriptor, fallback, 0, fallback.size);
        fs.ftruncateSync(descriptor, fallback.size);
        fs.fsyncSync(descriptor);
      } catch {
        throw new TornError(`is half written (${causeOf(error)})`);
      }
      throw error;
    }
    // The system takes setuid and setgid from a file that is written to.
    if (stats.mode & 0o6000) attempt(() => fs.fchmodSync(descriptor, stats.mode & PERMISSION_BITS));
  });
}
