// A run's backup is a directory named `<id>.<project key>[.<project key>]`. It holds `run.json`, one pack a thread,
// and the files that mark its state. Later releases must read this format: see docs/internals/formats.md.

import fs from 'node:fs';
import { InputError } from '../core/base/errors.js';
import { sourceOf } from '../core/base/source.js';
import { attempt, codeOf } from '../fs/errors.js';
import { withFile, writeAll } from '../fs/file-source.js';
import { nameOf, parentOf, stateDirectory } from '../fs/paths.js';
import { syncDirectory, writeAtomically } from '../fs/replace.js';
import { PRIVATE_DIRECTORY, PRIVATE_FILE, randomWord } from '../fs/temporary.js';
import type { SavedBlob, SavedFile } from './headers.js';
import { appendRecords, type PackRecord, readRecords } from './pack.js';
import type { Project } from './projects.js';
import { isProgress, isSummary, type RunSummary, type UndoProgress } from './run-state.js';
import { isObject, parseStored, type Test, withSum } from './stored-json.js';

const FORMAT_VERSION = 1;

const runsDirectory = (): string => `${stateDirectory()}/runs`;

type Marker = 'finished' | 'undoing' | 'undone';

export type Original<T extends SavedFile | SavedBlob = SavedFile | SavedBlob> = Required<PackRecord<T>>;

export interface RunContents {
  /** Those of one pack are in the order of their changes. */
  readonly originals: readonly Original[];
  /** The files whose rewrite in place by an earlier release may have been cut short. */
  readonly torn: ReadonlySet<string>;
  /** Every directory that may hold one of the run's temporary files. */
  readonly directories: ReadonlySet<string>;
  readonly isDamaged: boolean;
}

const PROGRESS = 'undo.json';

export class Backup {
  private readonly packs = new Set<string>();

  constructor(readonly directory: string) {}

  /** Chooses a name that sorts after the projects' other runs. Nothing is written until something is saved. */
  static plan(keys: readonly string[]): Backup {
    const newest = allBackups().find((run) => run.keys.some((key) => keys.includes(key)));
    const time = Math.max(Date.now(), (newest?.started.getTime() ?? 0) + 1);
    const stamp = new Date(time).toISOString().replace(/[-:Z]/g, '').replace(/[T.]/g, '-');
    return new Backup(`${runsDirectory()}/${[stamp + randomWord(2), ...new Set(keys)].join('.')}`);
  }

  get id(): string {
    return nameOf(this.directory).split('.')[0];
  }

  /** The keys of the working directory's project and of the first path's, which may be one. */
  get keys(): string[] {
    return nameOf(this.directory).split('.').slice(1);
  }

  get started(): Date {
    return new Date(this.id.replace(/^(....)(..)(..)-(..)(..)(..)-(...).*/, '$1-$2-$3T$4:$5:$6.$7Z'));
  }

  /** When it last wrote to its backup. */
  get endedAt(): number {
    const names = ['finished', ...Object.keys(this.packSizes())];
    return Math.max(...names.map((name) => attempt(() => fs.statSync(`${this.directory}/${name}`).mtimeMs) ?? 0));
  }

  get summary(): RunSummary | undefined {
    return this.json('finished', isSummary);
  }

  get progress(): UndoProgress | undefined {
    return this.json(PROGRESS, isProgress);
  }

  get isProgressDamaged(): boolean {
    return this.progress === undefined && fs.existsSync(`${this.directory}/${PROGRESS}`);
  }

  is(marker: Marker): boolean {
    return fs.existsSync(`${this.directory}/${marker}`);
  }

  mark(marker: Exclude<Marker, 'finished'>): void {
    attempt(() => fs.writeFileSync(`${this.directory}/${marker}`, '', { mode: PRIVATE_FILE }));
  }

  unmark(marker: Marker | typeof PROGRESS): void {
    attempt(() => fs.unlinkSync(`${this.directory}/${marker}`));
  }

  finish(projects: readonly Project[], origin?: Project): void {
    const summary: RunSummary = { projects, origin, packs: this.packSizes() };
    attempt(() => this.store('finished', JSON.stringify(summary), false));
  }

  /** Once this returns, the progress survives a crash. */
  saveProgress(progress: UndoProgress): void {
    this.store(PROGRESS, withSum(progress), true);
    syncDirectory(this.directory);
  }

  remove(): void {
    attempt(() => fs.rmSync(this.directory, { recursive: true, force: true }));
  }

  /** Once this returns, the records survive a power cut. Each thread has a pack of its own. */
  save(thread: number, records: readonly PackRecord[]): void {
    const pack = `${this.directory}/${thread}.pack`;
    const isNew = !this.packs.has(pack);
    if (isNew) this.create();
    appendRecords(pack, records);
    if (isNew) for (const each of [this.directory, runsDirectory(), stateDirectory()]) syncDirectory(each);
    this.packs.add(pack);
  }

  packSizes(): Record<string, number> {
    const names = (attempt(() => fs.readdirSync(this.directory)) ?? []).filter((name) => name.endsWith('.pack'));
    const sizeOf = (name: string): number => attempt(() => fs.statSync(`${this.directory}/${name}`).size) ?? 0;
    return Object.fromEntries(names.sort().map((name) => [name, sizeOf(name)]));
  }

  read(): RunContents {
    // A run that was killed before it wrote its description had saved nothing.
    const version = this.json<{ version?: unknown }>('run.json', isObject)?.version;
    if (typeof version === 'number' && version > FORMAT_VERSION) {
      throw new InputError(`the backup has format ${version}, which needs a newer trimline`, this.directory);
    }
    const sizes = this.packSizes();
    const packs = Object.keys(sizes).map((name) => readRecords(`${this.directory}/${name}`));
    const torn = new Set<string>();
    const directories = new Set<string>();
    const originals = packs.flatMap(({ records }) => {
      // A path can be saved twice, by its own name and through a symlink. A remark is about the latest.
      const saved = new Map<string, Original[]>();
      for (const record of records) {
        const { header } = record;
        const key = `${header.kind.endsWith('blob')}${header.path}`;
        const earlier = saved.get(key) ?? [];
        directories.add(parentOf(header.path));
        if (header.kind === 'file' || header.kind === 'blob')
          saved.set(key, [...earlier.filter((each) => each.header.before !== header.before), record as Original]);
        if (header.kind === 'file' ? header.inPlace && !header.announced : header.kind === 'writing')
          torn.add(header.path);
        if (header.kind === 'written' || header.kind === 'void') torn.delete(header.path);
        if (header.kind === 'void' || header.kind === 'void-blob') earlier.pop();
      }
      return [...saved.values()].flat();
    });
    const lacksRecords = originals.length === 0 || packs.some(({ isCutShort }) => isCutShort) || this.hasShrunk(sizes);
    const isDamaged = packs.some((pack) => pack.isDamaged) || (this.is('finished') && lacksRecords);
    return { originals, torn, directories, isDamaged };
  }

  private hasShrunk(sizes: Readonly<Record<string, number>>): boolean {
    const recorded = this.summary?.packs;
    if (recorded === undefined) return Object.values(sizes).includes(0);
    return Object.entries(recorded).some(([name, size]) => (sizes[name] ?? 0) < size);
  }

  private json<T>(name: string, test: Test): T | undefined {
    return attempt(() => parseStored<T>(fs.readFileSync(`${this.directory}/${name}`, 'utf8'), test));
  }

  private store(name: string, json: string, isDurable: boolean): void {
    const content = sourceOf(Buffer.from(`${json}\n`));
    writeAtomically(`${this.directory}/${name}`, content, { like: { mode: PRIVATE_FILE }, isDurable });
  }

  private create(): void {
    fs.mkdirSync(this.directory, { recursive: true, mode: PRIVATE_DIRECTORY });
    try {
      withFile(fs.openSync(`${this.directory}/run.json`, 'wx', PRIVATE_FILE), (descriptor) => {
        writeAll(descriptor, Buffer.from(`${JSON.stringify({ version: FORMAT_VERSION })}\n`));
      });
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
    }
  }
}

/** The runs of every project, newest first. */
export function allBackups(): Backup[] {
  const directory = attempt(runsDirectory);
  return ((directory && attempt(() => fs.readdirSync(directory))) || [])
    .filter((name) => /^\d{8}-\d{6}-\d{3}/.test(name))
    .sort()
    .reverse()
    .map((name) => new Backup(`${directory}/${name}`));
}
