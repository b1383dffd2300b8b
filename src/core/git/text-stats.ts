import type { Buffer } from 'node:buffer';
import { CR, LF } from '../base/bytes.js';
import { WINDOW_SIZE } from '../base/limits.js';
import { countEndings } from '../encoding/profile.js';
import { ContentFlags, contentFlagsOf, countByte, countControls } from '../simd/index.js';

/** What git counts in a text before it converts it. `lf` and `cr` are those that stand alone. */
export interface TextStats {
  readonly size: number;
  readonly lf: number;
  readonly crlf: number;
  readonly cr: number;
  readonly hasNul: boolean;
  /** It has a NUL, a lone CR, or more than one control character to 128 others. */
  readonly looksBinary: boolean;
}

const VERTICAL_TAB = 0x0b;
/** The end of a file in DOS, which git does not hold against it. */
const CTRL_Z = 0x1a;
const PRINTABLE_PER_CONTROL = 128;

export function statsOf(chunks: Iterable<Buffer>): TextStats {
  const total = { size: 0, lf: 0, cr: 0, crlf: 0, controls: 0, flags: 0 };
  let last: number | undefined;
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += WINDOW_SIZE) {
      const text = chunk.subarray(at, at + WINDOW_SIZE);
      const flags = contentFlagsOf(text);
      const { lf, cr, crlf } = countEndings(text, flags);
      total.size += text.length;
      total.flags |= flags;
      total.lf += lf;
      total.cr += cr;
      total.crlf += crlf + Number(last === CR && text[0] === LF);
      if (flags & ContentFlags.Control) total.controls += countControls(text) + countByte(text, VERTICAL_TAB);
      last = text[text.length - 1];
    }
  }
  const { size, lf, cr, crlf, controls, flags } = total;
  const allowedControls = Math.floor((size - lf - cr - controls) / PRINTABLE_PER_CONTROL) + Number(last === CTRL_Z);
  const hasNul = (flags & ContentFlags.Nul) !== 0;
  const looksBinary = cr > crlf || hasNul || controls > allowedControls;
  return { size, lf: lf - crlf, crlf, cr: cr - crlf, hasNul, looksBinary };
}

/** It has lines, and all of them end so. */
export const endsAllIn = ({ lf, crlf }: TextStats, ending: string): boolean =>
  ending === 'lf' ? lf > 0 && crlf === 0 : ending === 'crlf' && crlf > 0 && lf === 0;
