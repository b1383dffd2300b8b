import fs from 'node:fs';
import { findingCount, type LintResult } from '../../core/base/findings.js';
import type { Detail } from '../../core/base/lint-options.js';
import { attempt } from '../../fs/errors.js';
import { fsPath } from '../../fs/names.js';
import { parentOf, prefixOf, relativePath, resolvePath } from '../../fs/paths.js';
import { WorkTree } from '../../git/work-tree.js';
import type { ScopedResult } from '../results.js';
import { readBaseline } from './baseline-file.js';
import { type EntriesByPath, totalOf } from './entries.js';
import { judge } from './judge.js';
import { renamesOf } from './renames.js';

/** The paths that the change of a git scope brings and takes away. */
export interface Change {
  readonly added: ReadonlySet<string>;
  readonly removed: ReadonlySet<string>;
}

/** A project's record of the findings that it lets pass. */
export class Baseline {
  readonly root: string;
  /** What a file's result must hold to be judged. */
  readonly detail: Required<Pick<Detail, 'marks' | 'listsMore'>>;
  private readonly workTree: WorkTree | undefined;

  /** Throws an `InputError` that names the file, if it is damaged. */
  constructor(
    readonly path: string,
    readonly entries: EntriesByPath = readBaseline(path),
  ) {
    this.root = parentOf(path);
    this.workTree = WorkTree.presumedAround(this.root);
    let listsMore = 0;
    for (const own of entries.values()) listsMore = Math.max(listsMore, totalOf(own));
    this.detail = { marks: true, listsMore };
  }

  /** A file's path as its entries have it. macOS may spell an accented name in another form than other systems. */
  nameOf(path: string): string {
    const name = relativePath(this.root, path);
    if (this.entries.has(name)) return name;
    return [name.normalize('NFC'), name.normalize('NFD')].find((each) => this.entries.has(each)) ?? name;
  }

  /** By name, the files that have been renamed, each with its old name. */
  renamesAmong(results: ReadonlyMap<string, ScopedResult>, change?: Change): Map<string, string> {
    const prefix = prefixOf(this.root);
    // Or one stale entry would serve a new file in every commit, since each run sees only its own.
    const mayInherit = (name: string, old: string): boolean =>
      !change?.added.has(prefix + name) || change.removed.has(prefix + old);
    const unknown = [...results].filter(([name, { counts }]) => !this.entries.has(name) && findingCount(counts) > 0);
    return renamesOf(new Map(unknown), this.entries, (name) => !results.has(name) && this.isGone(name), mayInherit);
  }

  /** What is left of one file's result. */
  apply(path: string, result: ScopedResult): LintResult {
    const name = this.nameOf(path);
    const recorded = this.renamesAmong(new Map([[name, result]])).get(name) ?? name;
    return judge(result, this.entries.get(recorded) ?? []).result;
  }

  /** Windows and macOS still open a file whose name has changed only in case. */
  isGone(name: string): boolean {
    const path = prefixOf(this.root) + name;
    const isThere = attempt(() => fs.lstatSync(fsPath(path), { throwIfNoEntry: false })?.isDirectory()) === false;
    return isThere ? resolvePath(path).normalize() !== path.normalize() : !this.isLeftOut(name);
  }

  /** A sparse checkout lacks the file, and others have it. */
  isLeftOut(name: string): boolean {
    return this.workTree?.leavesOut(prefixOf(this.root) + name) === true;
  }
}
