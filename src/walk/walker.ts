// Which files a run takes. The `Selector` turns arguments into paths and walks directories; the `Gate` judges each
// entry by the rules that reach its `Folder`. Files are handed on as they are found, so reading overlaps the walk.

import fs from 'node:fs';
import type { Overrides } from '../config/cascade.js';
import { InputError } from '../core/base/errors.js';
import type { Notices } from '../core/base/notices.js';
import { attempt, guarded, isMissing, noticeOf } from '../fs/errors.js';
import { fsPath, realPath } from '../fs/names.js';
import { isWithin, nameOf, parentOf, prefixOf, resolvePath, withSlashes } from '../fs/paths.js';
import { isTemporaryName } from '../fs/temporary.js';
import { Shortcut } from './extension-cache.js';
import type { Treatment } from './file-config.js';
import { type Filters, Gate, type Refusal, skip } from './file-filter.js';
import { type Folder, Folders } from './folders.js';
import { type Entry, isPattern, listDirectory, matchPattern, walk } from './listing.js';

export interface SelectOptions extends Filters {
  readonly cwd: string;
  readonly followSymlinks?: boolean;
  readonly overrides: Overrides;
}

export interface Receiver {
  file?(path: string, treatment: Treatment): void;
  refused?(path: string, refusal: Refusal): void;
  /** One of our own temporary files, perhaps left by a killed run. */
  temporary?(path: string): void;
}

type Kind = Omit<Entry, 'name'>;

const NESTED: Refusal = { reason: 'a nested repository or submodule', isSkip: false };
const isDotted = ({ name }: Entry): boolean => name.charCodeAt(0) === 0x2e;

export class Selector {
  readonly folders: Folders;
  readonly gate: Gate;
  /** Real paths already taken. Kept only where a file can be reached twice. */
  private seen: Set<string> | undefined;
  private readonly links: { path: string; isNamed: boolean }[] = [];

  constructor(
    private readonly options: SelectOptions,
    private readonly notices: Notices,
    private readonly receiver: Receiver = {},
  ) {
    this.folders = new Folders(options.overrides, notices);
    this.gate = new Gate(options.cwd, options, notices);
  }

  /** Each of `written` is a path if there is one of that name, and otherwise a pattern. `listed` are all paths. */
  select(written: readonly string[], listed: readonly string[] = []): void {
    const args = [...written, ...listed];
    if (args.length > 1 || this.options.followSymlinks) this.seen = new Set();
    for (const [index, arg] of args.entries()) {
      const path = resolvePath(this.options.cwd, arg);
      guarded(this.notices, path, () => {
        if (arg === '') throw new InputError('an empty argument is no path', '');
        try {
          // As in a shell, a final slash reaches through a symlink to a directory.
          const reachesThrough = path === this.options.cwd || /\/\.?$/.test(withSlashes(arg));
          this.take(path, (reachesThrough ? fs.statSync : fs.lstatSync)(fsPath(path)), true);
        } catch (error) {
          if (!isMissing(error) || index >= written.length || !isPattern(withSlashes(arg))) throw error;
          this.takeMatches(withSlashes(arg));
        }
      });
    }
    // Links come last, so that a file inside the tree is reported under its own name.
    for (const { path, isNamed } of this.links) guarded(this.notices, path, () => this.followLink(path, isNamed));
  }

  /** The verdict on one file, which need not exist. With `isNamed`, `.gitignore` has no say. */
  judge(path: string, isNamed: boolean): Treatment | Refusal {
    const folder = this.folders.at(parentOf(path));
    return this.refusalAbove(folder, isNamed) ?? this.gate.file(folder, nameOf(path), path, isNamed);
  }

  /** The skips of the directories on the way from the working directory, this one included. */
  private refusalAbove(folder: Folder, isNamed: boolean): Refusal | undefined {
    const { cwd } = this.options;
    if (folder.parent === undefined) return undefined;
    const name = nameOf(folder.path);
    // Whoever works inside a skipped directory has chosen it, but git's own data is never ours.
    if (isWithin(cwd, folder.path) && name !== '.git') return this.refusalAbove(folder.parent, isNamed);
    const own = this.folders.at(cwd).repository;
    const isNested = own !== undefined && isWithin(folder.path, own.root) && folder.repository !== own;
    return (
      this.refusalAbove(folder.parent, isNamed) ??
      this.gate.directory(folder.parent, name, isNamed) ??
      (isNested ? NESTED : undefined)
    );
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
    this.gate.anchorExcludesAt(isWithin(path, cwd) ? cwd : folder.path);
    const refusal = this.refusalAbove(folder, true);
    if (refusal) this.receiver.refused?.(path, { ...refusal, isSkip: !isDirectory });
    else if (isDirectory) this.walkFrom(folder, true);
    else this.offer(folder, nameOf(path), this.realPrefixOf(folder), kind, isNamed);
  }

  private takeMatches(pattern: string): void {
    const matches = matchPattern(pattern, this.options.cwd, (directory) => {
      const folder = this.folders.at(directory);
      const isEntered = ({ name }: Entry): boolean =>
        !this.gate.directory(folder, name, false) && !this.folders.at(folder.prefix + name).has('.git');
      try {
        return listDirectory(directory).filter((entry) => !entry.isDirectory() || isEntered(entry));
      } catch (error) {
        if (!isMissing(error)) this.notices.error(noticeOf(error, directory));
        return [];
      }
    });
    if (matches.length === 0) throw new InputError('no such file, and no file matches it as a pattern');
    this.seen ??= new Set();
    for (const path of matches) guarded(this.notices, path, () => this.take(path, fs.lstatSync(fsPath(path)), false));
  }

  private followLink(path: string, isNamed: boolean): void {
    const stats = attempt(() => fs.statSync(fsPath(path)));
    const folder = this.folders.at(parentOf(path));
    if (stats === undefined) this.receiver.refused?.(path, skip('a broken symlink'));
    else if (stats.isDirectory()) {
      const refusal = this.gate.directory(folder, nameOf(path), isNamed);
      if (refusal) this.receiver.refused?.(path, refusal);
      else this.walkFrom(this.folders.at(path), isNamed);
    } else {
      const verdict = this.gate.file(folder, nameOf(path), path, isNamed);
      if ('reason' in verdict || this.isNew(withSlashes(realPath(path)))) this.deliver(path, stats, verdict);
    }
  }

  /** `isChosen`: the start was asked for, so it is entered even if it is a repository. */
  private walkFrom(start: Folder, isChosen: boolean): void {
    const shortcuts = new Map<Folder, Shortcut>();
    walk(start.path, start, (folder) => {
      try {
        const realPrefix = this.realPrefixOf(folder);
        if (!this.isNew(realPrefix)) return [];
        const entries = listDirectory(folder.path);
        folder.learn(entries.filter(isDotted).map(({ name }) => name));
        if (folder.has('.git') && !(isChosen && folder === start)) {
          this.receiver.refused?.(folder.path, NESTED);
          return [];
        }
        const shortcut = shortcuts.get(folder.ruler) ?? new Shortcut(this.gate, folder);
        shortcuts.set(folder.ruler, shortcut);
        return this.offerOthers(folder, this.offerOrdinary(folder, entries, realPrefix, shortcut), realPrefix);
      } catch (error) {
        this.notices.error(noticeOf(error, folder.path));
        return [];
      }
    });
  }

  /** Offers the regular files that are not hidden, which are nearly all, and returns the other entries. */
  private offerOrdinary(folder: Folder, entries: readonly Entry[], realPrefix: string, shortcut: Shortcut): Entry[] {
    const others: Entry[] = [];
    for (const entry of entries) {
      const { name } = entry;
      if (!entry.isFile() || isDotted(entry)) others.push(entry);
      else if (this.seen === undefined || this.isNew(realPrefix + name)) {
        this.deliver(folder.prefix + name, entry, shortcut.verdict(folder, name));
      }
    }
    return others;
  }

  /** Returns the subdirectories to enter. */
  private offerOthers(folder: Folder, entries: readonly Entry[], realPrefix: string): (readonly [Entry, Folder])[] {
    const subfolders: (readonly [Entry, Folder])[] = [];
    for (const entry of entries) {
      if (!entry.isDirectory()) {
        this.offer(folder, entry.name, realPrefix, entry, false);
        continue;
      }
      const path = folder.prefix + entry.name;
      const refusal = this.gate.directory(folder, entry.name, false);
      if (refusal) this.receiver.refused?.(path, { ...refusal, isSkip: false });
      else subfolders.push([entry, this.folders.at(path, folder)]);
    }
    return subfolders;
  }

  private offer(folder: Folder, name: string, realPrefix: string, kind: Kind, isNamed: boolean): void {
    const path = folder.prefix + name;
    if (!this.isNew(realPrefix + name)) return;
    if (isTemporaryName(name)) {
      this.receiver.temporary?.(path);
      return;
    }
    if (this.options.followSymlinks && kind.isSymbolicLink()) this.links.push({ path, isNamed });
    else this.deliver(path, kind, this.gate.file(folder, name, path, isNamed));
  }

  private deliver(path: string, kind: Kind, verdict: Treatment | Refusal): void {
    if ('reason' in verdict) this.receiver.refused?.(path, verdict);
    else if (kind.isFile()) this.receiver.file?.(path, verdict);
    else this.receiver.refused?.(path, refusalOfKind(kind));
  }
}

export const refusalOfKind = (kind: Kind): Refusal =>
  skip(kind.isSymbolicLink() ? 'a symlink (--follow-symlinks takes it in)' : 'not a regular file');
