// A run's backup is a directory named `<id>.<project key>[.<project key>]`. It holds `run.json`, one pack a thread,
// and the files that mark its state. Later releases must read this format: see docs/internals/formats.md.

import fs from 'node:fs';
import { InputError } from '../core/base/errors.js';
import { sourceOf } from '../core/base/source.js';
import { attempt, codeOf } from '../fs/errors.js';
import { withFile, writeAll } from '../fs/file-source.js';
import { nameOf, parentOf, userDirectory } from '../fs/paths.js';
import { syncDirectory, writeAtomically } from '../fs/replace.js';
import { PRIVATE_FILE, randomWord } from '../fs/temporary.js';
import { appendRecords, type PackRecord, readRecords, type SavedBlob, type SavedFile } from './pack.js';
import type { Project } from './projects.js';

const FORMAT_VERSION = 1;
export const PRIVATE_DIRECTORY = 0o700;

export const stateDirectory = (): string =>
  `${userDirectory('XDG_STATE_HOME', '.local/state', 'LOCALAPPDATA')}/trimline`;

const runsDirectory = (): string => `${stateDirectory()}/runs`;

type Marker = 'finished' | 'undoing' | 'undone';

export type Original<T extends SavedFile | SavedBlob = SavedFile | SavedBlob> = Required<PackRecord<T>>;

export interface RunContents {
  /** Those of one pack are in the order of their changes. */
  readonly originals: readonly Original[];
  /** The files whose rewrite in place may have been cut short. */
  readonly torn: ReadonlySet<string>;
  /** Every directory that may hold one of the run's temporary files. */
  readonly directories: ReadonlySet<string>;
  readonly isDamaged: boolean;
}

/** What `finished` holds. The first release left it empty. */
interface RunSummary {
  /** The projects whose files it changed. */
  readonly projects: readonly Project[];
  /** The project of the working directory. */
  readonly origin?: Project;
  /** The size of each pack, by its name. */
  readonly packs: Readonly<Record<string, number>>;
}

/** How far an undo came that did not restore everything. Paths are as the packs have them. */
export interface UndoProgress {
  /** Each as `<kind>:<path>`. */
  readonly done: readonly string[];
  readonly torn: readonly string[];
  /** Set once the undo has reported what it had to leave. */
  readonly endedAt?: number;
  readonly wasForced?: boolean;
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
    return this.json<RunSummary>('finished');
  }

  get progress(): UndoProgress | undefined {
    return this.json<UndoProgress>(PROGRESS);
  }

  is(marker: Marker): boolean {
    return fs.existsSync(`${this.directory}/${marker}`);
  }

  mark(marker: Marker, content = ''): void {
    attempt(() => fs.writeFileSync(`${this.directory}/${marker}`, content, { mode: PRIVATE_FILE }));
  }

  unmark(marker: Marker | typeof PROGRESS): void {
    attempt(() => fs.unlinkSync(`${this.directory}/${marker}`));
  }

  finish(projects: readonly Project[], origin?: Project): void {
    this.mark('finished', `${JSON.stringify({ projects, origin, packs: this.packSizes() } satisfies RunSummary)}\n`);
  }

  /** Once this returns, the progress survives a crash. */
  saveProgress(progress: UndoProgress): void {
    const content = sourceOf(Buffer.from(`${JSON.stringify(progress)}\n`));
    writeAtomically(`${this.directory}/${PROGRESS}`, content, { like: { mode: PRIVATE_FILE }, isDurable: true });
    syncDirectory(this.directory);
  }

  remove(): void {
    attempt(() => fs.rmSync(this.directory, { recursive: true, force: true }));
  }

  /** Once this returns, the records survive a kill, and if `isDurable` a power cut. Each thread has a pack of its own. */
  save(thread: number, records: readonly PackRecord[], isDurable = true): void {
    const pack = `${this.directory}/${thread}.pack`;
    const isNew = !this.packs.has(pack);
    if (isNew) this.create();
    appendRecords(pack, records, isDurable);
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
    const { version = FORMAT_VERSION } = this.json<{ version?: number }>('run.json') ?? {};
    if (version !== FORMAT_VERSION) {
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
    const isDamaged =
      this.is('finished') && (originals.length === 0 || packs.some(({ isTorn }) => isTorn) || this.hasShrunk(sizes));
    return { originals, torn, directories, isDamaged };
  }

  private hasShrunk(sizes: Readonly<Record<string, number>>): boolean {
    const recorded = this.summary?.packs;
    if (recorded === undefined) return Object.values(sizes).includes(0);
    return Object.entries(recorded).some(([name, size]) => (sizes[name] ?? 0) < size);
  }

  private json<T>(name: string): T | undefined {
    return attempt(() => JSON.parse(fs.readFileSync(`${this.directory}/${name}`, 'utf8')) ?? undefined);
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
