// A run's backup is a directory named `<id>.<project key>[.<project key>]`. It holds `run.json`, one pack a thread,
// and its empty marker files. docs/safety.md describes the format, which later releases must read.

import fs from 'node:fs';
import { InputError } from '../core/base/errors.js';
import { attempt, codeOf } from '../fs/errors.js';
import { withFile, writeAll } from '../fs/file-source.js';
import { nameOf, parentOf, userDirectory } from '../fs/paths.js';
import { syncDirectory } from '../fs/replace.js';
import { randomWord, removeStraysIn } from '../fs/temporary.js';
import { appendRecords, type PackRecord, readRecords, type SavedBlob, type SavedFile } from './pack.js';

const FORMAT_VERSION = 1;
const KEPT_RUNS = 20;
export const PRIVATE_DIRECTORY = 0o700;

export const stateDirectory = (): string =>
  `${userDirectory('XDG_STATE_HOME', '.local/state', 'LOCALAPPDATA')}/trimline`;

const runsDirectory = (): string => `${stateDirectory()}/runs`;

type Marker = 'finished' | 'undoing' | 'undone';

export type Original = Required<PackRecord<SavedFile>> | Required<PackRecord<SavedBlob>>;

export interface RunContents {
  readonly originals: readonly Original[];
  /** The files whose rewrite in place was cut short. */
  readonly torn: ReadonlySet<string>;
  /** Every directory that may hold one of the run's temporary files. */
  readonly directories: ReadonlySet<string>;
  readonly isDamaged: boolean;
}

export class Run {
  private readonly packs = new Set<string>();

  constructor(readonly directory: string) {}

  /** Chooses a name that sorts after the project's other runs. Nothing is written until something is saved. */
  static plan(projects: readonly string[]): Run {
    const newest = runsOf(projects[0]).at(0)?.started.getTime() ?? 0;
    const stamp = new Date(Math.max(Date.now(), newest + 1)).toISOString().replace(/[-:Z]/g, '').replace(/[T.]/g, '-');
    return new Run(`${runsDirectory()}/${[stamp + randomWord(2), ...new Set(projects)].join('.')}`);
  }

  get id(): string {
    return nameOf(this.directory).split('.')[0];
  }

  get started(): Date {
    return new Date(this.id.replace(/^(....)(..)(..)-(..)(..)(..)-(...).*/, '$1-$2-$3T$4:$5:$6.$7Z'));
  }

  is(marker: Marker): boolean {
    return fs.existsSync(`${this.directory}/${marker}`);
  }

  mark(marker: Marker): void {
    attempt(() => fs.writeFileSync(`${this.directory}/${marker}`, '', { mode: 0o600 }));
  }

  unmark(marker: Marker): void {
    attempt(() => fs.unlinkSync(`${this.directory}/${marker}`));
  }

  remove(): void {
    attempt(() => fs.rmSync(this.directory, { recursive: true, force: true }));
  }

  /** Once this returns, the records survive a crash. Each thread has a pack of its own. */
  save(thread: number, records: readonly PackRecord[]): void {
    const pack = `${this.directory}/${thread}.pack`;
    const isNew = !this.packs.has(pack);
    if (isNew) this.create();
    appendRecords(pack, records);
    if (isNew) for (const each of [this.directory, runsDirectory(), stateDirectory()]) syncDirectory(each);
    this.packs.add(pack);
  }

  read(): RunContents {
    // A run that was killed before it wrote its description had saved nothing.
    const { version = FORMAT_VERSION } = attempt(() => JSON.parse(fs.readFileSync(this.description, 'utf8'))) ?? {};
    if (version !== FORMAT_VERSION) {
      throw new InputError(`the backup has format ${version}, which needs a newer trimline`, this.directory);
    }
    const names = fs.readdirSync(this.directory).filter((name) => name.endsWith('.pack'));
    const packs = names.sort().map((name) => readRecords(`${this.directory}/${name}`));
    const originals = new Map<string, Original>();
    const torn = new Set<string>();
    const directories = new Set<string>();
    for (const record of packs.flatMap(({ records }) => records)) {
      const { header } = record;
      directories.add(parentOf(header.path));
      if (header.kind === 'file' || header.kind === 'blob')
        originals.set(header.kind + header.path, record as Original);
      if (header.kind === 'file' && header.inPlace) torn.add(header.path);
      if (header.kind === 'written' || header.kind === 'void') torn.delete(header.path);
      if (header.kind === 'void') originals.delete(`file${header.path}`);
      if (header.kind === 'void-blob') originals.delete(`blob${header.path}`);
    }
    const isDamaged = packs.some(({ isTorn }) => isTorn) && this.is('finished');
    return { originals: [...originals.values()], torn, directories, isDamaged };
  }

  private get description(): string {
    return `${this.directory}/run.json`;
  }

  private create(): void {
    fs.mkdirSync(this.directory, { recursive: true, mode: PRIVATE_DIRECTORY });
    try {
      withFile(fs.openSync(this.description, 'wx', 0o600), (descriptor) => {
        writeAll(descriptor, Buffer.from(`${JSON.stringify({ version: FORMAT_VERSION })}\n`));
      });
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
    }
  }
}

/** Newest first. Without a project key, the runs of every project. */
export function runsOf(project?: string): Run[] {
  return (attempt(() => fs.readdirSync(runsDirectory())) ?? [])
    .filter((name) => /^\d{8}-\d{6}-\d{3}/.test(name) && (project === undefined || name.split('.').includes(project)))
    .sort()
    .reverse()
    .map((name) => new Run(`${runsDirectory()}/${name}`));
}

export function dropOldRuns(project: string): void {
  for (const run of runsOf(project).slice(KEPT_RUNS)) run.remove();
}

/** Removes the temporary files that the project's killed runs left behind. */
export function sweepKilledRuns(project: string): void {
  for (const run of runsOf(project)) {
    const contents = run.is('finished') && !run.is('undoing') ? undefined : attempt(() => run.read());
    for (const directory of contents?.directories ?? []) removeStraysIn(directory);
  }
}
