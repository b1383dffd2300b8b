import fs from 'node:fs';
import { Cascade, type Overrides } from '../config/cascade.js';
import { CHECKER_CONFIG_NAMES, type CheckerConfig, loadCheckerConfig } from '../config/checker-config.js';
import { type ConfigFile, loadConfig } from '../config/config-file.js';
import type { Notice, Notices } from '../core/base/notices.js';
import { attempt, noticeOf } from '../fs/errors.js';
import { fsPath } from '../fs/names.js';
import { parentOf, prefixOf } from '../fs/paths.js';
import { configuredFile, readCoreConfig } from '../git/config.js';
import { Repository } from '../git/discovery.js';
import { type AttributeList, attributeListOf, builtInMacros, type Macros } from './gitattributes.js';
import { type IgnoreList, ignoreListOf } from './gitignore.js';
import { readPatternLines } from './patterns.js';

const RULE_FILES = ['.git', '.gitignore', '.gitattributes', '.editorconfig', ...CHECKER_CONFIG_NAMES];

/** The lists that reach a directory, the strongest last. */
interface Lists<T> {
  readonly lists: readonly T[];
  /** One of them could not be read, so nobody knows which files are safe to touch. */
  readonly error?: Notice;
}

interface AttributeLists extends Lists<AttributeList> {
  readonly macros: Macros;
  /** How many lists at the end outrank every `.gitattributes`. */
  readonly pinned: number;
}

/** A directory and the rules that reach it, each worked out once and on first use. */
export class Folder {
  readonly prefix: string;
  /** The nearest directory, this one included, that may add rules. Those below it share its answers. */
  ruler: Folder = this;
  private dotNames: readonly string[] | undefined;
  private knownRepository: Repository | undefined | null = null;
  private knownChecker: CheckerConfig | undefined | null = null;
  private knownConfigs: readonly ConfigFile[] | undefined;
  private knownCascade: Cascade | undefined;
  private knownIgnores: Lists<IgnoreList> | undefined;
  private knownAttributes: AttributeLists | undefined;

  constructor(
    readonly path: string,
    readonly parent: Folder | undefined,
    private readonly folders: Folders,
  ) {
    this.prefix = prefixOf(path);
  }

  has(dotName: string): boolean {
    if (this.dotNames) return this.dotNames.includes(dotName);
    return attempt(() => fs.lstatSync(fsPath(this.prefix + dotName), { throwIfNoEntry: false })) !== undefined;
  }

  /** Takes the names that start with a dot from a listing, which saves looking for each config. */
  learn(dotNames: readonly string[]): void {
    this.dotNames = dotNames;
    if (this.parent && !dotNames.some((name) => RULE_FILES.includes(name))) this.ruler = this.parent.ruler;
  }

  get repository(): Repository | undefined {
    if (this.ruler !== this) return this.ruler.repository;
    if (this.knownRepository === null) {
      this.knownRepository = this.has('.git') ? new Repository(this.path) : this.parent?.repository;
    }
    return this.knownRepository;
  }

  /** The parent whose git files reach this directory. */
  private get gitParent(): Folder | undefined {
    return this.repository?.root === this.path ? undefined : this.parent;
  }

  get configs(): readonly ConfigFile[] {
    if (this.ruler !== this) return this.ruler.configs;
    if (this.knownConfigs === undefined) {
      const { overrides, notices } = this.folders;
      const isRead = overrides.usesEditorconfig && this.has('.editorconfig');
      const own = isRead ? loadConfig(`${this.prefix}.editorconfig`, notices) : undefined;
      const above = own?.isRoot ? [] : (this.parent?.configs ?? []);
      this.knownConfigs = own ? [...above, own] : above;
    }
    return this.knownConfigs;
  }

  private get checker(): CheckerConfig | undefined {
    if (this.ruler !== this) return this.ruler.checker;
    if (this.knownChecker === null) {
      const name = CHECKER_CONFIG_NAMES.find((each) => this.has(each));
      this.knownChecker = name ? loadCheckerConfig(this.prefix + name) : this.gitParent?.checker;
    }
    return this.knownChecker;
  }

  get cascade(): Cascade {
    if (this.ruler !== this) return this.ruler.cascade;
    if (this.knownCascade === undefined) {
      const { configs, checker } = this;
      const above = this.parent?.ruler.knownCascade;
      const isSame = above?.configs === configs && above.checker === checker;
      this.knownCascade = isSame ? above : new Cascade(configs, checker, this.folders.overrides);
    }
    return this.knownCascade;
  }

  get ignores(): Lists<IgnoreList> {
    if (this.ruler !== this) return this.ruler.ignores;
    if (this.knownIgnores === undefined) {
      const above = this.gitParent?.ignores ?? { lists: [] };
      const files = [
        ...this.outerFiles('excludesfile', 'ignore'),
        ...this.infoFiles('exclude'),
        ...this.own('.gitignore'),
      ];
      const added = this.read(files, (lines, file) => ignoreListOf(lines, file, this.prefix));
      this.knownIgnores =
        files.length === 0 ? above : { lists: [...above.lists, ...added.lists], error: above.error ?? added.error };
    }
    return this.knownIgnores;
  }

  get attributes(): AttributeLists {
    if (this.ruler !== this) return this.ruler.attributes;
    if (this.knownAttributes === undefined) {
      const above = this.gitParent?.attributes ?? { lists: [], macros: builtInMacros(), pinned: 0 };
      const { macros } = above;
      const parse = (lines: string[], file: string): AttributeList => attributeListOf(lines, file, this.prefix, macros);
      const added = this.read(
        [...this.outerFiles('attributesfile', 'attributes'), ...this.own('.gitattributes')],
        parse,
      );
      const info = this.read(this.infoFiles('attributes'), parse);
      this.knownAttributes = {
        lists: [...above.lists.toSpliced(above.lists.length - above.pinned, 0, ...added.lists), ...info.lists],
        macros,
        pinned: above.pinned + info.lists.length,
        error: above.error ?? added.error ?? info.error,
      };
    }
    return this.knownAttributes;
  }

  private own(name: string): string[] {
    return this.has(name) ? [this.prefix + name] : [];
  }

  /** The user's global file, which enters at the top. */
  private outerFiles(key: string, defaultName: string): string[] {
    if (this.gitParent) return [];
    return [configuredFile(this.repository?.config ?? readCoreConfig(this.path, []), key, defaultName, this.path)];
  }

  private infoFiles(name: string): string[] {
    return this.repository && !this.gitParent ? [`${this.repository.commonDirectory}/info/${name}`] : [];
  }

  private read<T extends { isEmpty: boolean }>(files: string[], parse: (lines: string[], file: string) => T): Lists<T> {
    const lists: T[] = [];
    let error: Notice | undefined;
    for (const file of files) {
      try {
        lists.push(parse(readPatternLines(file), file));
      } catch (thrown) {
        // Like git, carry on past a global file that belongs to another user, as under sudo.
        if (file.startsWith(this.prefix) && this.path !== parentOf(this.path)) error ??= noticeOf(thrown, file);
        else this.folders.notices.warn(noticeOf(thrown, file));
      }
    }
    return { lists: lists.filter((list) => !list.isEmpty), error };
  }
}

/** One `Folder` for each directory that a run meets. */
export class Folders {
  private readonly known = new Map<string, Folder>();

  constructor(
    readonly overrides: Overrides,
    readonly notices: Notices,
  ) {}

  at(path: string, knownParent?: Folder): Folder {
    let folder = this.known.get(path);
    if (folder === undefined) {
      const parent = knownParent ?? (parentOf(path) === path ? undefined : this.at(parentOf(path)));
      folder = new Folder(path, parent, this);
      this.known.set(path, folder);
    }
    return folder;
  }
}
