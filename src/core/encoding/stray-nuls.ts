// A NUL makes a file binary. Two kinds of such files are text all the same, and broken: one to which UTF-16 was
// appended, and a source file with a raw NUL or two.

import type { Buffer } from 'node:buffer';
import { LF, type Range } from '../base/bytes.js';
import { countByte, countControls, firstInvalidUtf8 } from '../simd/index.js';

const MAX_RAW_NULS = 16;
const BYTES_PER_NUL = 12;

const isText = (bytes: Buffer): boolean => countControls(bytes) === 0 && firstInvalidUtf8(bytes) < 0;

/** Where the lines of UTF-16LE end that begin at `start`. Each opens with an ASCII character, and so has a NUL second. */
function endOfLines(bytes: Buffer, start: number): number {
  let end = start;
  while (end + 1 < bytes.length) {
    end += 2;
    if (bytes[end - 2] === LF && bytes[end - 1] === 0 && bytes[end + 1] !== 0) break;
  }
  return end;
}

/** The stretches of UTF-16LE, as Windows PowerShell appends it, in a text that is otherwise UTF-8. Or else none. */
export function utf16RunsIn(bytes: Buffer): Range[] {
  const runs: Range[] = [];
  let end = 0;
  for (let nul = bytes.indexOf(0); nul >= 0; nul = bytes.indexOf(0, end)) {
    const start = bytes[nul - 3] === 0xff && bytes[nul - 2] === 0xfe ? nul - 3 : nul - 1;
    const opensAsLine = /^(?:[\t-~]\0){2}/.test(bytes.toString('latin1', nul - 1, nul + 3));
    if (start < Math.max(1, end) || !opensAsLine || !isText(bytes.subarray(end, start))) return [];
    end = endOfLines(bytes, start);
    if (/[\0-\x08\ud800-\udfff]/u.test(bytes.toString('utf16le', start, end))) return [];
    runs.push({ start, end });
  }
  return isText(bytes.subarray(end)) ? runs : [];
}

export function isTextButForNuls(bytes: Buffer): boolean {
  const nuls = countByte(bytes, 0);
  return (
    (nuls <= Math.min(MAX_RAW_NULS, bytes.length / BYTES_PER_NUL) && isText(bytes)) || utf16RunsIn(bytes).length > 0
  );
}
