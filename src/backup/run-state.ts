// What a run's directory says beside its packs.

import type { Identity, Project } from './projects.js';
import {
  isAbsolutePath,
  isAmount,
  isCount,
  isFlag,
  isObject,
  isText,
  listOf,
  optional,
  shaped,
} from './stored-json.js';

/** What `finished` holds. The first release left it empty. */
export interface RunSummary {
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
  /** The files that an earlier release may have torn. */
  readonly torn: readonly string[];
  /** Set once the undo has reported what it had to leave. */
  readonly endedAt?: number;
  readonly wasForced?: boolean;
}

const isIdentity = shaped<Identity>({ device: isText, inode: isText, born: Number.isFinite });
const isProject = shaped<Project>({ root: isAbsolutePath, identity: optional(isIdentity) });

export const isSummary = shaped<RunSummary>({
  projects: listOf(isProject),
  origin: optional(isProject),
  packs: (packs) => isObject(packs) && Object.values(packs).every(isCount),
});

export const isProgress = shaped<UndoProgress>({
  done: listOf(isText),
  torn: listOf(isText),
  endedAt: optional(isAmount),
  wasForced: optional(isFlag),
});
