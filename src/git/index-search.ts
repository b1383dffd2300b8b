// Every run must know whether the index holds a `.gitattributes` that the disk lacks. Parsing a large index for that
// would cost more than checking a file does, so the usual kind of index is only searched.

import fs from 'node:fs';
import { attempt } from '../fs/errors.js';
import { openForReading, readAt, withFile } from '../fs/file-source.js';
import { decodeName, fsPath } from '../fs/names.js';

const CHUNK_SIZE = 128 * 1024;
/** More than a short name and the two bytes before it. */
const OVERLAP = 512;
const VERSION_2 = 'DIRC\0\0\0\x02';
/** Node finds a needle of this length several times as fast as a longer one. */
const NEEDLE_LENGTH = 6;

/** Before a name of under 256 bytes with no flag set, there stand a NUL and its length. */
function nameEndingAt(bytes: Buffer, end: number): string | undefined {
  const start = bytes.lastIndexOf(0, end - 1) + 2;
  return start > 1 && bytes[start - 1] === end - start ? decodeName(bytes.subarray(start, end)) : undefined;
}

function search(descriptor: number, fileName: string): string[] | undefined {
  const buffer = Buffer.allocUnsafe(CHUNK_SIZE);
  const needle = `${fileName}\0`.slice(-NEEDLE_LENGTH);
  const names: string[] = [];
  for (let position = 0, searched = 0; ; searched = OVERLAP) {
    const bytes = readAt(descriptor, buffer, position);
    if (position === 0 && bytes.toString('latin1', 0, VERSION_2.length) !== VERSION_2) return undefined;
    const first = Math.max(0, searched - NEEDLE_LENGTH + 1);
    for (let at = bytes.indexOf(needle, first); at >= 0; at = bytes.indexOf(needle, at + 1)) {
      const end = at + NEEDLE_LENGTH - 1;
      if (bytes.toString('latin1', end - fileName.length, end) !== fileName) continue;
      const name = nameEndingAt(bytes, end);
      if (name === undefined) return undefined;
      names.push(name);
    }
    if (bytes.length < CHUNK_SIZE) return names;
    position += bytes.length - OVERLAP;
  }
}

/** Whether a search shows that each entry of this file name is a file on disk. False where only parsing can tell. */
export function areAllCheckedOut(fileName: string, indexPath: string, gitDirectory: string, root: string): boolean {
  const searched = (): boolean | undefined => {
    if (fs.readdirSync(fsPath(gitDirectory)).some((name) => name.startsWith('sharedindex.'))) return false;
    const names = withFile(openForReading(indexPath), (descriptor) => search(descriptor, fileName));
    return names?.every((name) => fs.lstatSync(fsPath(`${root}/${name}`)).isFile());
  };
  return attempt(searched) === true;
}
