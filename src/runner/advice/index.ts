// Notices about the config and the arguments that take a whole run to see. None of them changes its result.

import { joinedSections } from '../../config/joined-sections.js';
import type { Notice } from '../../core/base/notices.js';
import { isDirectory } from '../../fs/names.js';
import { isWithin, parentOf } from '../../fs/paths.js';
import type { FileConfig } from '../../walk/file-config.js';
import type { Folders } from '../../walk/folders.js';
import type { WalkOptions } from '../../walk/walker.js';
import type { Settled } from '../outcome.js';
import type { FileResult } from '../results.js';
import type { Cohort } from './contradicted-settings.js';

const contradicted = (): typeof import('./contradicted-settings.js') => require('./contradicted-settings.js');
const named = (): typeof import('./named-folders.js') => require('./named-folders.js');
const unmatched = (): typeof import('./unmatched-sections.js') => require('./unmatched-sections.js');

/** Hears of each file that a run takes. */
export class Advisor {
  private readonly taken: string[] = [];
  private readonly unread: string[] = [];
  private readonly cohorts = new Map<FileConfig, Cohort>();

  constructor(
    private readonly options: WalkOptions,
    private readonly folders: Folders,
  ) {}

  add(path: string, fileConfig: FileConfig): void {
    this.taken.push(path);
    const cohort = this.cohorts.get(fileConfig);
    if (cohort) cohort.count++;
    else this.cohorts.set(fileConfig, { path, count: 1 });
  }

  update(outcome: Settled): void {
    if (outcome.kind === 'skipped') this.unread.push(outcome.path);
  }

  /** `roots` are what the run was asked to walk. A list of files, as from a hook, is no sample of the tree. */
  noticesOn(roots: readonly string[], files: readonly FileResult[]): Notice[] {
    const { options, folders, taken } = this;
    const joined = folders.configs.flatMap(joinedSections);
    const walked = roots.filter(isDirectory);
    const chosen = walked.filter((root) => root !== options.cwd && isWithin(root, options.cwd));
    const hasSample = walked.length > 0 && files.length > 1;
    return [
      ...joined,
      ...(chosen.length > 0 ? named().namedFolders(options, chosen, taken) : []),
      ...(hasSample ? contradicted().contradictedSettings(folders, files, this.cohorts.values(), this.unread) : []),
    ];
  }

  /** The sections that matched nothing, in the configs whose whole folder lies in one of `roots`. */
  unmatchedSections(roots: readonly string[], skipped: readonly string[]): Notice[] {
    const { folders, taken } = this;
    const configs = new Set([...new Set(taken.map(parentOf))].flatMap((folder) => folders.at(folder).configs));
    const walked = [...configs].filter(({ path }) => roots.some((root) => isWithin(parentOf(path), root)));
    return unmatched().unmatchedSections(walked, [...taken, ...skipped], skipped);
  }
}
