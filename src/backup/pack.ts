// A pack holds the originals that one thread of one run saved. Each record is the length of its header (4 bytes,
// big-endian), the header as JSON, and `size` bytes of content. Records are only ever appended.

import fs from 'node:fs';
import { WINDOW_SIZE } from '../core/base/limits.js';
import type { Source } from '../core/base/source.js';
import { attempt } from '../fs/errors.js';
import { fileSource, readAt, withFile, writeAll } from '../fs/file-source.js';
import { type Header, parseHeader, type Remark } from './headers.js';
import { withSum } from './stored-json.js';

export interface PackRecord<T extends Header = Header> {
  readonly header: T;
  readonly content?: Source;
}

const LENGTH_SIZE = 4;
/** More than the longest paths take. */
const HEADER_LIMIT = 1024 * 1024;
const HEADER_START = Buffer.from('{"kind":"');

export const remark = (kind: Remark['kind'], path: string): PackRecord => ({ header: { kind, path, size: 0 } });

/** Appends the records and waits for the disk, once. If that fails, the pack is as it was. */
export function appendRecords(pack: string, records: readonly PackRecord[]): void {
  withFile(fs.openSync(pack, fs.constants.O_WRONLY | fs.constants.O_CREAT, 0o600), (descriptor) => {
    const start = fs.fstatSync(descriptor).size;
    let at = start;
    const append = (bytes: Buffer): void => {
      writeAll(descriptor, bytes, at);
      at += bytes.length;
    };
    try {
      for (const { header, content } of records) {
        const framed = Buffer.from(`    ${withSum(header)}`);
        framed.writeUInt32BE(framed.length - LENGTH_SIZE);
        append(framed);
        for (const chunk of content?.chunks() ?? []) append(chunk);
      }
      fs.fsyncSync(descriptor);
    } catch (error) {
      attempt(() => fs.ftruncateSync(descriptor, start));
      throw error;
    }
  });
}

export interface PackContents {
  readonly records: Required<PackRecord>[];
  /** It ends inside a record. A killed run leaves that, for a file that it had not touched yet. */
  isCutShort: boolean;
  isDamaged: boolean;
}

/** The next place after a damaged record where one may start, or else `end`. */
function nextRecord(descriptor: number, damaged: number, end: number): number {
  const window = Buffer.allocUnsafe(WINDOW_SIZE);
  for (let at = damaged + LENGTH_SIZE + 1; at < end; at += WINDOW_SIZE - HEADER_START.length) {
    const found = readAt(descriptor, window, at).indexOf(HEADER_START);
    if (found >= 0) return at + found - LENGTH_SIZE;
  }
  return end;
}

/** The records that are whole, also those after a damaged one. */
export function readRecords(pack: string): PackContents {
  return withFile(fs.openSync(pack, 'r'), (descriptor) => {
    const contents: PackContents = { records: [], isCutShort: false, isDamaged: false };
    const end = fs.fstatSync(descriptor).size;
    for (let at = 0; at < end; ) {
      if (at + LENGTH_SIZE > end) return { ...contents, isCutShort: true };
      const length = readAt(descriptor, Buffer.alloc(LENGTH_SIZE), at).readUInt32BE();
      const json = readAt(descriptor, Buffer.alloc(length > HEADER_LIMIT ? 0 : length), at + LENGTH_SIZE).toString();
      const start = at + LENGTH_SIZE + length;
      const header = start <= end ? parseHeader(json) : undefined;
      // A header that has its last brace, and yet is too short, has a damaged length.
      const isCut = header ? start + header.size > end : start > end && length <= HEADER_LIMIT && !json.includes('}');
      if (isCut) return { ...contents, isCutShort: true };
      if (header) contents.records.push({ header, content: fileSource(pack, header.size, start) });
      else contents.isDamaged = true;
      at = header ? start + header.size : nextRecord(descriptor, at, end);
    }
    return contents;
  });
}
