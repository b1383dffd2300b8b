import type { Buffer } from 'node:buffer';
import { firstInvalidUtf8 } from '../simd/index.js';
import { BOMS, encodingByBom } from './bom.js';
import { decodeLoosely } from './legacy.js';
import { sniffUtf16, WideDecoder } from './wide.js';

/** Reads text that is never written back, such as a config: UTF-8, UTF-16, UTF-32 or else windows-1252. */
export function decodeText(bytes: Buffer): string {
  const marked = encodingByBom(bytes);
  const body = bytes.subarray(marked ? BOMS[marked].length : 0);
  const encoding = marked ?? sniffUtf16(body) ?? 'utf-8';
  if (encoding !== 'utf-8') return new WideDecoder(encoding).decode(body, true).toString();
  const text = body.toString();
  return text.includes('\ufffd') && firstInvalidUtf8(body) >= 0 ? decodeLoosely(body, 'windows-1252') : text;
}
