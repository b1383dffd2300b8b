import { Buffer } from 'node:buffer';
import { LF, NO_BYTES, nextLineAt } from '../base/bytes.js';
import { InputError } from '../base/errors.js';
import { firstInvalidUtf8 } from '../simd/index.js';
import { BOMS, type Wide } from './bom.js';
import { decodeLegacy, encodeLatin1, encodeLegacy } from './legacy.js';
import type { Profile } from './profile.js';
import { encodeWide } from './wide.js';

/** How the text that the rules read is written. */
export interface Coding {
  /** The legacy encoding that each window is converted from first. */
  readonly from?: string;
  /** Nobody named that encoding. */
  readonly isGuess?: boolean;
  /** Convert only the lines that are not UTF-8: all that a stream can do once its start has passed as ASCII. */
  readonly isLineByLine?: boolean;
  /** The text goes back to the encoding that it came from. */
  readonly isWrittenBack?: boolean;
  /** Left out where the bytes are written as the rules leave them. */
  readonly to?: Wide | 'latin1';
  readonly bom: Buffer;
}

/** The coding that writes a file as it was read. */
export function unchangedCoding({ wide, bomLength, reading }: Profile): Coding {
  if (reading?.legacy) return { from: reading.legacy, isWrittenBack: true, bom: NO_BYTES };
  return { to: wide, bom: bomLength > 0 || reading?.bomIs === 'needed' ? BOMS[wide ?? 'utf-8'] : NO_BYTES };
}

function decodeAll(window: Buffer, encoding: string): Buffer {
  const text = decodeLegacy(window, encoding);
  if (text === undefined) throw new InputError(`holds bytes that do not convert from ${encoding} without loss`);
  return text;
}

export function decodeWindow(window: Buffer, { from, isLineByLine }: Coding): Buffer {
  if (from === undefined) return window;
  if (!isLineByLine) return decodeAll(window, from);
  if (firstInvalidUtf8(window) < 0) return window;
  const lines: Buffer[] = [];
  for (let start = 0; start < window.length; ) {
    const line = window.subarray(start, nextLineAt(window, start, LF));
    lines.push(firstInvalidUtf8(line) < 0 ? line : decodeAll(line, from));
    start += line.length;
  }
  return Buffer.concat(lines);
}

function encodeBack(text: Buffer, encoding: string): Buffer {
  const bytes = encodeLegacy(text, encoding);
  if (bytes === undefined) throw new InputError(`the fix needs a character that ${encoding} lacks`);
  return bytes;
}

export function encodeWindow(text: Buffer, { from, to, isWrittenBack }: Coding, isFromWide: boolean): Buffer {
  if (isWrittenBack && from !== undefined) return encodeBack(text, from);
  if (to === undefined) return text;
  // Only a stream gets this far with text that does not convert: a file is validated first.
  if (to !== 'latin1' && (isFromWide || firstInvalidUtf8(text) < 0)) return encodeWide(text, to);
  const bytes = to === 'latin1' ? encodeLatin1(text) : undefined;
  if (bytes === undefined) throw new InputError(`holds bytes that do not convert to ${to} without loss`);
  return bytes;
}
