// Gathers the temporary files of earlier runs that lie beside this run's files. Some tell of a torn file.

import type { Notice, Notices } from '../core/base/notices.js';
import { attempt } from '../fs/errors.js';
import { fileIdOf, realPath } from '../fs/names.js';
import { parentOf, resolvePath, withSlashes } from '../fs/paths.js';
import { treeOf } from '../fs/project.js';
import { spareJournals, temporariesIn } from '../fs/temporary.js';
import * as features from './features.js';
import { isGitScope, type RunOptions } from './options.js';

export class Leftovers {
  /** Tells of each file that has been put back. */
  readonly putBack: Notice[] = [];
  private readonly unsettled = new Set<string>();
  private readonly paths = new Set<string>();
  private readonly listed = new Set<string>();
  private readonly starts: readonly string[];
  /** A walk meets every name in its folders. A file that is named, or chosen by git, comes without its neighbours. */
  private readonly isWalk: boolean;

  constructor(
    args: readonly string[],
    private readonly cwd: string,
    private readonly options: RunOptions,
    private readonly notices: Notices,
  ) {
    this.starts = args.map((arg) => resolvePath(cwd, arg));
    this.isWalk = !isGitScope(options) && !options.followSymlinks && this.starts.every((path) => treeOf(path) === path);
  }

  add(path: string): void {
    this.paths.add(path);
  }

  /** For each file that the run takes. */
  lookBeside(path: string): void {
    if (this.isWalk) return;
    const real = this.options.followSymlinks ? attempt(() => withSlashes(realPath(path))) : undefined;
    this.lookIn(parentOf(real ?? path));
  }

  lookIn(folder: string): void {
    if (this.listed.has(folder)) return;
    this.listed.add(folder);
    for (const path of temporariesIn(folder)) this.add(path);
  }

  /** A fix puts torn files back and clears up; any other run only names them. */
  settle(): void {
    const spare = spareJournals();
    if (this.paths.size + spare.length === 0) return;
    const { journalsWithin, recoverTornFiles, reportTornFiles } = features.recovery();
    const leftovers = [...this.paths, ...journalsWithin(spare, [this.cwd, ...this.starts])];
    this.paths.clear();
    if (this.options.action !== 'fix') {
      reportTornFiles(leftovers, this.notices);
      return;
    }
    const { putBack, unsettled } = recoverTornFiles(leftovers, this.notices);
    this.putBack.push(...putBack);
    for (const path of unsettled) this.unsettled.add(fileIdOf(path));
  }

  /** The file, under this name or another, may be torn, so no fix may touch it. */
  mayBeTorn(path: string): boolean {
    return this.unsettled.size > 0 && this.unsettled.has(fileIdOf(path));
  }
}
