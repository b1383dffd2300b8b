import fs from 'node:fs';
import { Cascade, type Overrides, type Policy, type Resolved } from '../config/cascade.js';
import { CHECKER_CONFIG_NAMES, type CheckerConfig, loadCheckerConfig } from '../config/checker-config.js';
import { type ConfigFile, loadConfig } from '../config/config-file.js';
import type { Notices } from '../core/base/notices.js';
import { attempt } from '../fs/errors.js';
import { fsPath } from '../fs/names.js';
import { isWithin, nameOf, nearest, parentOf, prefixOf } from '../fs/paths.js';
import { ProjectRoots } from '../fs/project.js';
import { type GitLocation, locationAt, locationFromEnvironment } from '../git/discovery.js';
import { WorkTree } from '../git/work-tree.js';
import type { AttributeRules, Attributes } from './attributes/index.js';
import { Conversions } from './conversion.js';
import { GitFiles } from './git-files.js';
import type { IgnoreRule, IgnoreRules } from './ignores/index.js';

/** A directory and the rules that reach it, each worked out once and on first use. */
export class Folder {
  readonly prefix: string;
  readonly name: string;
  private dotNames: readonly string[] | undefined;
  private knownRepository: WorkTree | undefined | null = null;
  private knownChecker: CheckerConfig | undefined | null = null;
  private knownIgnoredBy: IgnoreRule | undefined | null = null;
  private knownMayBeIgnored: boolean | undefined;
  private knownConfigs: readonly ConfigFile[] | undefined;
  private knownCascade: Cascade | undefined;
  private knownIgnores: IgnoreRules | undefined;
  private knownAttributes: AttributeRules | undefined;
  private knownConversions: Conversions | undefined;

  constructor(
    readonly path: string,
    readonly parent: Folder | undefined,
    private readonly folders: Folders,
  ) {
    this.prefix = prefixOf(path);
    this.name = nameOf(path);
  }

  /** The user named it, began a pattern with it, or works in or below it. */
  get isChosen(): boolean {
    return this.folders.chosen.has(this.path);
  }

  has(dotName: string): boolean {
    return this.dotNames ? this.dotNames.includes(dotName) : this.hasOnDisk(dotName);
  }

  hasOnDisk(name: string): boolean {
    return attempt(() => fs.lstatSync(fsPath(this.prefix + name), { throwIfNoEntry: false })) !== undefined;
  }

  /** Takes the names that start with a dot from a listing, which saves looking for each config. */
  learn(dotNames: readonly string[]): void {
    this.dotNames = dotNames;
  }

  get repository(): WorkTree | undefined {
    if (this.knownRepository === null) {
      const { namedLocation, notices } = this.folders;
      const location = namedLocation?.root === this.path ? namedLocation : this.has('.git') && locationAt(this.path);
      this.knownRepository = location
        ? new WorkTree(this.path, location.gitDirectory, notices)
        : this.parent?.repository;
    }
    return this.knownRepository;
  }

  get isWorkTreeRoot(): boolean {
    return this.repository?.root === this.path;
  }

  /** The parent whose git files reach this directory. */
  private get gitParent(): Folder | undefined {
    return this.isWorkTreeRoot ? undefined : this.parent;
  }

  get configs(): readonly ConfigFile[] {
    if (this.knownConfigs === undefined) {
      const standIn = this.standIn('.editorconfig');
      const isRead = this.folders.overrides.usesEditorconfig && (standIn || this.has('.editorconfig'));
      const own = isRead ? this.folders.load(`${this.prefix}.editorconfig`, standIn) : undefined;
      const above = own?.isRoot ? [] : (this.parent?.configs ?? []);
      this.knownConfigs = own ? [...above, own] : above;
    }
    return this.knownConfigs;
  }

  get checker(): CheckerConfig | undefined {
    if (this.knownChecker === null) {
      const outer = this.gitParent?.checker;
      const name = CHECKER_CONFIG_NAMES.find((each) => this.has(each));
      this.knownChecker = name ? loadCheckerConfig(this.prefix + name, outer) : outer;
    }
    return this.knownChecker;
  }

  get cascade(): Cascade {
    if (this.knownCascade === undefined) {
      const { configs, checker } = this;
      const policy = this.folders.policyFor(this);
      const above = this.gitParent;
      // Asking for the parent's configs would read those above a `root = true`.
      const isSame =
        above?.knownConfigs === configs && above.checker === checker && above.cascade.policy?.root === policy?.root;
      this.knownCascade = isSame ? above.cascade : new Cascade(configs, checker, this.folders.overrides, policy);
    }
    return this.knownCascade;
  }

  get ignores(): IgnoreRules {
    this.knownIgnores ??= this.folders.gitFiles.ignoresIn(this, this.gitParent?.ignores.enter(this.name));
    return this.knownIgnores;
  }

  /** Where this is false, there is no `ignoredBy`. */
  get mayBeIgnored(): boolean {
    if (this.knownMayBeIgnored === undefined) {
      const above = this.isChosen ? undefined : this.gitParent;
      this.knownMayBeIgnored = above !== undefined && (above.mayBeIgnored || above.ignores.mayIgnore(this.name));
    }
    return this.knownMayBeIgnored;
  }

  /** The rule that ignores this directory or one above it, and so all that is in it. A chosen one starts afresh. */
  get ignoredBy(): IgnoreRule | undefined {
    if (this.knownIgnoredBy === null) {
      const above = this.mayBeIgnored ? this.gitParent : undefined;
      this.knownIgnoredBy = above?.ignoredBy ?? above?.ignores.ignoring(this.name, true);
    }
    return this.knownIgnoredBy;
  }

  get attributes(): AttributeRules {
    this.knownAttributes ??= this.folders.gitFiles.attributesIn(this, this.gitParent?.attributes.enter(this.name));
    return this.knownAttributes;
  }

  attributesOf(name: string): Attributes {
    return this.attributes.of(name);
  }

  get conversions(): Conversions {
    this.knownConversions ??= this.gitParent?.conversions ?? new Conversions(this.repository);
    return this.knownConversions;
  }

  /** The text that stands in for a config file here. */
  standIn(dotName: string): Buffer | undefined {
    return this.folders.standIns?.get(this.prefix + dotName);
  }
}

/** One `Folder` for each directory that a run meets. */
export class Folders {
  readonly gitFiles: GitFiles;
  readonly namedLocation: GitLocation | undefined = locationFromEnvironment();
  /** The paths behind `Folder.isChosen`. */
  readonly chosen = new Set<string>();
  /** Every config that has been read. */
  readonly configs: ConfigFile[] = [];
  private readonly known = new Map<string, Folder>();
  private readonly policy: ConfigFile | undefined;
  private readonly projectRoots = new ProjectRoots();

  constructor(
    private readonly cwd: string,
    readonly overrides: Overrides,
    readonly notices: Notices,
    readonly standIns?: ReadonlyMap<string, Buffer>,
  ) {
    this.gitFiles = new GitFiles(notices);
    for (let path = cwd; !this.chosen.has(path); path = parentOf(path)) this.chosen.add(path);
    this.policy = overrides.policyPath === undefined ? undefined : this.load(overrides.policyPath);
    if (this.policy?.error) notices.error(this.policy.error);
  }

  load(path: string, standIn?: Buffer): ConfigFile | undefined {
    const config = loadConfig(path, this.notices, standIn);
    if (config) this.configs.push(config);
    return config;
  }

  policyFor({ repository, path }: Folder): Policy | undefined {
    return this.policy && { config: this.policy, root: repository?.root ?? this.rootWithoutGit(path) };
  }

  /** That of the working directory's project. Beyond that, the folder's own, or else the one that was named. */
  private rootWithoutGit(path: string): string {
    const { cwd, projectRoots, chosen } = this;
    const own = projectRoots.of(cwd) ?? cwd;
    if (isWithin(path, own)) return own;
    const isNamed = (each: string): boolean => chosen.has(each) && !isWithin(cwd, each);
    return projectRoots.of(path) ?? nearest(path, (each) => (isNamed(each) ? each : undefined)) ?? path;
  }

  /** The settings of the file at a path. */
  resolve(path: string): Resolved {
    const { cascade, prefix } = this.at(parentOf(path));
    return cascade.resolve(prefix, nameOf(path));
  }

  at(path: string): Folder {
    let folder = this.known.get(path);
    if (folder === undefined) {
      const above = parentOf(path);
      folder = new Folder(path, above === path ? undefined : this.at(above), this);
      this.known.set(path, folder);
    }
    return folder;
  }
}
