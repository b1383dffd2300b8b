// A file name need not be UTF-8. Each stray byte is kept as a lone surrogate, U+DC80 to U+DCFF, so that every name
// can travel as a string and still open its file.

import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { attempt } from './errors.js';

const STRAY_BYTE = /([\udc80-\udcff])/u;
const ESCAPE_BASE = 0xdc00;

export function decodeName(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  let name = '';
  for (let at = 0; at < bytes.length; ) {
    const length = [1, 2, 3, 4].find((each) => isUtf8(bytes.subarray(at, at + each)));
    name += length ? bytes.toString('utf8', at, at + length) : String.fromCharCode(ESCAPE_BASE + bytes[at]);
    at += length ?? 1;
  }
  return name;
}

export function encodeName(name: string): Buffer {
  const parts = name.split(STRAY_BYTE);
  return Buffer.concat(
    parts.map((part, index) => (index % 2 ? Buffer.of(part.charCodeAt(0) - ESCAPE_BASE) : Buffer.from(part))),
  );
}

const C_ESCAPES: Readonly<Record<string, string>> = { a: '\x07', b: '\b', t: '\t', n: '\n', v: '\v', f: '\f', r: '\r' };

/** Undoes C's escapes, with which git and tar print names. Both texts hold one byte a character. */
export const unescapeBytes = (text: string): string =>
  text.replace(/\\([0-7]{3}|.)/gs, (_, code: string) =>
    code.length === 3 ? String.fromCharCode(Number.parseInt(code, 8)) : (C_ESCAPES[code] ?? code),
  );

/** The form of a path that `fs` can open. On Windows a lone surrogate is part of the name itself. */
export const fsPath = (path: string): string | Buffer =>
  path.isWellFormed() || process.platform === 'win32' ? path : encodeName(path);

export const exists = (path: string): boolean => fs.existsSync(fsPath(path));

export const isDirectory = (path: string): boolean => attempt(() => fs.statSync(fsPath(path)).isDirectory()) === true;

/** The same for all names of one file. It is the path itself where there is no file, or the system has no inodes. */
export function fileIdOf(path: string): string {
  const stats = attempt(() => fs.statSync(fsPath(path), { bigint: true }));
  return stats?.ino ? `${stats.dev}:${stats.ino}` : path;
}

/** Only the slower listing keeps the bytes of a name that is not UTF-8. */
export function namesIn(directory: string): string[] {
  const names = fs.readdirSync(fsPath(directory));
  return names.join().includes('\ufffd') ? fs.readdirSync(fsPath(directory), 'buffer').map(decodeName) : names;
}

export const realPath = (path: string): string => decodeName(fs.realpathSync.native(fsPath(path), 'buffer'));

/** Names separated by NUL, as git's `-z` prints them. */
export function splitNames(list: Buffer, separator = '\0'): string[] {
  const names = isUtf8(list)
    ? list.toString().split(separator)
    : list
        .toString('latin1')
        .split(separator)
        .map((name) => decodeName(Buffer.from(name, 'latin1')));
  return names.filter((name) => name !== '');
}
