// What git knows of a project. `discovery.ts` finds a `WorkTree`, which reads git's config and index from their files
// and runs git for the rest: `changes.ts` lists the changes, `staging.ts` writes the index, `hook.ts` installs the hook.

import { NO_BYTES } from '../core/base/bytes.js';
import { InputError } from '../core/base/errors.js';
import type { Notices } from '../core/base/notices.js';
import { attempt, causeOf } from '../fs/errors.js';
import { decodeName, exists } from '../fs/names.js';
import { isWithin, prefixOf, resolvePath } from '../fs/paths.js';
import { type GitOptions, type GitResult, git, tryGit } from './command.js';
import { isTrue, readConfig } from './config.js';
import type { GitConfig } from './config-syntax.js';
import { firstLineOf, locationAround, locationFromEnvironment } from './discovery.js';
import { type EntryTable, entryCountOf, readIndexFile, type TrackedEntry } from './index-file.js';
import { areAllCheckedOut } from './index-search.js';
import { LeftOutFiles } from './left-out.js';
import { hasMemory, remembered } from './memory.js';
import { spellingOf } from './spelling.js';
import { TrackedFiles } from './tracked-files.js';

type Extra = Omit<GitOptions, 'cwd'>;

const ATTRIBUTES = '.gitattributes';

/** A work tree. Nothing is read before it is asked for, and git is run from the root. */
export class WorkTree {
  private knownCommonDirectory: string | undefined;
  private knownConfig: GitConfig | undefined;
  private knownTracked: TrackedFiles | undefined;
  private knownIsSparse: boolean | undefined;
  private knownIsOwn: boolean | undefined;
  private attributeFiles: ReadonlySet<string> | undefined;
  private leftOut: LeftOutFiles | undefined;
  private textSymlinks: ReadonlySet<string> | undefined;

  /** `notices` hears of what cannot be read, or needs a git that fails. */
  constructor(
    readonly root: string,
    readonly gitDirectory: string = locationAround(root)?.gitDirectory ?? `${prefixOf(root)}.git`,
    private readonly notices?: Notices,
  ) {}

  /** For work that needs git itself: it throws what git has against the place, such as its owner. */
  static around(cwd: string): WorkTree {
    // Not `--show-toplevel`, which resolves symlinks: paths must begin as the working directory does.
    const { ok, stdout, complaint } = tryGit(['rev-parse', '--is-inside-work-tree', '--show-cdup'], { cwd });
    if (!ok) throw new InputError(complaint.replace(/^not a git repository.*/, 'not inside a git repository'));
    const [isInside, up] = decodeName(stdout).split('\n');
    if (isInside !== 'true') throw new InputError('not inside the work tree of a git repository');
    const location = locationAround(cwd);
    return new WorkTree(location?.root ?? resolvePath(cwd, up), location?.gitDirectory);
  }

  /** `around` without asking git, where the place is an ordinary one. Git may yet refuse to work there. */
  static presumedAround(cwd: string): WorkTree | undefined {
    const location = process.env.GIT_CEILING_DIRECTORIES ? undefined : locationAround(cwd);
    const isOrdinary = location !== undefined && !isWithin(cwd, location.gitDirectory);
    return isOrdinary ? new WorkTree(location.root, location.gitDirectory) : undefined;
  }

  /** Where `config` and `info` live. A linked worktree shares its main one's. */
  get commonDirectory(): string {
    this.knownCommonDirectory ??=
      this.pathFromEnvironment('GIT_COMMON_DIR') ??
      resolvePath(this.gitDirectory, firstLineOf(`${this.gitDirectory}/commondir`));
    return this.knownCommonDirectory;
  }

  get config(): GitConfig {
    this.knownConfig ??= readConfig(this.optionsWith({ env: this.sameFilesEnv }), this, this.notices);
    return this.knownConfig;
  }

  private get isSparse(): boolean {
    this.knownIsSparse ??= isTrue(this.config.get('core.sparsecheckout'));
    return this.knownIsSparse;
  }

  /** A guess, which reads next to nothing. */
  get trackedCount(): number {
    return attempt(() => entryCountOf(this.indexPath)) ?? 0;
  }

  /** Whether the index holds this file, or for a directory any file below it. */
  tracks(path: string, isDirectory: boolean): boolean {
    return this.tracked.has(this.nameOf(path), isDirectory);
  }

  /** Whether a sparse checkout has this file in the index alone. */
  leavesOut(path: string): boolean {
    return this.isSparse && this.tracks(path, false) && !exists(path);
  }

  /** Whether git may take a directory's `.gitignore` or `.gitattributes` from the index, if the disk has none. */
  mayHoldInIndex(directory: string, fileName: string): boolean {
    if (!this.isSparse && fileName !== ATTRIBUTES) return false;
    // The search below sees nothing inside a sparse index's folders, and would read again what a memory holds.
    if (this.isSparse || hasMemory()) return this.tracks(prefixOf(directory) + fileName, false);
    this.attributeFiles ??= new Set(
      areAllCheckedOut(ATTRIBUTES, this.indexPath, this.gitDirectory, this.root) ? [] : this.tracked.named(ATTRIBUTES),
    );
    return this.attributeFiles.size > 0 && this.attributeFiles.has(this.nameOf(prefixOf(directory) + fileName));
  }

  /** What git reads in such a file's place. */
  leftOutContent(path: string): Buffer | undefined {
    this.leftOut ??= new LeftOutFiles((args) =>
      this.git(args, { env: { ...this.sameFilesEnv, GIT_LITERAL_PATHSPECS: undefined } }),
    );
    return this.leftOut.contentOf(this.nameOf(path));
  }

  /** Whether this is a symlink that git checked out as a file holding its target. */
  isTextSymlink(path: string): boolean {
    this.textSymlinks ??= new Set(isTrue(this.config.get('core.symlinks') ?? 'true') ? [] : this.tracked.symlinks());
    return this.textSymlinks.size > 0 && this.textSymlinks.has(this.nameOf(path));
  }

  entryOf(path: string): TrackedEntry | undefined {
    return this.tracked.entryOf(this.nameOf(path));
  }

  /** To be called once the index has been written. */
  forgetIndex(): void {
    this.knownTracked = undefined;
  }

  /** The answer, or a notice where git fails to give it. */
  orNotice<T>(subject: string, ask: () => T): T | undefined {
    try {
      return ask();
    } catch (error) {
      this.notices?.warn({ path: '', message: `going on without knowing ${subject}: ${causeOf(error)}` });
      return undefined;
    }
  }

  git(args: readonly string[], extra: Extra = {}): Buffer {
    return git(args, this.optionsWith(extra));
  }

  tryGit(args: readonly string[], extra: Extra = {}): GitResult {
    return tryGit(args, this.optionsWith(extra));
  }

  /** Git's one-line answer, or undefined where it fails. */
  ask(...args: string[]): string | undefined {
    const { ok, stdout } = this.tryGit(args);
    return ok ? decodeName(stdout).replace(/\r?\n$/, '') : undefined;
  }

  /** Where git keeps one of its own files, such as `hooks` or `index`. */
  gitPath(name: string): string {
    return resolvePath(this.root, decodeName(this.git(['rev-parse', '--git-path', name])).replace(/\r?\n$/, ''));
  }

  pathOf(name: string): string {
    return prefixOf(this.root) + name;
  }

  nameOf(path: string): string {
    return path.slice(prefixOf(this.root).length);
  }

  private get tracked(): TrackedFiles {
    const listSparse = (prefix: string): Buffer =>
      this.orNotice('what a sparse index holds', () =>
        this.git(['--literal-pathspecs', 'ls-files', '--stage', '-z', '--', prefix], { env: this.sameFilesEnv }),
      ) ?? NO_BYTES;
    const read = (): TrackedFiles => new TrackedFiles(this.readIndex(), spellingOf(this.config), listSparse);
    this.knownTracked ??= remembered(['tracked files', this.root], read);
    return this.knownTracked;
  }

  /** Git's variables speak of the repository around the working directory, and of no other. */
  private get isOwn(): boolean {
    this.knownIsOwn ??= (locationAround(resolvePath('.')) ?? locationFromEnvironment())?.root === this.root;
    return this.knownIsOwn;
  }

  private pathFromEnvironment(variable: string): string | undefined {
    const value = process.env[variable];
    return value && this.isOwn ? resolvePath(this.root, value) : undefined;
  }

  private get indexPath(): string {
    return this.pathFromEnvironment('GIT_INDEX_FILE') ?? `${this.gitDirectory}/index`;
  }

  private readIndex(): EntryTable[] {
    const path = this.indexPath;
    try {
      return readIndexFile(path, this.gitDirectory, this.config.get('extensions.objectformat') === 'sha256' ? 32 : 20);
    } catch (error) {
      const cause = error instanceof RangeError ? 'damaged' : causeOf(error);
      this.notices?.warn({ path, message: `cannot read git's index (${cause}), so no file counts as tracked` });
      return [];
    }
  }

  /** The inherited variables may be relative to another directory, or name the repository around this one. */
  private get placeEnv(): NodeJS.ProcessEnv {
    const isPlaced = process.env.GIT_DIR || process.env.GIT_WORK_TREE;
    return isPlaced ? { GIT_DIR: this.gitDirectory, GIT_WORK_TREE: this.root } : {};
  }

  /** Has git read the files that we read, whichever repository the inherited variables are about. */
  private get sameFilesEnv(): NodeJS.ProcessEnv {
    return { GIT_INDEX_FILE: this.indexPath, GIT_COMMON_DIR: this.pathFromEnvironment('GIT_COMMON_DIR') };
  }

  private optionsWith(extra: Extra): GitOptions {
    return { ...extra, cwd: this.root, env: { ...this.placeEnv, GIT_DIFF_OPTS: undefined, ...extra.env } };
  }
}
