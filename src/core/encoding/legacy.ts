import { Buffer } from 'node:buffer';
import { iconv } from '../base/libraries.js';

const ASCII_PROBE = '\t\n\r +-09AZaz';

/** Whether files can be converted from this: UTF-16, or a real encoding that extends ASCII (not `hex` or `base64`). */
export function isSourceEncoding(name: string): boolean {
  if (name === 'utf-16le' || name === 'utf-16be') return true;
  return iconv().encodingExists(name) && iconv().decode(Buffer.from(ASCII_PROBE), name) === ASCII_PROBE;
}

/** Whether ASCII is read and written as it is, in an encoding other than UTF-8 and its kin. */
export const extendsAscii = (name: string): boolean => !/^(utf|ucs|unicode|cesu)/i.test(name) && isSourceEncoding(name);

export const decodeLoosely = (bytes: Buffer, encoding: string): string =>
  iconv().decode(bytes, encoding, { stripBOM: false });

/** The text as UTF-8, or undefined unless it converts back to the very same bytes. */
export function decodeLegacy(bytes: Buffer, encoding: string): Buffer | undefined {
  const text = decodeLoosely(bytes, encoding);
  return !text.includes('\ufffd') && bytes.equals(iconv().encode(text, encoding)) ? Buffer.from(text) : undefined;
}

/** The inverse of `decodeLegacy`, or undefined where a character does not fit. */
export function encodeLegacy(text: Buffer, encoding: string): Buffer | undefined {
  const characters = text.toString();
  const bytes = iconv().encode(characters, encoding);
  return decodeLoosely(bytes, encoding) === characters ? bytes : undefined;
}

/** UTF-8 text as latin1, or undefined where a character does not fit. */
export function encodeLatin1(text: Buffer): Buffer | undefined {
  const characters = text.toString();
  return /[^\0-\xff]/.test(characters) ? undefined : Buffer.from(characters, 'latin1');
}
