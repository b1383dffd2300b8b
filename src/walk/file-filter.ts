import { InputError } from '../core/base/errors.js';
import { literalsOf, Suspects } from '../core/base/glob-literals.js';
import type { Notice, Notices } from '../core/base/notices.js';
import { causeOf } from '../fs/errors.js';
import { parentOf, prefixOf, relativePath } from '../fs/paths.js';
import { type Treatment, Treatments } from './file-config.js';
import type { Folder } from './folders.js';
import { attributesFor, skippingAttribute } from './gitattributes.js';
import { type IgnoreList, ignoreListOf, ignoringRule } from './gitignore.js';
import { DEPENDENCIES, listedAs, SUSPICIOUS_GLOBS, VCS_NAMES } from './skip-list.js';

export interface Filters {
  readonly exclude?: readonly string[];
  readonly excludeRegex?: readonly string[];
  readonly ext?: readonly string[];
  readonly gitignore?: boolean;
  readonly backupSuffix?: string;
}

export interface Refusal {
  readonly reason: string;
  /** It was chosen and then skipped. What `.gitignore` or a filter leaves out was never chosen. */
  readonly isSkip: boolean;
}

export const skip = (reason: string): Refusal => ({ reason, isSkip: true });
const leaveOut = (reason: string): Refusal => ({ reason, isSkip: false });

function regexOf(source: string): RegExp {
  try {
    return new RegExp(source);
  } catch (error) {
    throw new InputError(`--exclude-regex: ${causeOf(error)}`);
  }
}

/** Decides of each directory whether it is entered, and of each file whether and how it is judged. */
export class Gate {
  /** Some file's settings were out of range or clashed. */
  hasRefusedSettings = false;
  private readonly treatments: Treatments;
  private readonly regexes: readonly RegExp[];
  private readonly extensions: readonly string[];
  private readonly listed: Suspects;
  private excludes: readonly IgnoreList[] = [];
  private excludeBase = '';

  constructor(
    private readonly cwd: string,
    private readonly filters: Filters,
    private readonly notices: Notices,
  ) {
    this.treatments = new Treatments(notices, (path) => this.show(path));
    this.regexes = (filters.excludeRegex ?? []).map(regexOf);
    this.extensions = (filters.ext ?? []).map((extension) => `.${extension.replace(/^\*?\./, '').toLowerCase()}`);
    this.listed = new Suspects(
      [...SUSPICIOUS_GLOBS, ...(filters.backupSuffix ? [`*${filters.backupSuffix}`] : [])].map(literalsOf),
    );
    this.anchorExcludesAt(cwd);
  }

  anchorExcludesAt(directory: string): void {
    if (this.excludeBase === prefixOf(directory)) return;
    this.excludeBase = prefixOf(directory);
    const patterns = (this.filters.exclude ?? []).map((pattern) => pattern.replace(/^\.\//, '/'));
    this.excludes = patterns.length > 0 ? [ignoreListOf(patterns, '--exclude', this.excludeBase)] : [];
  }

  /** `isNamed` entries were asked for by name, so `.gitignore` does not drop them. */
  directory(parent: Folder, name: string, isNamed: boolean): Refusal | undefined {
    if (VCS_NAMES.has(name)) return leaveOut('version control data');
    if (name === DEPENDENCIES && !parent.cascade.liftsSkips) return leaveOut('installed dependencies');
    return this.byPatterns(parent, name, parent.prefix + name, true, isNamed);
  }

  file(folder: Folder, name: string, path: string, isNamed: boolean): Treatment | Refusal {
    if (name === '.git') return leaveOut('version control data');
    const refusal = this.byPatterns(folder, name, path, false, isNamed) ?? this.byFilters(folder, name, path);
    if (refusal) return refusal;
    const { cascade, repository } = folder;
    const unreadable = cascade.error ?? folder.attributes.error;
    if (unreadable) return this.blame(unreadable);

    const resolved = cascade.resolve(path, name);
    const { ignore } = resolved.settings;
    if (ignore) {
      const origin = resolved.origins.get('ignore');
      return skip(
        origin?.kind === 'section' ? `trimline_ignore in ${this.show(origin.path)}:${origin.line}` : '--set ignore',
      );
    }
    const { backupSuffix } = this.filters;
    if (backupSuffix && name.endsWith(backupSuffix)) return skip('a backup');
    const listed = ignore === false ? undefined : (listedAs(name) ?? this.asDependency(folder, path));
    if (listed) return skip(`${listed} (trimline_ignore = false takes it in)`);

    const attributes = attributesFor(folder.attributes.lists, name, path);
    const marked = skippingAttribute(attributes);
    if (marked) return skip(`marked ${marked.text} in ${this.show(marked.source)}:${marked.line}`);
    if (repository?.isTextSymlink(path)) return skip('a symlink that git checked out as text');
    if (resolved.refusal) {
      this.hasRefusedSettings = true;
      return this.blame(resolved.refusal);
    }
    return this.treatments.of(path, resolved, attributes, repository);
  }

  /** Between them, these find every name whose verdict may hang on more than its extension. */
  suspectsIn(folder: Folder): Suspects[] {
    const ignores = this.filters.gitignore === false ? [] : folder.ignores.lists;
    const judges = [...this.excludes, ...ignores, ...folder.attributes.lists, folder.cascade];
    return [this.listed, ...judges.map(({ suspects }) => suspects).filter(({ isEmpty }) => !isEmpty)];
  }

  /** Whether even a name that is no suspect needs a verdict of its own. Ask after a verdict, which may consult git. */
  singlesOutFiles({ cascade, repository }: Folder): boolean {
    const hasPathFilter = this.regexes.length > 0 || this.extensions.some((extension) => extension.includes('.', 1));
    return (
      hasPathFilter || cascade.liftsSkips || Boolean(cascade.checker?.excludes.length || repository?.singlesOutFiles)
    );
  }

  private show(path: string): string {
    return relativePath(this.cwd, path);
  }

  private blame(error: Notice): Refusal {
    this.notices.error(error);
    return skip(`${this.show(error.path)} has an error`);
  }

  private asDependency(folder: Folder, path: string): string | undefined {
    const isInside = folder.cascade.liftsSkips && `/${this.show(path)}`.includes(`/${DEPENDENCIES}/`);
    return isInside ? 'an installed dependency' : undefined;
  }

  private byPatterns(
    folder: Folder,
    name: string,
    path: string,
    isDirectory: boolean,
    isNamed: boolean,
  ): Refusal | undefined {
    const excluded =
      this.excludes.length > 0 &&
      path.startsWith(this.excludeBase) &&
      ignoringRule(this.excludes, name, path, isDirectory);
    if (excluded) return leaveOut(`excluded by --exclude ${excluded.text}`);
    if (isNamed || this.filters.gitignore === false) return undefined;
    const { lists, error } = folder.ignores;
    if (error) return this.blame(error);
    const rule = ignoringRule(lists, name, path, isDirectory);
    return rule && leaveOut(`ignored by ${this.show(rule.source)}:${rule.line} (${rule.text})`);
  }

  private byFilters(folder: Folder, name: string, path: string): Refusal | undefined {
    const { extensions, regexes } = this;
    if (extensions.length > 0 && !extensions.some((extension) => name.toLowerCase().endsWith(extension))) {
      return leaveOut('not in --ext');
    }
    for (const regex of regexes) {
      if (regex.test(this.show(path))) return leaveOut(`excluded by --exclude-regex ${regex.source}`);
    }
    const { checker } = folder.cascade;
    const isExcluded = checker?.excludes.some((regex) => regex.test(relativePath(parentOf(checker.path), path)));
    return checker && isExcluded ? leaveOut(`excluded by ${this.show(checker.path)}`) : undefined;
  }
}
