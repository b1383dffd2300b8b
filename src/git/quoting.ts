// Git's C-style quoting of file names, as in patches and `.gitattributes`.

import { decodeName, encodeName, unescapeBytes } from '../fs/names.js';

export function unquote(text: string): string {
  if (!/^".*"$/s.test(text)) return text;
  const bytes = unescapeBytes(encodeName(text.slice(1, -1)).toString('latin1'));
  return decodeName(Buffer.from(bytes, 'latin1'));
}

/** The result is printable ASCII. */
export function quote(name: string): string {
  if (!/[^ -~]|["\\]/.test(name)) return name;
  const octal = (byte: string): string => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return `"${encodeName(name)
    .toString('latin1')
    .replace(/["\\]/g, '\\$&')
    .replace(/[^ -~]/g, octal)}"`;
}
