// The rules read UTF-16 and UTF-32 as UTF-8, one code point for one. Lone surrogates are carried along (as in WTF-8),
// where a library would replace them, so every unit that no rule edits comes back exactly as it was.

import { Buffer } from 'node:buffer';
import { NO_BYTES, TAB } from '../base/bytes.js';
import type { Wide } from './bom.js';

const unitSize = (encoding: Wide): number => (encoding.startsWith('utf-32') ? 4 : 2);
const isHighSurrogate = (unit: number): boolean => unit >= 0xd800 && unit < 0xdc00;
const isLowSurrogate = (unit: number): boolean => unit >= 0xdc00 && unit < 0xe000;
const viewOf = (bytes: Buffer): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const LEAD_BITS = [0, 0xc0, 0xe0, 0xf0];

export class WideDecoder {
  /** The bytes of an unfinished character. After the last chunk: of an unfinished unit. */
  leftover = NO_BYTES;

  constructor(private readonly encoding: Wide) {}

  decode(chunk: Buffer, isLast: boolean): Buffer {
    const bytes = this.leftover.length > 0 ? Buffer.concat([this.leftover, chunk]) : chunk;
    const view = viewOf(bytes);
    const size = unitSize(this.encoding);
    const isLittle = this.encoding.endsWith('le');
    const out = Buffer.allocUnsafe(Math.ceil(bytes.length * 1.5));
    let to = 0;
    let at = 0;
    for (; at + size <= bytes.length; at += size) {
      let point = size === 2 ? view.getUint16(at, isLittle) : view.getUint32(at, isLittle);
      if (size === 2 && isHighSurrogate(point)) {
        if (at + 4 > bytes.length && !isLast) break;
        const low = at + 4 <= bytes.length ? view.getUint16(at + 2, isLittle) : 0;
        if (isLowSurrogate(low)) {
          point = 0x10000 + ((point - 0xd800) << 10) + (low - 0xdc00);
          at += 2;
        }
      }
      // What is no code point becomes a NUL, which marks the file as binary.
      if (point > 0x10ffff) point = 0;
      const trailing = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
      out[to++] = LEAD_BITS[trailing] | (point >> (6 * trailing));
      for (let shift = 6 * (trailing - 1); shift >= 0; shift -= 6) out[to++] = 0x80 | ((point >> shift) & 0x3f);
    }
    this.leftover = Buffer.from(bytes.subarray(at));
    return out.subarray(0, to);
  }
}

/** The inverse of `WideDecoder`, for text that ends at a whole character. */
export function encodeWide(text: Buffer, encoding: Wide): Buffer {
  const size = unitSize(encoding);
  const isLittle = encoding.endsWith('le');
  const out = Buffer.allocUnsafe(text.length * size);
  const view = viewOf(out);
  let to = 0;
  for (let at = 0; at < text.length; to += size) {
    const lead = text[at++];
    const trailing = lead < 0x80 ? 0 : lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    let point = lead ^ LEAD_BITS[trailing];
    for (let count = 0; count < trailing; count++) point = (point << 6) | (text[at++] & 0x3f);
    if (size === 4) view.setUint32(to, point, isLittle);
    else if (point < 0x10000) view.setUint16(to, point, isLittle);
    else {
      view.setUint16(to, 0xd800 + ((point - 0x10000) >> 10), isLittle);
      to += 2;
      view.setUint16(to, 0xdc00 + (point & 0x3ff), isLittle);
    }
  }
  return out.subarray(0, to);
}

const SAMPLE_SIZE = 8192;
/** Controls that text does not use, private-use characters, non-characters and lone surrogates. */
const NOT_TEXT = /[\0-\x08\x0e-\x19\x1c-\x1f\x7f-\x9f\ue000-\uf8ff\ufffe\uffff\ud800-\udfff]/u;
const isAsciiText = (byte: number): boolean => (byte >= 0x20 && byte < 0x7f) || (byte >= 9 && byte <= 13);

function readsAsText(sample: Buffer, encoding: Wide, isDeclared: boolean): boolean {
  const units = encoding === 'utf-16le' ? sample : Buffer.from(sample).swap16();
  const text = units.toString('utf16le').replace(/[\ud800-\udbff]$/, '');
  if (NOT_TEXT.test(text)) return false;
  let ascii = 0;
  let swapped = 0;
  let asciiPairs = 0;
  for (let at = 0; at < units.length; at += 2) {
    if (units[at + 1] === 0) ascii++;
    else if (units[at] === 0) swapped++;
    else if (isAsciiText(units[at]) && isAsciiText(units[at + 1])) asciiPairs++;
  }
  if (isDeclared) return ascii >= swapped;
  // A word of Greek, Cyrillic, Hebrew or Arabic has no NUL to show, only a control byte in every unit.
  if (/^[\u0370-\u06ff]{2,}$/.test(text)) return true;
  // Ordinary 8-bit text with a few NULs in it pairs up into characters too.
  if (ascii <= swapped || (asciiPairs > 0 && ascii + swapped + asciiPairs === text.length && ascii < 4 * asciiPairs)) {
    return false;
  }
  return text.includes('\n') || (ascii >= 4 && ascii * 2 >= text.length);
}

export const opensWithControl = (head: Buffer): boolean => head[0] < TAB || head[1] < TAB;

/** Recognises UTF-16 that has no BOM. `declared` is what the settings say, which needs less evidence. */
export function sniffUtf16(head: Buffer, declared: readonly (string | undefined)[] = []): Wide | undefined {
  const sample = head.subarray(0, Math.min(SAMPLE_SIZE, head.length & ~1));
  const mayBeWide = sample.includes(0) || opensWithControl(sample);
  return (['utf-16le', 'utf-16be'] as const).find((encoding) =>
    declared.includes(encoding)
      ? readsAsText(sample, encoding, true)
      : mayBeWide && readsAsText(sample, encoding, false),
  );
}
