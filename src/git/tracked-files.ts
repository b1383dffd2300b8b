import { decodeName } from '../fs/names.js';
import { type EntryTable, emptyTable, entryAt, type TrackedEntry } from './index-file.js';
import type { Spelling } from './spelling.js';

const SYMLINK_MODE = 0o120000;
/** A sparse index has one entry for a whole directory that is not checked out. */
const SPARSE_MODE = 0o040000;

/** The entries below one directory, whose path takes up the first `depth` bytes of their names. */
interface Span {
  readonly table: EntryTable;
  readonly from: number;
  readonly to: number;
  readonly depth: number;
}

interface Place {
  readonly table: EntryTable;
  readonly entry: number;
}

interface Directory {
  readonly spans: Span[];
  listing?: { readonly files: Map<string, Place>; readonly directories: Map<string, Directory> };
}

const whole = (table: EntryTable, depth: number): Span => ({ table, from: 0, to: table.modes.length, depth });
const nameAt = ({ names, starts, ends }: EntryTable, entry: number): Buffer =>
  names.subarray(starts[entry], ends[entry]);

/** `bytes` holds one a character. */
const decoded = (bytes: string): string =>
  /[\x80-\xff]/.test(bytes) ? decodeName(Buffer.from(bytes, 'latin1')) : bytes;

/** Where the entries end that share the first `depth` bytes of the one at `from`. */
function endOfRun(table: EntryTable, from: number, to: number, depth: number): number {
  const { names, starts, ends } = table;
  let low = from + 1;
  for (let high = to; low < high; ) {
    const middle = (low + high) >>> 1;
    const end = Math.min(ends[middle], starts[middle] + depth);
    if (names.compare(names, starts[from], starts[from] + depth, starts[middle], end) === 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** As the index orders names. A directory's, with its slash, equals all below it. NaN if that takes more than ASCII to tell. */
function compareAt({ names, starts, ends }: EntryTable, entry: number, name: string): number {
  const start = starts[entry];
  const length = ends[entry] - start;
  for (let at = 0, end = Math.min(length, name.length); at < end; at++) {
    const code = name.charCodeAt(at);
    if (code > 0x7f) return Number.NaN;
    if (names[start + at] !== code) return names[start + at] - code;
  }
  return length > name.length && name.endsWith('/') ? 0 : length - name.length;
}

/** The entry with this ASCII name, or -1. `likely` is tried first, since a walk meets files in the index's order. */
function search(table: EntryTable, name: string, likely: number): number {
  let low = 0;
  let high = table.modes.length;
  for (let at = likely < high ? likely : 0; low < high; at = (low + high) >>> 1) {
    const order = compareAt(table, at, name);
    if (order === 0) return at;
    if (order < 0) low = at + 1;
    else high = at;
  }
  return -1;
}

/** A table of what `git ls-files --stage -z` prints. */
function tableOfListing(listing: Buffer): EntryTable {
  const records = [...listing.toString('latin1').matchAll(/(\d+) [^\t]*\t([^\0]*)\0/g)];
  const table = emptyTable(listing, records.length);
  for (const [entry, { 0: record, 1: mode, 2: name, index }] of records.entries()) {
    table.ends[entry] = index + record.length - 1;
    table.starts[entry] = table.ends[entry] - name.length;
    table.modes[entry] = Number.parseInt(mode, 8);
  }
  return table;
}

/** The index as a tree. Only the directories that are asked about have their names decoded. */
export class TrackedFiles {
  private readonly root: Directory;
  private lastFound = -1;

  /** `listSparse` has git list a directory that the index holds as one entry. */
  constructor(
    private readonly tables: readonly EntryTable[],
    private readonly spell: Spelling,
    private readonly listSparse: (prefix: string) => Buffer,
  ) {
    this.root = { spans: tables.map((table) => whole(table, 0)) };
  }

  /** Whether the file is tracked, or for a directory any file below it. `name` is the path from the root. */
  has(name: string, isDirectory: boolean): boolean {
    if (this.search(isDirectory ? `${name}/` : name) >= 0) return true;
    return (isDirectory ? this.directoryAt(this.spell(name)) : this.placeOf(name)) !== undefined;
  }

  /** Undefined too for a file in a directory that a sparse index holds as one entry. */
  entryOf(name: string): TrackedEntry | undefined {
    const found = this.search(name);
    if (found >= 0) return entryAt(this.tables[0], found);
    const place = this.placeOf(name);
    return place && entryAt(place.table, place.entry);
  }

  /** The paths of the symlinks, from the root. */
  symlinks(): string[] {
    return this.tables.flatMap((table) => {
      const names: string[] = [];
      for (let at = table.modes.indexOf(SYMLINK_MODE); at >= 0; at = table.modes.indexOf(SYMLINK_MODE, at + 1)) {
        names.push(decodeName(nameAt(table, at)));
      }
      return names;
    });
  }

  /** The paths that end in this file name, from the root. What a sparse index holds as one entry is not searched. */
  named(fileName: string): string[] {
    const last = fileName.charCodeAt(fileName.length - 1);
    const found: string[] = [];
    for (const table of this.tables) {
      const { names, ends, modes } = table;
      for (let entry = 0; entry < modes.length; entry++) {
        const start = ends[entry] - fileName.length;
        if (names[ends[entry] - 1] !== last || names[start] !== fileName.charCodeAt(0) || modes[entry] === 0) continue;
        const name = decodeName(nameAt(table, entry));
        if (`/${name}`.endsWith(`/${fileName}`)) found.push(name);
      }
    }
    return found;
  }

  /** Most names are spelled as the index has them, and are found without decoding one. */
  private search(name: string): number {
    const found = this.tables.length === 1 ? search(this.tables[0], name, this.lastFound + 1) : -1;
    if (found >= 0) this.lastFound = found;
    return found;
  }

  private directoryAt(spelledName: string): Directory | undefined {
    let directory: Directory | undefined = this.root;
    for (const step of spelledName.split('/')) directory &&= this.listingOf(directory).directories.get(step);
    return directory;
  }

  private placeOf(name: string): Place | undefined {
    const spelled = this.spell(name);
    const slash = spelled.lastIndexOf('/');
    const parent = spelled.slice(0, Math.max(0, slash));
    const directory = parent ? this.directoryAt(parent) : this.root;
    return directory && this.listingOf(directory).files.get(spelled.slice(slash + 1));
  }

  private expanded(span: Span): Span {
    const { table, from, depth } = span;
    if (table.modes[from] !== SPARSE_MODE || nameAt(table, from).length > depth) return span;
    return whole(tableOfListing(this.listSparse(decodeName(nameAt(table, from)))), depth);
  }

  private listingOf(directory: Directory): NonNullable<Directory['listing']> {
    if (directory.listing) return directory.listing;
    const files = new Map<string, Place>();
    const directories = new Map<string, Directory>();
    for (const { table, from, to, depth } of directory.spans.map((span) => this.expanded(span))) {
      for (let entry = from, next = from + 1; entry < to; entry = next++) {
        const rest = table.names.toString('latin1', table.starts[entry] + depth, table.ends[entry]);
        const slash = rest.indexOf('/');
        const name = this.spell(decoded(slash < 0 ? rest : rest.slice(0, slash)));
        if (slash >= 0) {
          next = endOfRun(table, entry, to, depth + slash + 1);
          const spans = directories.get(name)?.spans ?? [];
          directories.set(name, { spans: [...spans, { table, from: entry, to: next, depth: depth + slash + 1 }] });
        } else if (table.modes[entry] !== 0) files.set(name, { table, entry });
      }
    }
    directory.listing = { files, directories };
    return directory.listing;
  }
}
