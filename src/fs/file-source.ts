import fs from 'node:fs';
import { InputError } from '../core/base/errors.js';
import { WINDOW_SIZE } from '../core/base/limits.js';
import type { Source } from '../core/base/source.js';
import * as libraries from '../libraries.js';
import { attempt } from './errors.js';
import { fsPath } from './names.js';

/** Never waits, should a FIFO have taken a file's place since the walk. */
const READ_FLAGS = fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0);

export const openForReading = (path: string): number => fs.openSync(fsPath(path), READ_FLAGS);

/** Runs `use` with a file open, and closes it. */
export function withFile<T>(descriptor: number, use: (descriptor: number) => T): T {
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Fills the buffer from `position` on, or as far as the file goes. */
export function readAt(descriptor: number, buffer: Buffer, position: number): Buffer {
  let filled = 0;
  for (let count = -1; count !== 0 && filled < buffer.length; filled += count) {
    count = fs.readSync(descriptor, buffer, filled, buffer.length - filled, position + filled);
  }
  return buffer.subarray(0, filled);
}

/** The file's first `size` bytes, or all of a shorter one. */
export const readHead = (path: string, size: number): Buffer =>
  withFile(openForReading(path), (descriptor) => readAt(descriptor, Buffer.alloc(size), 0));

export function writeAll(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length; ) {
    done += fs.writeSync(descriptor, bytes, done, bytes.length - done, position === undefined ? null : position + done);
  }
}

function* chunksOf(descriptor: number, size: number, start: number): Generator<Buffer> {
  const buffer = Buffer.allocUnsafe(Math.min(size, WINDOW_SIZE));
  for (let at = 0; at < size; at += buffer.length) {
    const wanted = buffer.subarray(0, size - at);
    if (readAt(descriptor, wanted, start + at).length < wanted.length) throw new InputError('shrank while it was read');
    yield wanted;
  }
}

/** A stretch of a file, read afresh for each pass, in constant memory. */
export function fileSource(path: string, size: number, start = 0): Source {
  return {
    size,
    *chunks(): Generator<Buffer> {
      const descriptor = openForReading(path);
      try {
        yield* chunksOf(descriptor, size, start);
      } finally {
        fs.closeSync(descriptor);
      }
    },
  };
}

/** A file that is kept open, in a form that crosses threads. */
export interface OpenFile {
  readonly descriptor: number;
  readonly size: number;
}

export const openFileSource = ({ descriptor, size }: OpenFile): Source => ({
  size,
  chunks: (): Iterable<Buffer> => chunksOf(descriptor, size, 0),
});

export const wholeFileSource = (path: string): Source => fileSource(path, fs.statSync(fsPath(path)).size);

export function hashOf(source: Source): string {
  const hash = libraries.crypto().createHash('sha256');
  for (const chunk of source.chunks()) hash.update(chunk);
  return hash.digest('hex');
}

/** False too where the file cannot be read. */
export const holdsHash = (path: string, hash: string): boolean => attempt(() => hashOf(wholeFileSource(path))) === hash;
