// Git's C-style quoting of file names, as in patches and `.gitattributes`.

import { decodeName, encodeName } from '../fs/names.js';

const ESCAPED: Readonly<Record<string, string>> = { a: '\x07', b: '\b', t: '\t', n: '\n', v: '\v', f: '\f', r: '\r' };

export function unquote(text: string): string {
  if (!/^".*"$/s.test(text)) return text;
  const bytes = encodeName(text.slice(1, -1))
    .toString('latin1')
    .replace(/\\([0-7]{3}|.)/gs, (_, code: string) =>
      code.length === 3 ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPED[code] ?? code),
    );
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
