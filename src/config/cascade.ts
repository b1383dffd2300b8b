// `.editorconfig` files and flags become one typed, validated `Settings`. Directories that add no config share their
// parent's `Cascade`, and files that match the same sections share one result, so little is done for each file.

import type { Notice } from '../core/base/notices.js';
import type { PropertyName, Settings } from '../core/base/settings.js';
import { PREFIX } from '../core/base/settings.js';
import { clashIn, type Value } from '../core/properties/index.js';
import { isWithin, parentOf, prefixOf } from '../fs/paths.js';
import type { CheckerConfig } from './checker-config.js';
import type { Assignment, ConfigFile, Section } from './config-file.js';
import { type PlacedGlob, SectionMatcher } from './section-matcher.js';

/** For a file with no `.editorconfig` above it. */
const DEFAULTS: Settings = { trim_trailing_whitespace: true, insert_final_newline: true, end_of_line: 'auto' };

export type Origin =
  | { readonly kind: 'default' | 'flag' }
  | { readonly kind: 'checker'; readonly path: string }
  | {
      readonly kind: 'section';
      readonly path: string;
      readonly line: number;
      readonly section: string;
      readonly isBroad: boolean;
      /** It is in the file that `--config` names. */
      readonly isPolicy: boolean;
    };

export interface Resolved {
  readonly settings: Settings;
  /** Where each property was last set, or turned off. */
  readonly origins: ReadonlyMap<PropertyName, Origin>;
  /** The last assignment of every key, other tools' too. */
  readonly assignments: ReadonlyMap<string, Assignment>;
  /** Why these settings cannot be used: a value out of range, or a clash. */
  readonly refusal?: Notice;
}

/** What the command line says. */
export interface Overrides {
  readonly settings: Settings;
  readonly usesEditorconfig: boolean;
  /** The file that `--config` names. */
  readonly policyPath?: string;
}

/** A config that lies under the project's own, as if it stood in `root`. */
export interface Policy {
  readonly config: ConfigFile;
  readonly root: string;
}

export interface PlacedSection extends PlacedGlob {
  readonly config: ConfigFile;
  readonly section: Section;
}

/** A set of sections that some file has matched. */
interface Matched {
  readonly sections: readonly PlacedSection[];
  resolved?: Resolved;
  /** The results of `resolveFrom`, by the properties that they keep. */
  narrowed?: Map<string, Resolved>;
}

function narrow(resolved: Resolved, names: readonly PropertyName[]): Resolved {
  const isKept = ([name]: [string, unknown]): boolean => name === 'warn_only' || names.includes(name as PropertyName);
  const settings = Object.fromEntries(Object.entries(resolved.settings).filter(isKept));
  return { ...resolved, settings, origins: new Map([...resolved.origins].filter(isKept)) };
}

/** The configs that reach one directory, outermost first. */
export class Cascade {
  /** The first of them that cannot be read. */
  readonly error: Notice | undefined;
  /** Some file here may have `ignore = false`. */
  readonly liftsSkips: boolean;
  private readonly configs: readonly ConfigFile[];
  readonly sections: readonly PlacedSection[];
  private readonly matcher: SectionMatcher<Matched>;

  constructor(
    own: readonly ConfigFile[],
    readonly checker: CheckerConfig | undefined,
    private readonly overrides: Overrides,
    readonly policy?: Policy,
  ) {
    this.configs = policy
      ? own.toSpliced(own.filter(({ path }) => !isWithin(path, policy.root)).length, 0, policy.config)
      : own;
    this.error = this.configs.find((config) => config.error)?.error ?? checker?.error;
    this.sections = this.configs.flatMap((config) => {
      const baseLength = prefixOf(config === policy?.config ? policy.root : parentOf(config.path)).length;
      return config.sections.map((section) => ({ config, section, glob: section.glob, baseLength }));
    });
    this.matcher = new SectionMatcher(this.sections, (places) => {
      const sections = places.map((place) => this.sections[place]);
      for (const { section } of sections) section.hasMatched = true;
      return { sections };
    });
    this.liftsSkips =
      overrides.settings.ignore === false ||
      this.sections.some(({ section }) => section.assignments.some((each) => each.name === 'ignore' && !each.value));
  }

  /** `prefix` is the path of the file's folder, and a slash. */
  resolve(prefix: string, name: string): Resolved {
    const matched = this.matcher.match(prefix, name);
    matched.resolved ??= this.merge(matched.sections, prefix + name);
    return matched.resolved;
  }

  /** `resolve`, with only the properties that are turned on by sections with a wanted pattern, if there are any. */
  resolveFrom(prefix: string, name: string, isWanted: (pattern: string) => boolean): Resolved | undefined {
    const matched = this.matcher.match(prefix, name);
    const names = matched.sections
      .filter(({ glob, baseLength }) => glob.patternsFor(prefix + name, baseLength).some(isWanted))
      .flatMap(({ section }) => section.assignments.flatMap((each) => (each.name && each.value ? each.name : [])));
    if (names.length === 0) return undefined;
    matched.narrowed ??= new Map();
    const narrowed = matched.narrowed.get(names.join()) ?? narrow(this.resolve(prefix, name), names);
    matched.narrowed.set(names.join(), narrowed);
    return narrowed;
  }

  /** In the order in which they apply. */
  sectionsFor(prefix: string, name: string): readonly PlacedSection[] {
    return this.matcher.match(prefix, name).sections;
  }

  private merge(sections: readonly PlacedSection[], path: string): Resolved {
    const values: Partial<Record<PropertyName, Value>> = {};
    const origins = new Map<PropertyName, Origin>();
    const refusals = new Map<PropertyName, Notice>();
    const set = (name: PropertyName, value: Value | undefined, origin: Origin): void => {
      values[name] = value;
      origins.set(name, origin);
      refusals.delete(name);
    };
    const setAll = (settings: Settings, origin: Origin): void => {
      for (const [name, value] of Object.entries(settings)) set(name as PropertyName, value, origin);
    };
    if (this.configs.length === 0 && this.overrides.usesEditorconfig) setAll(DEFAULTS, { kind: 'default' });
    const placed = sections.flatMap(({ config, section }) =>
      section.assignments.map((each) => ({ config, section, each })),
    );
    // A key with the prefix overrides the plain one, but not from the policy or from above it into the project.
    const policyAt = this.policy ? this.configs.indexOf(this.policy.config) : -1;
    const rankOf = ({ config, each }: (typeof placed)[number]): number =>
      2 * Math.sign(this.configs.indexOf(config) - policyAt) + Number(each.key.startsWith(PREFIX));
    for (const { config, section, each } of placed.toSorted((left, right) => rankOf(left) - rankOf(right))) {
      const { name, value, line, refusal } = each;
      if (name === undefined) continue;
      const { path } = config;
      const isPolicy = config === this.policy?.config;
      set(name, value, { kind: 'section', path, line, section: section.name, isBroad: section.glob.isBroad, isPolicy });
      if (refusal) refusals.set(name, { path, line, message: refusal });
    }
    for (let checker = this.checker; checker; checker = checker.outer) {
      for (const name of checker.disabled) set(name, undefined, { kind: 'checker', path: checker.path });
    }
    setAll(this.overrides.settings, { kind: 'flag' });

    const settings = Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Settings;
    const clash = clashIn(settings);
    const blamed = [...origins].findLast(([name, { kind }]) => kind === 'section' && clash?.includes(`${name} =`))?.[1];
    const place = blamed?.kind === 'section' ? { path: blamed.path, line: blamed.line } : { path };
    const refusal = [...refusals.values()].at(0) ?? (clash === undefined ? undefined : { ...place, message: clash });
    return { settings, origins, assignments: new Map(placed.map(({ each }) => [each.key, each])), refusal };
  }
}
