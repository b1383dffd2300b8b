// A pack holds the originals that one thread of one run saved. Each record is the length of its header (4 bytes,
// big-endian), the header as JSON, and `size` bytes of content. Records are only ever appended.

import fs from 'node:fs';
import type { Source } from '../core/base/source.js';
import { attempt } from '../fs/errors.js';
import { fileSource, readAt, withFile, writeAll } from '../fs/file-source.js';

interface Saved {
  /** Absolute. */
  readonly path: string;
  readonly size: number;
  /** SHA-256 of the content that follows. */
  readonly before: string;
}

export interface SavedFile extends Saved {
  readonly kind: 'file';
  /** SHA-256 of what the fix wrote. */
  readonly after: string;
  readonly mode: number;
  /** The first release recorded no owner. */
  readonly uid?: number;
  readonly gid?: number;
  /** It was rewritten in place, so without a `written` record it may be torn. */
  readonly inPlace?: boolean;
  /** Its rewrite does not begin before a `writing` record. The first release wrote none. */
  readonly announced?: boolean;
}

export interface SavedBlob extends Saved {
  readonly kind: 'blob';
  /** The work tree whose index held it. */
  readonly root: string;
  readonly beforeId: string;
  readonly afterId: string;
  /** `GIT_INDEX_FILE`, where that was set. */
  readonly index?: string;
}

/**
 * `writing` and `written`: its rewrite in place begins, and is complete. `void` and `void-blob`: the file or the index
 * entry was saved, and then not changed after all. `draft`, from the first release: a temporary file may lie beside it.
 */
export interface Remark {
  readonly kind: 'draft' | 'writing' | 'written' | 'void' | 'void-blob';
  readonly path: string;
  readonly size: 0;
}

export type Header = SavedFile | SavedBlob | Remark;

export interface PackRecord<T extends Header = Header> {
  readonly header: T;
  readonly content?: Source;
}

const LENGTH_SIZE = 4;

export const remark = (kind: Remark['kind'], path: string): PackRecord => ({ header: { kind, path, size: 0 } });

/** Appends the records and, if `isDurable`, waits for the disk, once. If that fails, the pack is as it was. */
export function appendRecords(pack: string, records: readonly PackRecord[], isDurable: boolean): void {
  withFile(fs.openSync(pack, fs.constants.O_WRONLY | fs.constants.O_CREAT, 0o600), (descriptor) => {
    const start = fs.fstatSync(descriptor).size;
    let at = start;
    const append = (bytes: Buffer): void => {
      writeAll(descriptor, bytes, at);
      at += bytes.length;
    };
    try {
      for (const { header, content } of records) {
        const framed = Buffer.from(`    ${JSON.stringify(header)}`);
        framed.writeUInt32BE(framed.length - LENGTH_SIZE);
        append(framed);
        for (const chunk of content?.chunks() ?? []) append(chunk);
      }
      if (isDurable) fs.fsyncSync(descriptor);
    } catch (error) {
      attempt(() => fs.ftruncateSync(descriptor, start));
      throw error;
    }
  });
}

/** The whole records. A killed run leaves a torn one at the end, for a file that it had not touched yet. */
export function readRecords(pack: string): { records: Required<PackRecord>[]; isTorn: boolean } {
  return withFile(fs.openSync(pack, 'r'), (descriptor) => {
    const records: Required<PackRecord>[] = [];
    const end = fs.fstatSync(descriptor).size;
    let at = 0;
    while (at + LENGTH_SIZE <= end) {
      const contentStart = at + LENGTH_SIZE + readAt(descriptor, Buffer.alloc(LENGTH_SIZE), at).readUInt32BE();
      if (contentStart > end) break;
      const json = readAt(descriptor, Buffer.alloc(contentStart - at - LENGTH_SIZE), at + LENGTH_SIZE);
      const header = attempt((): Header => JSON.parse(json.toString()));
      if (typeof header?.path !== 'string' || !(header.size >= 0) || contentStart + header.size > end) break;
      records.push({ header, content: fileSource(pack, header.size, contentStart) });
      at = contentStart + header.size;
    }
    return { records, isTorn: at < end };
  });
}
