// Gathers the temporary files of earlier runs that lie beside this run's files. Some tell of a torn file.

import fs from 'node:fs';
import type { Notice, Notices } from '../core/base/notices.js';
import { attempt } from '../fs/errors.js';
import { fileIdOf, realPath } from '../fs/names.js';
import { lockDirectory, parentOf, resolvePath, withSlashes } from '../fs/paths.js';
import { treeOf } from '../fs/project.js';
import { spareJournals, temporariesIn } from '../fs/temporary.js';
import * as features from './features.js';
import { isGitScope, type RunOptions } from './options.js';

export class Leftovers {
  readonly putBack: Notice[] = [];
  private readonly unsettled = new Set<string>();
  private readonly paths = new Set<string>();
  private readonly listed = new Set<string>();
  private readonly spare: readonly string[] = spareJournals();
  /** The run's files, kept only if one may be torn under another name. */
  private readonly met: string[] = [];
  private readonly starts: readonly string[];
  /** A walk meets every name in its folders. A file that is named, or chosen by git, comes without its neighbours. */
  private readonly isWalk: boolean;
  private isSettled = false;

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
    if (this.spare.length > 0) this.met.push(path);
    if (this.isWalk) return;
    const real = this.options.followSymlinks ? attempt(() => withSlashes(realPath(path))) : undefined;
    this.lookIn(parentOf(real ?? path));
  }

  lookIn(folder: string): void {
    if (this.listed.has(folder)) return;
    this.listed.add(folder);
    for (const path of temporariesIn(folder)) this.add(path);
  }

  /** A fix puts torn files back and clears up; any other run only names them. Only the first call acts. */
  settle(): void {
    if (this.isSettled) return;
    this.isSettled = true;
    const { notices, spare } = this;
    const places = [this.cwd, ...this.starts];
    const leftovers = [
      ...this.paths,
      ...(spare.length > 0 ? features.recovery().journalsWithin(spare, places, this.met) : []),
    ];
    if (this.options.action === 'fix') {
      if (leftovers.length > 0) this.recover(leftovers);
      return;
    }
    if (leftovers.length > 0) features.recovery().reportTornFiles(leftovers, notices);
    const claims = attempt(() => fs.existsSync(lockDirectory()) && fs.readdirSync(lockDirectory())) || [];
    if (claims.length > 0)
      features.sweep().reportTornByBackups(features.lock().runsOfAbandoned(claims), places, notices);
  }

  /** The file, under this name or another, may be torn, so no fix may touch it. */
  mayBeTorn(path: string): boolean {
    return this.unsettled.size > 0 && this.unsettled.has(fileIdOf(path));
  }

  private recover(leftovers: readonly string[]): void {
    const restage = features.restageTorn().restagingFrom(this.cwd);
    const { putBack, unsettled } = features.recovery().recoverTornFiles(leftovers, this.notices, restage);
    this.putBack.push(...putBack);
    for (const path of unsettled) this.unsettled.add(fileIdOf(path));
  }
}
