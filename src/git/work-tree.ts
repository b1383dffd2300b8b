// What git knows of a project. `discovery.ts` finds a `WorkTree`, which reads git's config and index from their files
// and runs git for the rest: `changes.ts` lists the changes, `staging.ts` writes the index, `hook.ts` installs the hook.

import { InputError } from '../core/base/errors.js';
import type { Notices } from '../core/base/notices.js';
import { causeOf } from '../fs/errors.js';
import { decodeName, splitNames } from '../fs/names.js';
import { isWithin, prefixOf, resolvePath } from '../fs/paths.js';
import { type GitOptions, type GitResult, git, tryGit } from './command.js';
import { type GitConfig, isTrue, readConfig } from './config.js';
import { firstLineOf, locationAround } from './discovery.js';
import { type EntryTable, readIndexFile } from './index-file.js';
import { hasMemory, remembered } from './memory.js';
import { spellingOf } from './spelling.js';
import { TrackedFiles } from './tracked-files.js';

type Extra = Omit<GitOptions, 'cwd'>;

/** A work tree. Nothing is read before it is asked for, and git is run from the root. */
export class WorkTree {
  private knownCommonDirectory: string | undefined;
  private knownConfig: GitConfig | undefined;
  private knownTracked: TrackedFiles | undefined;
  private knownIsSparse: boolean | undefined;
  private textSymlinks: ReadonlySet<string> | undefined;
  private storedWithCr: ReadonlySet<string> | undefined;

  /** `notices` hears of an index that cannot be read. */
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
    this.knownCommonDirectory ??= resolvePath(this.gitDirectory, firstLineOf(`${this.gitDirectory}/commondir`) ?? '.');
    return this.knownCommonDirectory;
  }

  get config(): GitConfig {
    const files = (): string[] => [`${this.commonDirectory}/config`, `${this.gitDirectory}/config.worktree`];
    this.knownConfig ??= readConfig(this.root, files(), this.placeEnv);
    return this.knownConfig;
  }

  get isSparse(): boolean {
    this.knownIsSparse ??= isTrue(this.config.get('core.sparsecheckout'));
    return this.knownIsSparse;
  }

  /** Whether the index holds this file, or for a directory any file below it. */
  tracks(path: string, isDirectory: boolean): boolean {
    return this.tracked.has(this.nameOf(path), isDirectory);
  }

  /** The staged content of a file that is not on disk, as in a sparse checkout. Only git can unpack it. */
  leftOutContent(path: string): Buffer | undefined {
    return this.tracks(path, false) ? this.git(['cat-file', 'blob', `:0:${this.nameOf(path)}`]) : undefined;
  }

  /** Whether this is a symlink that git checked out as a file holding its target. */
  isTextSymlink(path: string): boolean {
    this.textSymlinks ??= new Set(isTrue(this.config.get('core.symlinks') ?? 'true') ? [] : this.tracked.symlinks());
    return this.textSymlinks.size > 0 && this.textSymlinks.has(this.nameOf(path));
  }

  /** Automatic conversion leaves a file alone once the index holds it with a CR. */
  isStoredWithCr(path: string): boolean {
    const search = ['grep', '--cached', '-lIzF', '--no-color', '-e', '\r'];
    // An editor asks about few files, and asks again after each `git add`.
    if (hasMemory()) return this.tryGit(['--literal-pathspecs', ...search, '--', this.nameOf(path)]).ok;
    this.storedWithCr ??= new Set(splitNames(this.tryGit(search).stdout));
    return this.storedWithCr.has(this.nameOf(path));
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
      this.tryGit(['--literal-pathspecs', 'ls-files', '--stage', '-z', '--', prefix]).stdout;
    const read = (): TrackedFiles => new TrackedFiles(this.readIndex(), spellingOf(this.config), listSparse);
    this.knownTracked ??= remembered(['tracked files', this.root], read);
    return this.knownTracked;
  }

  private readIndex(): EntryTable[] {
    const { GIT_INDEX_FILE } = process.env;
    const isNamed = GIT_INDEX_FILE && locationAround(resolvePath('.'))?.root === this.root;
    const path = isNamed ? resolvePath(this.root, GIT_INDEX_FILE) : `${this.gitDirectory}/index`;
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

  private optionsWith(extra: Extra): GitOptions {
    return { ...extra, cwd: this.root, env: { ...this.placeEnv, GIT_DIFF_OPTS: undefined, ...extra.env } };
  }
}
