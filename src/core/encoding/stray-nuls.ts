// A NUL makes a file binary. Two kinds of such files are text all the same, and broken: one to which UTF-16 was
// appended, and a source file with a raw NUL or two.

import type { Buffer } from 'node:buffer';
import type { Range } from '../base/bytes.js';
import { countByte, countControls, firstInvalidUtf8 } from '../simd/index.js';

/** Lines of UTF-16LE, as Windows PowerShell appends them: mostly ASCII, up to a line ending or the file's end. */
const UTF16_LINES =
  /(?:\xff\xfe)?(?:[\t\r -~]\0){2}(?:[^\n][\s\S]|\n[^\0])*?(?:\n\0|$)(?:(?:[\t\r -~]\0(?:[^\n][\s\S])*?)?\n\0)*/g;
const MAX_RAW_NULS = 16;
const BYTES_PER_NUL = 12;

const isText = (bytes: Buffer): boolean => countControls(bytes) === 0 && firstInvalidUtf8(bytes) < 0;

/** The stretches of UTF-16 in a text that opens as UTF-8, and is UTF-8 between them. Otherwise none. */
export function utf16RunsIn(bytes: Buffer): Range[] {
  const runs: Range[] = [];
  const isPlain = (end: number): boolean => {
    const between = bytes.subarray(runs.at(-1)?.end ?? 0, end);
    return !between.includes(0) && isText(between);
  };
  for (const { 0: run, index } of bytes.toString('latin1').matchAll(UTF16_LINES)) {
    const end = index + run.length;
    if (index === 0 || !isPlain(index) || /[\0-\x08\ud800-\udfff]/u.test(bytes.toString('utf16le', index, end)))
      return [];
    runs.push({ start: index, end });
  }
  return isPlain(bytes.length) ? runs : [];
}

export function isTextButForNuls(bytes: Buffer): boolean {
  const nuls = countByte(bytes, 0);
  return (
    (nuls <= Math.min(MAX_RAW_NULS, bytes.length / BYTES_PER_NUL) && isText(bytes)) || utf16RunsIn(bytes).length > 0
  );
}
