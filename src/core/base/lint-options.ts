import { Buffer } from 'node:buffer';
import { joinBytes, type Range } from './bytes.js';
import type { RuleId, Settings } from './settings.js';

/** What to gather beyond the findings themselves. */
export interface Detail {
  readonly excerpts?: boolean;
  readonly replacements?: boolean;
  readonly spared?: boolean;
}

/** Everything that decides how one text is judged. */
export interface Job {
  readonly settings: Settings;
  /** Its last part picks the language. Nothing is read from it. */
  readonly path?: string;
  readonly unsafe?: boolean;
  readonly reportOnly?: readonly RuleId[];
  /** Rules that are off for this text alone. */
  readonly muted?: readonly RuleId[];
  /** Line numbers, sorted. When given, the rules that judge a line see only these. */
  readonly changedLines?: readonly Range[];
  readonly detail?: Detail;
  readonly windowSize?: number;
}

/** Bytes that can be read more than once. */
export interface Source {
  /** Infinity for a stream, whose chunks are only its beginning. */
  readonly size: number;
  /** A chunk is valid until the next is asked for. The first holds the whole text or at least 64 KiB. */
  chunks(): Iterable<Buffer>;
}

export const sourceOf = (bytes: Buffer): Source => ({ size: bytes.length, chunks: (): Buffer[] => [bytes] });

/** The source's bytes in one buffer that the caller may keep. */
export const copyOf = (source: Source): Buffer => joinBytes(Array.from(source.chunks(), (chunk) => Buffer.from(chunk)));

export const fileNameOf = (path = ''): string =>
  path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
