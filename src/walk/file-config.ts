import type { Resolved } from '../config/cascade.js';
import type { RuleScope } from '../core/base/lint-options.js';
import type { Notices } from '../core/base/notices.js';
import type { Conversion, FileSettings, RuleId, WorkingEncoding } from '../core/base/settings.js';
import { Skip } from '../core/base/skip.js';
import { namesUtf8, workingEncodingNamed } from '../core/encoding/working-tree.js';
import { isContradicted, type Provenance } from '../core/git/verdict.js';
import { type Prefilter, prefilterOf } from '../core/linter/prefilter.js';
import { usesHouseStyle } from '../core/properties/index.js';
import { brokenRulesFor } from '../core/rules/broken/index.js';
import { nameOf } from '../fs/paths.js';
import type { Attribute, Attributes } from './attributes/index.js';
import { forWatching, withDefaults } from './broken-settings.js';
import type { Conversions } from './conversion.js';
import type { ContentTerms, Taken } from './foreign/index.js';

/** How a selected file is linted. Files that are treated alike share one object. */
export interface FileConfig extends RuleScope, ContentTerms, Omit<Provenance, 'isBlob'> {
  readonly usesHouseStyle: boolean;
  readonly prefilter: Prefilter | undefined;
  /** Git stores it through a clean filter, so its blob is not the text that people edit. */
  readonly isFiltered?: boolean;
  /** A tool wrote it. Unless a merge or a checkout has broken it, it is skipped for this reason. */
  readonly leftAlone?: Skip;
}

export interface ConfigPolicy {
  /** The level of the rules for broken files where no setting gives one. */
  readonly brokenLevel?: 'warn';
  /** The run converts, so an `end_of_line` from a flag is an order. */
  readonly obeysEndingFlag?: boolean;
}

/** For a text that stands for the file, such as standard input or an editor's buffer. */
export function forAnyText(fileConfig: FileConfig): FileConfig {
  const { settings } = fileConfig;
  if (settings.workingEncoding === undefined) return fileConfig;
  return {
    ...fileConfig,
    settings: { ...settings, workingEncoding: { ...settings.workingEncoding, mayBeDecoded: true } },
  };
}

/** For a text that is no file of a repository. */
export const withoutGit = (fileConfig: FileConfig): FileConfig => ({
  ...fileConfig,
  settings: { ...fileConfig.settings, conversion: undefined },
});

type ByClaims = Map<string, FileConfig | Skip>;

/** Adds what git does with a file to its settings. */
export class FileConfigs {
  private readonly shared = new Map<Resolved, Map<Attributes, ByClaims>>();

  constructor(
    private readonly notices: Notices,
    private readonly show: (path: string) => string,
    private readonly policy: ConfigPolicy,
  ) {}

  /** `conversions` are those of the repository that the settings were resolved in. */
  of(taken: Taken, attributes: Attributes, conversions: Conversions): FileConfig | Skip {
    const { resolved, isSpelledOut, unlessTest, watchedWith, leftAlone } = taken;
    const key =
      isSpelledOut || unlessTest || watchedWith
        ? `${isSpelledOut} ${unlessTest} ${!watchedWith} ${leftAlone?.reason}`
        : '';
    const known = this.shared.get(resolved)?.get(attributes)?.get(key);
    if (known) return known;
    const made = this.make(taken, attributes, conversions.of(attributes));
    const byAttributes = this.shared.get(resolved) ?? new Map<Attributes, ByClaims>();
    const byClaims: ByClaims = byAttributes.get(attributes) ?? new Map();
    this.shared.set(resolved, byAttributes.set(attributes, byClaims.set(key, made)));
    return made;
  }

  private make(taken: Taken, attributes: Attributes, conversion: Conversion | undefined): FileConfig | Skip {
    const { resolved, isSpelledOut, unlessTest, leftAlone } = taken;
    const { eol, filter, 'working-tree-encoding': encoding } = attributes;
    const workingEncoding = encoding && this.encodingBy(encoding);
    if (workingEncoding instanceof Skip) return leftAlone ?? workingEncoding;
    const muted: RuleId[] = [];
    // Git converts such a file itself, and could no longer add or check it out in any other encoding.
    if (encoding?.value) muted.push('charset', 'unreadable_encoding');
    if (taken.watchedWith && (leftAlone || resolved.settings.end_of_line === undefined)) muted.push('end_of_line');
    const isEndingOrdered = this.policy.obeysEndingFlag && resolved.origins.get('end_of_line')?.kind === 'flag';
    const isFiltered = typeof filter?.value === 'string';
    const settings: FileSettings = {
      ...this.settingsOf(taken),
      ...(workingEncoding && { workingEncoding }),
      ...(conversion && { conversion }),
    };
    if (eol && !leftAlone && isContradicted(settings)) this.noteContradiction(resolved, eol);
    if (leftAlone && brokenRulesFor(settings).length === 0) return leftAlone;
    // The prefilter takes a file for UTF-8.
    const prefilter = workingEncoding ? undefined : prefilterOf(settings);
    const traits = { muted, isEndingOrdered, isFiltered, isSpelledOut, unlessTest, leftAlone };
    return { settings, usesHouseStyle: usesHouseStyle(settings), prefilter, ...traits };
  }

  /** A file that we cannot write is left in the index too, or its two copies would part. */
  private encodingBy({ value, text, source, line }: Attribute): WorkingEncoding | Skip | undefined {
    if (!value || namesUtf8(String(value))) return undefined;
    const encoding = value === true ? undefined : workingEncodingNamed(value);
    return (
      encoding ?? new Skip(`marked ${text} in ${this.show(source)}:${line}, an encoding that trimline cannot write`)
    );
  }

  /** Between two files of the project, a contradiction is a finding of `git_line_endings`. */
  private noteContradiction({ settings, origins }: Resolved, { value, source, line }: Attribute): void {
    const origin = origins.get('end_of_line');
    if (origin?.kind === 'section' && nameOf(source) === '.gitattributes') return;
    const where = origin?.kind === 'section' ? `in ${this.show(origin.path)}:${origin.line}` : 'on the command line';
    const message = `eol=${value} contradicts end_of_line = ${settings.end_of_line} ${where}, and decides each checkout`;
    this.notices.warn({ path: source, line, message });
  }

  private settingsOf({ resolved, isNarrowed, watchedWith, leftAlone }: Taken): FileSettings {
    const { brokenLevel } = this.policy;
    const watching = watchedWith && forWatching(withDefaults(watchedWith, brokenLevel));
    if (watching && leftAlone) return watching;
    return { ...watching, ...withDefaults(resolved, isNarrowed ? undefined : brokenLevel) };
  }
}
