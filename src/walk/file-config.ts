import type { Resolved } from '../config/cascade.js';
import type { RuleScope } from '../core/base/lint-options.js';
import type { Notices } from '../core/base/notices.js';
import type { FileSettings, RuleId, Settings, WorkingEncoding } from '../core/base/settings.js';
import { Skip } from '../core/base/skip.js';
import { namesUtf8, workingEncodingNamed } from '../core/encoding/working-tree.js';
import { type Prefilter, prefilterOf } from '../core/linter/prefilter.js';
import { usesHouseStyle } from '../core/properties/index.js';
import { brokenRulesFor } from '../core/rules/broken/index.js';
import { NATIVE_ENDING } from '../fs/paths.js';
import { isTrue } from '../git/config.js';
import type { WorkTree } from '../git/work-tree.js';
import type { Attribute, Attributes } from './attributes/index.js';
import { forWatching, withDefaults } from './broken-settings.js';
import type { ContentTerms, Taken } from './foreign/index.js';

/** How a selected file is linted. Files that are treated alike share one object. */
export interface FileConfig extends RuleScope, ContentTerms {
  readonly usesHouseStyle: boolean;
  readonly prefilter: Prefilter | undefined;
  /** The git setting under which this file has LF in the repository and CRLF in the work tree. */
  readonly convertedBy?: string;
  /** Git stores it through a clean filter, so its blob is not the text that people edit. */
  readonly isFiltered?: boolean;
  /** A tool wrote it. Unless a merge or a checkout has broken it, it is skipped for this reason. */
  readonly leftAlone?: Skip;
}

function conversionOf({ text, eol }: Attributes, repository: WorkTree | undefined): string | undefined {
  if (eol?.value === 'lf') return undefined;
  if (eol?.value === 'crlf') return 'eol=crlf';
  if (repository === undefined) return undefined;
  const autocrlf = repository.config.get('core.autocrlf');
  if (autocrlf !== undefined && isTrue(autocrlf)) return 'core.autocrlf';
  if (!text?.value || autocrlf?.toLowerCase() === 'input') return undefined;
  const ending = repository.config.get('core.eol')?.toLowerCase() ?? 'native';
  return (ending === 'native' ? NATIVE_ENDING : ending) === 'crlf' ? `${text.text} with core.eol` : undefined;
}

function getsCrlfOnWindows({ text, eol }: Attributes, conversion: string | undefined): boolean {
  return conversion !== undefined || (Boolean(text?.value) && eol?.value !== 'lf');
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

type Traits = Pick<FileConfig, 'muted' | 'convertedBy' | 'isFiltered' | 'leftAlone' | keyof ContentTerms>;
type GitFacts = Pick<FileSettings, 'workingEncoding' | 'getsCrlfOnWindows'>;

/** Adds what git does with a file to its settings. */
export class FileConfigs {
  private readonly shared = new Map<Resolved, Map<string, FileConfig>>();

  constructor(
    private readonly notices: Notices,
    private readonly show: (path: string) => string,
    private readonly brokenLevel: Settings['broken_files'],
  ) {}

  of(path: string, taken: Taken, attributes: Attributes, repository: WorkTree | undefined): FileConfig | Skip {
    const { resolved, isSpelledOut, unlessTest, leftAlone } = taken;
    const { eol, text, filter, 'working-tree-encoding': encoding } = attributes;
    const workingEncoding = encoding && this.encodingBy(encoding);
    if (workingEncoding instanceof Skip) return leftAlone ?? workingEncoding;
    const muted: RuleId[] = [];
    // Git converts such a file itself, and could no longer add or check it out in any other encoding.
    if (encoding?.value) muted.push('charset', 'unreadable_encoding');
    const hasEnding = !leftAlone && resolved.settings.end_of_line !== undefined;
    if (hasEnding ? this.isContradicted(resolved, attributes) : taken.watchedWith) muted.push('end_of_line');
    const conversion = conversionOf(attributes, repository);
    const isAutomatic = text ? text.value === 'auto' : eol?.value === undefined;
    const convertedBy =
      conversion !== undefined && isAutomatic && repository?.isStoredWithCr(path) ? undefined : conversion;
    // What only this machine's git does is no fault of the commit's.
    if (convertedBy !== undefined && eol?.value !== 'crlf') muted.push('required_line_ending');
    const fileConfig = this.share(
      taken,
      { workingEncoding, getsCrlfOnWindows: getsCrlfOnWindows(attributes, conversion) },
      {
        muted,
        convertedBy: hasEnding && !muted.includes('end_of_line') ? convertedBy : undefined,
        isFiltered: typeof filter?.value === 'string',
        isSpelledOut,
        unlessTest,
        leftAlone,
      },
    );
    return leftAlone && brokenRulesFor(fileConfig.settings).length === 0 ? leftAlone : fileConfig;
  }

  /** A file that we cannot write is left in the index too, or its two copies would part. */
  private encodingBy({ value, text, source, line }: Attribute): WorkingEncoding | Skip | undefined {
    if (!value || namesUtf8(String(value))) return undefined;
    const encoding = value === true ? undefined : workingEncodingNamed(value);
    return (
      encoding ?? new Skip(`marked ${text} in ${this.show(source)}:${line}, an encoding that trimline cannot write`)
    );
  }

  private isContradicted({ settings, origins }: Resolved, { eol }: Attributes): boolean {
    const wanted = settings.end_of_line;
    if (eol?.value !== 'lf' && eol?.value !== 'crlf') return false;
    if (wanted === undefined || wanted === eol.value || wanted === 'auto' || wanted === 'first') return false;
    const origin = origins.get('end_of_line');
    const where = origin?.kind === 'section' ? `in ${this.show(origin.path)}:${origin.line}` : 'on the command line';
    const message = `eol=${eol.value} contradicts end_of_line = ${wanted} ${where}, so these files keep their endings`;
    this.notices.warn({ path: eol.source, line: eol.line, message });
    return true;
  }

  private settingsOf({ resolved, isNarrowed, watchedWith, leftAlone }: Taken): FileSettings {
    const watching = watchedWith && forWatching(withDefaults(watchedWith, this.brokenLevel));
    if (watching && leftAlone) return watching;
    return { ...watching, ...withDefaults(resolved, isNarrowed ? undefined : this.brokenLevel) };
  }

  private share(taken: Taken, { workingEncoding, getsCrlfOnWindows }: GitFacts, traits: Traits): FileConfig {
    const { resolved, watchedWith } = taken;
    const { muted, convertedBy, isFiltered, isSpelledOut, unlessTest, leftAlone } = traits;
    const isOrdinary = !(muted?.length || convertedBy || isFiltered || isSpelledOut || unlessTest || watchedWith);
    const key = isOrdinary
      ? String(getsCrlfOnWindows)
      : `${muted} ${convertedBy} ${isFiltered} ${isSpelledOut} ${unlessTest} ${workingEncoding?.name} ${getsCrlfOnWindows} ${!watchedWith} ${leftAlone?.reason}`;
    const variants = this.shared.get(resolved) ?? new Map<string, FileConfig>();
    let fileConfig = variants.get(key);
    if (fileConfig === undefined) {
      const settings: FileSettings = {
        ...this.settingsOf(taken),
        ...(workingEncoding && { workingEncoding }),
        ...(getsCrlfOnWindows && { getsCrlfOnWindows }),
      };
      // The prefilter takes a file for UTF-8.
      const prefilter = workingEncoding ? undefined : prefilterOf(settings);
      fileConfig = { settings, usesHouseStyle: usesHouseStyle(settings), prefilter, ...traits };
      this.shared.set(resolved, variants.set(key, fileConfig));
    }
    return fileConfig;
  }
}
