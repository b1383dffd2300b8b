import type { CheckerConfig } from '../config/checker-config.js';
import { InputError } from '../core/base/errors.js';
import type { Notice } from '../core/base/notices.js';
import { Skip } from '../core/base/skip.js';
import { causeOf } from '../fs/errors.js';
import { relativePath, withSlashes } from '../fs/paths.js';
import type { Folder } from './folders.js';
import { type IgnoreRule, IgnoreRules } from './ignores/index.js';
import type { PatternFile } from './pattern-file.js';
import { VCS_NAMES } from './skip-list.js';

export interface Filters {
  readonly exclude?: readonly string[];
  readonly excludeRegex?: readonly string[];
  readonly ext?: readonly string[];
  readonly gitignore?: boolean;
  readonly backupSuffix?: string;
}

const leaveOut = (reason: string): Skip => new Skip(reason, false);

export const VCS_DATA = leaveOut('version control data');

function regexOf(source: string): RegExp {
  try {
    return new RegExp(source);
  } catch (error) {
    throw new InputError(`--exclude-regex: ${causeOf(error)}`);
  }
}

/** Patterns in gitignore syntax that no directory holds, anchored at one. */
class AnchoredRules {
  private readonly byFolder = new Map<Folder, IgnoreRules>();

  constructor(
    readonly anchor: string,
    private readonly file: PatternFile,
  ) {}

  in(folder: Folder): IgnoreRules {
    let rules = this.byFolder.get(folder);
    if (rules === undefined) {
      if (folder.path === this.anchor) rules = new IgnoreRules().with([this.file]);
      else rules = folder.parent ? this.in(folder.parent).enter(folder.name) : new IgnoreRules();
      this.byFolder.set(folder, rules);
    }
    return rules;
  }
}

/** What is never chosen: by `.gitignore`, a flag, or editorconfig-checker's config. */
export class Exclusions {
  private readonly regexes: readonly RegExp[];
  private readonly extensions: readonly string[];
  private readonly skipsByRule = new Map<IgnoreRule, Skip>();
  private excludes: AnchoredRules | undefined;
  private unpassed: AnchoredRules | undefined;

  /** `blame` reports a list that cannot be read. */
  constructor(
    private readonly cwd: string,
    private readonly filters: Filters,
    private readonly blame: (error: Notice) => Skip,
  ) {
    this.regexes = (filters.excludeRegex ?? []).map(regexOf);
    this.extensions = (filters.ext ?? []).map((extension) => `.${extension.replace(/^\*?\./, '').toLowerCase()}`);
    this.anchorExcludesAt(cwd);
  }

  anchorExcludesAt(directory: string): void {
    const { exclude = [] } = this.filters;
    if (exclude.length === 0 || this.excludes?.anchor === directory) return;
    const lines = exclude.map((pattern) => withSlashes(pattern).replace(/^\.\//, '/'));
    this.excludes = new AnchoredRules(directory, { source: '--exclude', lines });
  }

  /** Leaves out all but the `PassedFiles` of a checker's config in this very directory, if it has any. */
  keepToPassedFiles({ checker, path, prefix }: Folder): void {
    if (checker?.prefix !== prefix || checker.passedFiles.length === 0) return;
    const kept = checker.passedFiles.flatMap((glob) => [`!/${glob}`, `!/${glob}/**`]);
    this.unpassed = new AnchoredRules(path, { source: checker.path, lines: ['*', '!*/', ...kept] });
  }

  /** `isNamed` entries were asked for by name, so `.gitignore` does not drop them. */
  directory(parent: Folder, name: string, isNamed: boolean): Skip | undefined {
    const path = parent.prefix + name;
    if (VCS_NAMES.has(name) || path === parent.repository?.gitDirectory) return VCS_DATA;
    const excluded = this.byExcludeFlag(parent, name, true);
    if (excluded || isNamed) return excluded;
    return this.byGitignore(parent, name, path, true) ?? this.byChecker(parent.checker, `${path}/`, true);
  }

  file(folder: Folder, name: string, path: string, isNamed: boolean): Skip | undefined {
    if (name === '.git') return VCS_DATA;
    return (
      this.byExcludeFlag(folder, name, false) ??
      (isNamed ? undefined : this.byGitignore(folder, name, path, false)) ??
      this.byNameFlags(name, path) ??
      this.byChecker(folder.checker, path, false) ??
      this.byPassedFiles(folder, name)
    );
  }

  private show(path: string): string {
    return relativePath(this.cwd, path);
  }

  /** A rule may leave out a great many files, which share its one `Skip`. */
  private skipFor(rule: IgnoreRule, describe: (source: string) => string): Skip {
    const skip = this.skipsByRule.get(rule) ?? leaveOut(describe(this.show(rule.source)));
    this.skipsByRule.set(rule, skip);
    return skip;
  }

  private byExcludeFlag(folder: Folder, name: string, isDirectory: boolean): Skip | undefined {
    const rule = this.excludes?.in(folder).ignoring(name, isDirectory);
    return rule && this.skipFor(rule, () => `excluded by --exclude ${rule.text}`);
  }

  /** Git ignores no file that it tracks, so a directory that holds one is entered for its sake. */
  private byGitignore(folder: Folder, name: string, path: string, isDirectory: boolean): Skip | undefined {
    if (this.filters.gitignore === false) return undefined;
    const { ignores } = folder;
    if (ignores.error) return this.blame(ignores.error);
    if (!(folder.mayBeIgnored || ignores.mayIgnore(name)) || folder.repository?.tracks(path, isDirectory))
      return undefined;
    const rule = folder.ignoredBy ?? ignores.ignoring(name, isDirectory);
    return rule && this.skipFor(rule, (source) => `ignored by ${source}:${rule.line} (${rule.text})`);
  }

  private byNameFlags(name: string, path: string): Skip | undefined {
    const { extensions, regexes } = this;
    if (extensions.length > 0 && !extensions.some((extension) => name.toLowerCase().endsWith(extension))) {
      return leaveOut('not in --ext');
    }
    const regex = regexes.length > 0 ? regexes.find((each) => each.test(this.show(path))) : undefined;
    return regex && leaveOut(`excluded by --exclude-regex ${regex.source}`);
  }

  private byChecker(nearest: CheckerConfig | undefined, path: string, isDirectory: boolean): Skip | undefined {
    for (let checker = nearest; checker; checker = checker.outer) {
      const matcher = isDirectory ? checker.excludedDirectories : checker.excludedFiles;
      if (matcher?.test(path.slice(checker.prefix.length))) return leaveOut(`excluded by ${this.show(checker.path)}`);
    }
    return undefined;
  }

  private byPassedFiles(folder: Folder, name: string): Skip | undefined {
    const rule = this.unpassed?.in(folder).ignoring(name, false);
    return rule && this.skipFor(rule, (source) => `not among the PassedFiles of ${source}`);
  }
}
