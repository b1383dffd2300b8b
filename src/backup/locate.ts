// Where a run's projects are now. A moved project is found by its directory's identity or, where that is unknown or
// lost to another disk, by the very files that the run wrote. A copy, or a new project at the old path, has neither.

import fs from 'node:fs';
import { attempt } from '../fs/errors.js';
import { holdsHash } from '../fs/file-source.js';
import { fsPath } from '../fs/names.js';
import { innermost, isWithin, parentOf, prefixOf } from '../fs/paths.js';
import { keyOfRoot, ProjectRoots, projectRootOf, realDirectory } from '../fs/project.js';
import type { Backup, Original } from './backup.js';
import type { SavedFile } from './headers.js';
import { ancestorsOf, birthOf, hasLastingInode, identityOf, type Project, rootsOf } from './projects.js';

/** This many of a project's files are enough to know it by. */
const SAMPLE_SIZE = 32;
/** File times lag the clock by a tick, and some disks and archives keep them in steps of up to two seconds. */
const TICK_MS = 20;
const COARSE_TICK_MS = 2000;

function memoized<T>(compute: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key): T => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as T;
  };
}

const moved = (path: string, from: string, to: string): string =>
  path === from ? to : prefixOf(to) + path.slice(prefixOf(from).length);

/** The place that `undo` was called in, and what it has learnt of the disk, which many runs ask about. */
export class Surroundings {
  readonly root: string;
  readonly isMarked: boolean;
  readonly identityOf = memoized(identityOf);
  readonly projectRootOf = memoized(projectRootOf);

  constructor(readonly cwd: string) {
    this.root = projectRootOf(cwd);
    this.isMarked = new ProjectRoots().of(this.root) !== undefined;
  }

  /** Where a directory may be now: at its path, around us, moved along with something around us, or renamed. */
  readonly placesFor = memoized((root): string[] => {
    const around = ancestorsOf(realDirectory(this.cwd));
    const along = ancestorsOf(root).flatMap((from) => around.map((to) => moved(root, from, to)));
    const places = new Set([root, ...along, ...this.entriesOf(parentOf(root))]);
    return [...places].filter((place) => this.identityOf(place));
  });

  private readonly entriesOf = memoized((directory): string[] =>
    (attempt(() => fs.readdirSync(fsPath(directory))) ?? []).map((name) => prefixOf(directory) + name),
  );
}

/** A run, with the present places of its projects. */
export class LocatedRun {
  readonly projects: readonly Project[];
  private readonly origin: Project | undefined;
  private readonly places = new Map<Project, string | undefined>();
  private knownOriginals: readonly Original[] | undefined;
  private knownEnd: number | undefined;

  /** `isNamed`: the user asked for this run, which counts for this project being its own. */
  constructor(
    readonly run: Backup,
    private readonly here: Surroundings,
    private readonly isNamed = false,
  ) {
    const { summary } = run;
    this.origin = summary?.origin;
    this.projects = summary?.projects ?? this.inferProjects();
  }

  /** Whether it was started in this project, or changed files that are this project's now. */
  get isHere(): boolean {
    const { here, origin } = this;
    const isOrigin = origin
      ? this.isSame(origin, here.root)
      : this.run.keys.includes(keyOfRoot(here.root)) && (this.predatesEnd(here.root) || this.projects.length === 0);
    return isOrigin || this.projects.some((project) => this.reachesHere(project));
  }

  /** The project that a saved path lay in. */
  projectOf(path: string): Project | undefined {
    return innermost(path, this.projects, ({ root }) => root);
  }

  /** Where a saved path is now. Undefined if its project cannot be found. */
  pathOf(path: string): string | undefined {
    const project = this.projectOf(path);
    const place = project && this.placeOf(project);
    return project ? place && moved(path, project.root, place) : path;
  }

  placeOf(project: Project): string | undefined {
    if (!this.places.has(project)) this.places.set(project, this.find(project));
    return this.places.get(project);
  }

  private get originals(): readonly Original[] {
    this.knownOriginals ??= attempt(() => this.run.read().originals) ?? [];
    return this.knownOriginals;
  }

  private get endedAt(): number {
    this.knownEnd ??= this.run.endedAt;
    return this.knownEnd;
  }

  /** Without a summary, a root is the directory whose key is in the run's name, or the marked project below that. */
  private inferProjects(): Project[] {
    const { keys } = this.run;
    const isKeyed = memoized((directory) => keys.includes(keyOfRoot(directory)));
    const paths = this.originals.map(({ header }) => header.path);
    const keyed = new Set(paths.flatMap((path) => ancestorsOf(parentOf(path)).find(isKeyed) ?? []));
    return [...new Set([...keyed, ...rootsOf(paths, isKeyed)])].map((root) => ({ root }));
  }

  private reachesHere(project: Project): boolean {
    const { root, isMarked, projectRootOf } = this.here;
    const place = this.placeOf(project);
    if (place === undefined) return false;
    const ownPaths = (): string[] =>
      this.originals.flatMap(({ header: { path } }) => (this.projectOf(path) === project ? path : []));
    if (projectRootOf(place) === root) return this.origin !== undefined || ownPaths().length > 0;
    // A folder of the project may have become a project of its own.
    if (!isMarked || !isWithin(root, place) || !this.predatesEnd(root)) return false;
    return ownPaths().some((path) => isWithin(moved(path, project.root, place), root));
  }

  private predatesEnd(path: string): boolean {
    return birthOf(path) <= this.endedAt;
  }

  private isSame({ root, identity }: Project, place: string): boolean {
    const now = this.here.identityOf(place);
    if (now === undefined) return false;
    if (identity === undefined) return place === root && this.predatesEnd(place);
    if (identity.born === 0 || now.born === 0) return place === root;
    // FAT and some network file systems number their inodes anew at each mount, so there the path must do.
    // Windows may give a new directory the creation time of the one that has just left its name.
    const pathWillDo = place === root && !(hasLastingInode(identity) && now.device === identity.device);
    return now.born === identity.born && (pathWillDo || now.inode === identity.inode);
  }

  private find(project: Project): string | undefined {
    const { root, identity } = project;
    if (this.isSame(project, root)) return root;
    const places = this.here.placesFor(root);
    const same = places.find((place) => this.isSame(project, place));
    if (same !== undefined) return same;

    const saved = this.originals.flatMap(({ header }) => (header.kind === 'file' ? [header] : []));
    const savedPaths = new Set(saved.map(({ path }) => path));
    const sample = saved.filter(({ path }) => this.projectOf(path) === project).slice(0, SAMPLE_SIZE);
    // A twin that the same run fixed at another path shows nothing.
    const matchesAt = (place: string, test: (path: string, file: SavedFile) => boolean): number =>
      sample.filter((file) => {
        const path = moved(file.path, root, place);
        return (place === root || !savedPaths.has(path)) && test(path, file);
      }).length;
    const device = identity?.device ?? ancestorsOf(root).map(this.here.identityOf).find(Boolean)?.device;
    const isFixed = (path: string, { after }: SavedFile): boolean => holdsHash(path, after);
    const isOurs = (path: string, file: SavedFile): boolean =>
      this.wasWrittenByRun(path, device) && isFixed(path, file);
    const vouchedFor = this.isNamed ? [this.here.root, realDirectory(this.here.cwd), root] : identity ? [] : [root];
    return (
      places.find((place) => matchesAt(place, isOurs) > 0) ??
      vouchedFor.find((place) => sample.length > 0 && 2 * matchesAt(place, isFixed) >= sample.length)
    );
  }

  /** A move keeps a file's modification time, and on one disk its creation time too. */
  private wasWrittenByRun(path: string, device: string | undefined): boolean {
    const stats = attempt(() => fs.statSync(fsPath(path), { bigint: true, throwIfNoEntry: false }));
    if (stats === undefined) return false;
    const modified = Number(stats.mtimeMs);
    const earliest = this.run.started.getTime() - (modified % 1000 === 0 ? COARSE_TICK_MS : TICK_MS);
    if (modified < earliest || modified > this.endedAt) return false;
    if (String(stats.dev) !== device) return true;
    // On macOS a copy keeps that too, and only its change time gives it away.
    return process.platform === 'darwin' ? Number(stats.ctimeMs) <= this.endedAt : this.predatesEnd(path);
  }
}
