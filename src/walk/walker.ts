// Which files a run takes. The `Walker` turns arguments into paths and walks directories; the `FileFilter` judges each
// entry by the rules that reach its `Folder`. Files are handed on as they are found, so reading overlaps the walk.

import fs from 'node:fs';
import type { Overrides } from '../config/cascade.js';
import { InputError } from '../core/base/errors.js';
import type { Notices } from '../core/base/notices.js';
import { Skip } from '../core/base/skip.js';
import { attempt, guarded, isMissing, noticeOf } from '../fs/errors.js';
import { fsPath, realPath } from '../fs/names.js';
import { isWithin, nameOf, parentOf, prefixOf, resolvePath, withSlashes } from '../fs/paths.js';
import { isTemporaryName } from '../fs/temporary.js';
import { EmptyRun } from './empty-run.js';
import type { Filters } from './exclusions.js';
import { type ConfigPolicy, type FileConfig, forAnyText } from './file-config.js';
import { FileFilter } from './file-filter.js';
import { type Folder, Folders } from './folders.js';
import { type Entry, listDirectory, walkTree } from './listing.js';
import { isPattern, PatternArgument } from './pattern-argument.js';

export interface WalkOptions extends Filters, ConfigPolicy {
  readonly cwd: string;
  readonly followSymlinks?: boolean;
  readonly overrides: Overrides;
  /** By path, texts to take for an `.editorconfig` or a `.gitattributes`, whatever the disk holds. */
  readonly standIns?: ReadonlyMap<string, Buffer>;
}

export interface Receiver {
  /** The walk of a whole checkout begins, in which git tracks this many files. */
  expect?(files: number): void;
  file?(path: string, fileConfig: FileConfig, folder: Folder): void;
  skipped?(path: string, skip: Skip): void;
  /** One of our own temporary files, perhaps left by a killed run. */
  temporary?(path: string): void;
}

type Kind = Omit<Entry, 'name'>;

const NESTED = new Skip('a nested repository or submodule', false);
const isDotted = ({ name }: Entry): boolean => name.charCodeAt(0) === 0x2e;

export class Walker {
  readonly folders: Folders;
  readonly fileFilter: FileFilter;
  /** Real paths already taken. Kept only where a file can be reached twice. */
  private seen: Set<string> | undefined;
  /** Dropped at the first file that is taken. */
  private emptyRun: EmptyRun | undefined = new EmptyRun();
  private readonly links: { path: string; isNamed: boolean }[] = [];

  constructor(
    private readonly options: WalkOptions,
    private readonly notices: Notices,
    private readonly receiver: Receiver = {},
  ) {
    this.folders = new Folders(options.cwd, options.overrides, notices, options.standIns);
    this.fileFilter = new FileFilter(options.cwd, options, notices);
  }

  /** Each of `written` is a path if there is one of that name, and otherwise a pattern. `listed` are all paths. */
  select(written: readonly string[], listed: readonly string[] = []): void {
    const args = [...written, ...listed];
    if (args.length > 1 || this.options.followSymlinks) this.seen = new Set();
    const paths = args.map((arg) => resolvePath(this.options.cwd, arg));
    for (const path of paths) this.folders.chosen.add(path);
    if (paths.length === 1 && paths[0] === this.options.cwd) {
      this.fileFilter.exclusions.keepToPassedFiles(this.folders.at(paths[0]));
    }
    for (const [index, arg] of args.entries()) {
      const path = paths[index];
      guarded(this.notices, path, () => {
        if (arg === '') throw new InputError('an empty argument is no path', '');
        try {
          // As in a shell, a final slash reaches through a symlink to a directory.
          const reachesThrough = path === this.options.cwd || /\/\.?$/.test(withSlashes(arg));
          this.take(path, (reachesThrough ? fs.statSync : fs.lstatSync)(fsPath(path)), true);
        } catch (error) {
          if (!isMissing(error) || index >= written.length || !isPattern(withSlashes(arg))) throw error;
          this.takeMatches(new PatternArgument(withSlashes(arg), this.options.cwd));
        }
      });
    }
    // Links come last, so that a file inside the tree is reported under its own name.
    for (const { path, isNamed } of this.links) this.unlessGone(path, () => this.followLink(path, isNamed));
    if (args.length > 0) this.emptyRun?.explain(this.notices);
  }

  /** How one file is linted, or why it is not. It need not exist. With `isNamed`, `.gitignore` has no say. */
  configOnDisk(path: string, isNamed: boolean): FileConfig | Skip {
    const folder = this.folders.at(parentOf(path));
    return this.skipAbove(folder, isNamed) ?? this.fileFilter.file(folder, nameOf(path), path, isNamed);
  }

  /** The same for a text that comes in the file's place, which an editor may have decoded. */
  configOf(path: string, isNamed: boolean): FileConfig | Skip {
    const fileConfig = this.configOnDisk(path, isNamed);
    return fileConfig instanceof Skip ? fileConfig : forAnyText(fileConfig);
  }

  /** The skips of the directories on the way from the working directory, this one included. */
  private skipAbove(folder: Folder, isNamed: boolean): Skip | undefined {
    const { cwd } = this.options;
    if (folder.parent === undefined) return undefined;
    const name = nameOf(folder.path);
    // Whoever works inside a skipped directory has chosen it, but git's own data is never ours.
    if (isWithin(cwd, folder.path) && name !== '.git') return this.skipAbove(folder.parent, isNamed);
    const own = this.folders.at(cwd).repository;
    const isNested = own !== undefined && isWithin(folder.path, own.root) && folder.repository !== own;
    return (
      this.skipAbove(folder.parent, isNamed) ??
      this.fileFilter.directory(folder.parent, name, isNamed) ??
      (isNested ? NESTED : undefined)
    );
  }

  /** `guarded`, for what a listing has shown. A build or an editor may have removed it since, which is no error. */
  private unlessGone<T>(path: string, action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      const isGone = isMissing(error) && !attempt(() => fs.statSync(fsPath(path)).isDirectory());
      if (!isGone) this.notices.error(noticeOf(error, path));
      return undefined;
    }
  }

  private isNew(realPath: string): boolean {
    if (this.seen?.has(realPath)) return false;
    this.seen?.add(realPath);
    return true;
  }

  private realPrefixOf(folder: Folder): string {
    return this.options.followSymlinks ? prefixOf(withSlashes(realPath(folder.path))) : folder.prefix;
  }

  private take(path: string, kind: Kind, isNamed: boolean): void {
    const { cwd } = this.options;
    const isDirectory = kind.isDirectory();
    const folder = this.folders.at(isDirectory ? path : parentOf(path));
    this.fileFilter.exclusions.anchorExcludesAt(isWithin(path, cwd) ? cwd : folder.path);
    const skip = this.skipAbove(folder, true);
    if (skip) this.skip(path, new Skip(skip.reason, !isDirectory));
    else if (isDirectory) this.walkFrom(folder, true);
    else this.offer(folder, nameOf(path), this.realPrefixOf(folder), kind, isNamed);
  }

  private takeMatches(pattern: PatternArgument): void {
    for (const base of pattern.bases) this.folders.chosen.add(base);
    const matches = pattern.matches((directory) => {
      const folder = this.folders.at(directory);
      const isEntered = ({ name }: Entry): boolean =>
        !this.fileFilter.directory(folder, name, false) && !this.folders.at(folder.prefix + name).isWorkTreeRoot;
      try {
        return listDirectory(directory).filter((entry) => !entry.isDirectory() || isEntered(entry));
      } catch (error) {
        if (!isMissing(error)) this.notices.error(noticeOf(error, directory));
        return [];
      }
    });
    if (matches.length === 0) throw new InputError('no such file, and no file matches it as a pattern');
    this.seen ??= new Set();
    for (const path of matches) this.unlessGone(path, () => this.take(path, fs.lstatSync(fsPath(path)), false));
  }

  private followLink(path: string, isNamed: boolean): void {
    const stats = attempt(() => fs.statSync(fsPath(path)));
    const folder = this.folders.at(parentOf(path));
    if (stats === undefined) this.skip(path, new Skip('a broken symlink'));
    else if (stats.isDirectory()) {
      const skip = this.fileFilter.directory(folder, nameOf(path), isNamed);
      if (skip) this.skip(path, skip);
      else this.walkFrom(this.folders.at(path), isNamed);
    } else {
      const outcome = this.fileFilter.file(folder, nameOf(path), path, isNamed);
      if (outcome instanceof Skip || this.isNew(withSlashes(realPath(path))))
        this.deliver(folder, path, stats, outcome);
    }
  }

  /** `isNamed`: the start was asked for, so it is entered even if it is a repository. */
  private walkFrom(start: Folder, isNamed: boolean): void {
    this.emptyRun?.noteWalk();
    if (isNamed && start.isWorkTreeRoot) this.receiver.expect?.(start.repository?.trackedCount ?? 0);
    walkTree(start.path, (directory) => {
      const folder = this.folders.at(directory);
      return this.unlessGone(folder.path, () => this.visit(folder, isNamed && folder === start)) ?? [];
    });
  }

  /** Offers a folder's files, and returns its subfolders that are to be entered. */
  private visit(folder: Folder, isNamed: boolean): Entry[] {
    const entries = listDirectory(folder.path);
    folder.learn(entries.filter(isDotted).map(({ name }) => name));
    if (folder.isWorkTreeRoot && !isNamed) {
      this.skip(folder.path, NESTED);
      return [];
    }
    const realPrefix = this.realPrefixOf(folder);
    if (!this.isNew(realPrefix)) return [];
    const entered: Entry[] = [];
    for (const entry of entries) {
      if (!entry.isDirectory()) this.offer(folder, entry.name, realPrefix, entry, false);
      else if (this.enters(folder, entry.name)) entered.push(entry);
    }
    return entered;
  }

  private enters(parent: Folder, name: string): boolean {
    const skip = this.fileFilter.directory(parent, name, false);
    if (skip) this.skip(parent.prefix + name, skip.isCounted ? new Skip(skip.reason, false) : skip);
    return skip === undefined;
  }

  private offer(folder: Folder, name: string, realPrefix: string, kind: Kind, isNamed: boolean): void {
    const path = folder.prefix + name;
    if (isTemporaryName(name)) this.receiver.temporary?.(path);
    else if (this.options.followSymlinks && kind.isSymbolicLink()) {
      if (this.isNew(realPrefix + name)) this.links.push({ path, isNamed });
    } else {
      const outcome = this.fileFilter.file(folder, name, path, isNamed);
      // What a walk leaves out may yet be named.
      const isLeftOut = outcome instanceof Skip && !outcome.isCounted;
      if (isLeftOut || !this.seen || this.isNew(realPrefix + name)) this.deliver(folder, path, kind, outcome);
    }
  }

  private deliver(folder: Folder, path: string, kind: Kind, outcome: FileConfig | Skip): void {
    if (outcome instanceof Skip) this.skip(path, outcome);
    else if (!kind.isFile()) this.skip(path, outcome.leftAlone ?? skipOfKind(kind));
    else {
      if (outcome.leftAlone) this.emptyRun?.noteSkip(outcome.leftAlone);
      else this.emptyRun = undefined;
      this.receiver.file?.(path, outcome, folder);
    }
  }

  private skip(path: string, skip: Skip): void {
    this.emptyRun?.noteSkip(skip);
    this.receiver.skipped?.(path, skip);
  }
}

export const skipOfKind = (kind: Kind): Skip =>
  new Skip(kind.isSymbolicLink() ? 'a symlink (--follow-symlinks takes it in)' : 'not a regular file');
