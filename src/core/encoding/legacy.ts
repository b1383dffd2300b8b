import { Buffer } from 'node:buffer';
import { firstInvalidUtf8 } from '../scan/index.js';

/** Its tables are large, so it is evaluated on first use. */
const iconv = (): typeof import('iconv-lite') => require('iconv-lite');

const ASCII_PROBE = '\t\n\r +-09AZaz';

/** Whether files can be converted from this: UTF-16, or a real encoding that extends ASCII (not `hex` or `base64`). */
export function isSourceEncoding(name: string): boolean {
  if (name === 'utf-16le' || name === 'utf-16be') return true;
  return iconv().encodingExists(name) && iconv().decode(Buffer.from(ASCII_PROBE), name) === ASCII_PROBE;
}

export const decodeLoosely = (bytes: Buffer, encoding: string): string =>
  iconv().decode(bytes, encoding, { stripBOM: false });

/** The text as UTF-8, or undefined unless it converts back to the very same bytes. */
export function decodeLegacy(bytes: Buffer, encoding: string): Buffer | undefined {
  const text = decodeLoosely(bytes, encoding);
  return !text.includes('\ufffd') && bytes.equals(iconv().encode(text, encoding)) ? Buffer.from(text) : undefined;
}

/** UTF-8 text as latin1, or undefined where a character does not fit. */
export function encodeLatin1(text: Buffer): Buffer | undefined {
  const characters = text.toString();
  return /[^\0-\xff]/.test(characters) ? undefined : Buffer.from(characters, 'latin1');
}

/** Tells text in one legacy encoding from text that mixes UTF-8 with stray bytes, by its runs of non-ASCII bytes. */
export function mixesEncodings(windows: Iterable<Buffer>): boolean {
  const valid = { runs: 0, bytes: 0 };
  const stray = { runs: 0, bytes: 0 };
  for (const window of windows) {
    for (const [run] of window.toString('latin1').matchAll(/[\x80-\xff]+/g)) {
      const kind = run.length > 1 && firstInvalidUtf8(Buffer.from(run, 'latin1')) < 0 ? valid : stray;
      kind.runs++;
      kind.bytes += run.length;
    }
  }
  if (valid.runs === 0) return false;
  // Accented Latin letters stand alone and never form UTF-8 by chance; the short words of denser scripts do.
  const isSparse = stray.bytes < stray.runs * 1.5;
  return isSparse || valid.bytes > stray.bytes / 4 || valid.bytes >= valid.runs * 6;
}
