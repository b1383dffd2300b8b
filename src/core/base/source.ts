import { Buffer } from 'node:buffer';
import { NO_BYTES } from './bytes.js';
import { InputError } from './errors.js';
import { describeSize, LINE_LIMIT } from './limits.js';

/** Bytes that can be read more than once. */
export interface Source {
  /** Infinity for a stream, whose chunks are only its beginning. */
  readonly size: number;
  /** A chunk is valid until the next is asked for. The first holds the whole text or at least 64 KiB. */
  chunks(): Iterable<Buffer>;
}

export const sourceOf = (bytes: Buffer): Source => ({ size: bytes.length, chunks: (): Buffer[] => [bytes] });

export function firstChunk(source: Source): Buffer {
  for (const chunk of source.chunks()) return chunk;
  return NO_BYTES;
}

/** The source's bytes in one buffer that the caller may keep. */
export function copyOf(source: Source): Buffer {
  const copy = Buffer.allocUnsafe(source.size);
  let at = 0;
  for (const chunk of source.chunks()) at += chunk.copy(copy, at);
  return copy;
}

/** `copyOf`, for work that holds a whole file in memory and so has a limit. */
export function bytesOf(source: Source, purpose: string): Buffer {
  if (source.size > LINE_LIMIT)
    throw new InputError(`larger than the limit of ${describeSize(LINE_LIMIT)} for ${purpose}`);
  return copyOf(source);
}
