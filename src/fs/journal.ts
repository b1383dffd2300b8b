// While a file is rewritten in place, two files lie beside it: a plain copy of its old text, and a journal with the new
// one. With both, a later run can tell a file that a kill has torn from one that the user has edited since.
// Later releases must read them: see docs/internals/formats.md.

import fs from 'node:fs';
import { LF } from '../core/base/bytes.js';
import { InputError } from '../core/base/errors.js';
import { type Source, sourceOf } from '../core/base/source.js';
import { attempt, causeOf, isMissing } from './errors.js';
import { fileSource, hashOf, readHead, wholeFileSource, withFile, writeAll } from './file-source.js';
import { decodeName, encodeName, exists, fsPath } from './names.js';
import { nameOf, parentOf, prefixOf, withSlashes } from './paths.js';
import { ownStart } from './processes.js';
import { syncDirectory, type Target } from './replace.js';
import {
  JOURNAL_SUFFIX,
  journalStemOf,
  ORIGINAL_SUFFIX,
  POINTER_SUFFIX,
  PRIVATE_DIRECTORY,
  PRIVATE_FILE,
  randomWord,
  spareJournalDirectory,
} from './temporary.js';

/** Leaves room for the suffix within the 255 bytes of a name. */
export const KEPT_NAME_LENGTH = 56;
const HEADER_LIMIT = 64 * 1024;

interface JournalHeader {
  /** The file's name, or its absolute path if the journal lies in the spare directory. */
  readonly path: string;
  /** The old text's size and SHA-256. */
  readonly size: number;
  readonly before: string;
  /** The writing process. */
  readonly pid: number;
  readonly start?: string;
}

export interface JournalEntry extends JournalHeader {
  readonly intended: Source;
}

function isHeader(value: Partial<Record<keyof JournalHeader, unknown>> | undefined): value is JournalHeader {
  const { path, size, before, pid, start = '' } = value ?? {};
  return [path, before, start].every((each) => typeof each === 'string') && [size, pid].every(Number.isSafeInteger);
}

function create(path: string, parts: readonly Source[], isDurable: boolean): void {
  withFile(fs.openSync(fsPath(path), 'wx', PRIVATE_FILE), (descriptor) => {
    for (const part of parts) for (const chunk of part.chunks()) writeAll(descriptor, chunk);
    if (isDurable) fs.fsyncSync(descriptor);
  });
}

function madeSpareDirectory(): string {
  fs.mkdirSync(spareJournalDirectory(), { recursive: true, mode: PRIVATE_DIRECTORY });
  return spareJournalDirectory();
}

/** The two files of one rewrite. The journal is made first and removed last; earlier releases made only the copy. */
export class Journal {
  readonly path: string;
  readonly copy: string;

  /** `stem` is the path of either without its suffix. */
  constructor(readonly stem: string) {
    this.path = stem + JOURNAL_SUFFIX;
    this.copy = stem + ORIGINAL_SUFFIX;
  }

  /** The journal that a file of the spare directory belongs to. A pointer to one that is gone is removed. */
  static inSpare(path: string): Journal | undefined {
    if (!path.endsWith(POINTER_SUFFIX)) return new Journal(journalStemOf(path) ?? path);
    const stem = decodeName(fs.readFileSync(fsPath(path)));
    if (exists(stem + JOURNAL_SUFFIX)) return new Journal(stem);
    // An empty one is being written.
    if (stem !== '') fs.unlinkSync(fsPath(path));
    return undefined;
  }

  /** Names them, and makes nothing yet. */
  static beside(path: string, directory = parentOf(path)): Journal {
    const name = [...nameOf(path)].slice(0, KEPT_NAME_LENGTH).join('');
    return new Journal(`${prefixOf(directory)}.${name}.${randomWord(6)}`);
  }

  /** Makes them beside the file or, where its folder takes no more files, in the spare directory. */
  static begin({ path, stats }: Target, intended: Source, isDurable: boolean): Journal {
    try {
      const journal = Journal.beside(path).write(path, intended, isDurable);
      // A run that meets the file under another name has no other way to find this.
      if (stats.nlink > 1) attempt(() => journal.writePointer());
      return journal;
    } catch (error) {
      const spare = attempt(() => Journal.beside(path, madeSpareDirectory()).write(path, intended, isDurable));
      if (spare) return spare;
      throw new InputError(`is left alone, since no copy can be kept while it is rewritten: ${causeOf(error)}`);
    }
  }

  /** With an absolute `path`. Undefined where the journal is missing or damaged. */
  read(): JournalEntry | undefined {
    let head: Buffer;
    try {
      head = readHead(this.path, HEADER_LIMIT);
    } catch (error) {
      if (isMissing(error)) return undefined;
      throw error;
    }
    const length = head.indexOf(LF) + 1;
    const header = attempt(() => JSON.parse(head.toString('utf8', 0, length)));
    if (!isHeader(header)) return undefined;
    // A journal that came with a checkout has no say beyond its own folder.
    const path = this.isSpare ? header.path : `${prefixOf(parentOf(this.path))}${nameOf(withSlashes(header.path))}`;
    return { ...header, path, intended: fileSource(this.path, wholeFileSource(this.path).size - length, length) };
  }

  /** For a message about the file. */
  get placeOfCopy(): string {
    return this.isSpare ? `in ${this.copy}` : `beside it, in ${nameOf(this.copy)}`;
  }

  remove(): void {
    for (const path of [this.copy, this.path]) attempt(() => fs.unlinkSync(fsPath(path)));
    attempt(() => exists(this.pointer) && fs.unlinkSync(fsPath(this.pointer)));
  }

  private get pointer(): string {
    return `${spareJournalDirectory()}/${nameOf(this.stem)}${POINTER_SUFFIX}`;
  }

  private writePointer(): void {
    madeSpareDirectory();
    create(this.pointer, [sourceOf(encodeName(this.stem))], false);
  }

  private get isSpare(): boolean {
    return parentOf(this.path) === attempt(spareJournalDirectory);
  }

  private write(path: string, intended: Source, isDurable: boolean): this {
    const old = wholeFileSource(path);
    const { pid } = process;
    const named = this.isSpare ? path : nameOf(path);
    const header: JournalHeader = { path: named, size: old.size, before: hashOf(old), pid, start: ownStart() };
    try {
      create(this.path, [sourceOf(Buffer.from(`${JSON.stringify(header)}\n`)), intended], isDurable);
      create(this.copy, [old], isDurable);
    } catch (error) {
      this.remove();
      throw error;
    }
    if (isDurable) syncDirectory(parentOf(this.path));
    return this;
  }
}
