// The format of git's index, versions 2 to 4, as `git help format-index` gives it. Of the times, nothing is read.

import fs from 'node:fs';
import { InputError } from '../core/base/errors.js';
import { readHead } from '../fs/file-source.js';
import { exists, fsPath } from '../fs/names.js';

/** Entries in the order of their names, which stay bytes until someone asks for one. */
export interface EntryTable {
  readonly names: Buffer;
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  /** Zero for an entry of a shared index that has since been removed. */
  readonly modes: Uint16Array;
  /** The index file, and where in it each entry opens. Left out for a table that git has listed. */
  readonly records?: { readonly bytes: Buffer; readonly starts: Uint32Array; readonly hashSize: number };
}

export interface TrackedEntry {
  readonly id: string;
  /** The size of the working file when git last wrote or read it. */
  readonly fileSize: number;
}

const HEADER_SIZE = 12;
/** An entry opens with ten 32-bit fields. The mode is the low half of the seventh. */
const STAT_SIZE = 40;
const MODE_OFFSET = 26;
const SIZE_OFFSET = 36;
const HAS_MORE_FLAGS = 0x4000;
const LENGTH_MASK = 0xfff;

function expect(isSound: boolean): void {
  if (!isSound) throw new InputError('damaged');
}

export const emptyTable = (names: Buffer, count: number): EntryTable => ({
  names,
  starts: new Uint32Array(count),
  ends: new Uint32Array(count),
  modes: new Uint16Array(count),
});

export function entryAt({ records }: EntryTable, entry: number): TrackedEntry | undefined {
  if (records === undefined) return undefined;
  const { bytes, starts, hashSize } = records;
  const at = starts[entry];
  return {
    id: bytes.toString('hex', at + STAT_SIZE, at + STAT_SIZE + hashSize),
    fileSize: bytes.readUInt32BE(at + SIZE_OFFSET),
  };
}

/** Version 4 stores how many bytes to drop from the name before, and what to add. */
function withWholeNames(table: Required<EntryTable>, keptLengths: Uint32Array): Required<EntryTable> {
  const { names: stored, starts, ends } = table;
  const names = Buffer.allocUnsafe(
    keptLengths.reduce((sum, kept, entry) => sum + kept + ends[entry] - starts[entry], 0),
  );
  for (let entry = 0, at = 0, previous = 0; entry < starts.length; entry++) {
    names.copyWithin(at, previous, previous + keptLengths[entry]);
    previous = at;
    at += keptLengths[entry];
    for (let from = starts[entry]; from < ends[entry]; from++) names[at++] = stored[from];
    starts[entry] = previous;
    ends[entry] = at;
  }
  return { ...table, names };
}

/** The entries, and the extensions that follow them. */
function parse(bytes: Buffer, hashSize: number): { table: Required<EntryTable>; extensions: Buffer } {
  expect(bytes.length >= HEADER_SIZE + hashSize && bytes.toString('latin1', 0, 4) === 'DIRC');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = view.getUint32(4);
  const count = view.getUint32(8);
  if (version < 2 || version > 4) throw new InputError(`in the unknown version ${version}`);
  expect(count * STAT_SIZE < bytes.length);
  const table = { ...emptyTable(bytes, count), records: { bytes, starts: new Uint32Array(count), hashSize } };
  const { starts, ends, modes, records } = table;
  const keptLengths = version === 4 ? new Uint32Array(count) : undefined;
  const limit = bytes.length - hashSize;
  let at = HEADER_SIZE;
  for (let entry = 0, length = 0; entry < count; entry++) {
    expect(at + STAT_SIZE + hashSize + 2 < limit);
    const flags = view.getUint16(at + STAT_SIZE + hashSize);
    let start = at + STAT_SIZE + hashSize + (flags & HAS_MORE_FLAGS ? 4 : 2);
    let kept = 0;
    if (keptLengths) {
      let dropped = bytes[start] & 0x7f;
      while (bytes[start++] & 0x80) dropped = (dropped + 1) * 0x80 + (bytes[start] & 0x7f);
      kept = keptLengths[entry] = length - dropped;
    }
    length = (flags & LENGTH_MASK) === LENGTH_MASK ? kept + bytes.indexOf(0, start) - start : flags & LENGTH_MASK;
    const end = start + length - kept;
    expect(kept >= 0 && end >= start && bytes[end] === 0);
    records.starts[entry] = at;
    starts[entry] = start;
    ends[entry] = end;
    modes[entry] = view.getUint16(at + MODE_OFFSET);
    at = keptLengths ? end + 1 : at + ((end - at + 8) & ~7);
  }
  return { table: keptLengths ? withWholeNames(table, keptLengths) : table, extensions: bytes.subarray(at, limit) };
}

function extensionNamed(extensions: Buffer, signature: string): Buffer | undefined {
  for (let at = 0; at + 8 <= extensions.length; ) {
    const end = at + 8 + extensions.readUInt32BE(at + 4);
    if (extensions.toString('latin1', at, at + 4) === signature) return extensions.subarray(at + 8, end);
    at = end;
  }
  return undefined;
}

/** Visits the set bits of an EWAH bitmap, which must lie below `limit`. Returns the bytes after it. */
function eachSetBit(bitmap: Buffer, limit: number, visit: (position: number) => void): Buffer {
  const end = 8 + 8 * bitmap.readUInt32BE(4);
  let position = 0;
  const take = (word: bigint): void => {
    for (let bit = 0; bit < 64; bit++, position++) {
      if (((word >> BigInt(bit)) & 1n) === 0n) continue;
      expect(position < limit);
      visit(position);
    }
  };
  for (let at = 8; at < end; ) {
    // A marker holds a bit, how many words repeat it, and how many literal words come next.
    const marker = bitmap.readBigUInt64BE(at);
    const repeats = Number((marker >> 1n) & 0xffffffffn);
    if (marker & 1n) for (let count = 0; count < repeats; count++) take(-1n);
    else position += 64 * repeats;
    at += 8;
    for (let count = Number(marker >> 33n); count > 0; count--, at += 8) take(bitmap.readBigUInt64BE(at));
  }
  return bitmap.subarray(end + 4);
}

export const entryCountOf = (path: string): number => readHead(path, HEADER_SIZE).readUInt32BE(8);

/** The entries of an index: one table, or two where it is split into a shared index and the changes to that. */
export function readIndexFile(path: string, gitDirectory: string, hashSize: number): EntryTable[] {
  if (!exists(path)) return [];
  const { table, extensions } = parse(fs.readFileSync(fsPath(path)), hashSize);
  const link = extensionNamed(extensions, 'link');
  const sharedId = link?.toString('hex', 0, hashSize) ?? '';
  if (link === undefined || !/[^0]/.test(sharedId)) return [table];
  const shared = parse(fs.readFileSync(fsPath(`${gitDirectory}/sharedindex.${sharedId}`)), hashSize).table;
  const { modes, records } = shared;
  // The entries that replace shared ones come first, and have no names.
  let replaced = 0;
  if (link.length > hashSize) {
    const replacements = eachSetBit(link.subarray(hashSize), modes.length, (entry) => {
      modes[entry] = 0;
    });
    eachSetBit(replacements, modes.length, (entry) => {
      const from = table.records.starts[replaced];
      table.records.bytes.copy(records.bytes, records.starts[entry], from, from + STAT_SIZE + hashSize);
      modes[entry] = table.modes[replaced++];
    });
  }
  const added = {
    names: table.names,
    starts: table.starts.subarray(replaced),
    ends: table.ends.subarray(replaced),
    modes: table.modes.subarray(replaced),
    records: { ...table.records, starts: table.records.starts.subarray(replaced) },
  };
  return [shared, added];
}
