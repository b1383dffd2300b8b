import { CR, ENDINGS, type Ending, isAllWhitespace, LF } from '../base/bytes.js';
import { describeSize, SCAN_LIMIT } from '../base/limits.js';
import { fileNameOf, type Job, type Source } from '../base/lint-options.js';
import type { RuleId, Settings } from '../base/settings.js';
import { type Profile, profileOf, textOf } from '../encoding/profile.js';
import { languageOf } from '../languages/index.js';
import type { Language } from '../languages/types.js';
import { disabledInFile } from './directives.js';

const FIRST_LINE_REACH = 200;

/** The language whose whitespace is spared: none where protection is off. */
export function languageAt(path: string | undefined, head: Profile['head'], settings: Settings): Language | undefined {
  if (settings.protect === false) return undefined;
  const opening = head.toString('latin1', 0, FIRST_LINE_REACH);
  const end = opening.search(/[\r\n]/);
  return languageOf(fileNameOf(path), end < 0 ? opening : opening.slice(0, end));
}

/** What holds for a file as a whole, whichever window is being judged. Each fact is worked out on first use. */
export class FileFacts {
  readonly settings: Settings;
  /** A lone CR ends a line only in a file with no LF. */
  readonly isCrOnly: boolean;
  private knownLanguage: Language | undefined | null = null;
  private disabled: readonly RuleId[] | undefined;
  private knownNewline: string | undefined;

  constructor(
    readonly source: Source,
    readonly profile: Profile,
    readonly job: Job,
  ) {
    this.settings = job.settings;
    this.isCrOnly = profile.census !== undefined && profile.census.lf === 0 && profile.census.cr > 0;
  }

  get name(): string {
    return fileNameOf(this.job.path);
  }

  get separator(): number {
    return this.isCrOnly ? CR : LF;
  }

  get isProtected(): boolean {
    return this.settings.protect !== false;
  }

  get language(): Language | undefined {
    if (this.knownLanguage === null) {
      this.knownLanguage = languageAt(this.job.path, this.profile.head, this.settings);
    }
    return this.knownLanguage;
  }

  /** Why the file's language cannot be scanned, which makes its fixes unsafe. */
  get unscannable(): string | undefined {
    if (this.source.size <= SCAN_LIMIT || this.language === undefined || this.language.lineByLine) return undefined;
    return `${this.language.name} is scanned only up to ${describeSize(SCAN_LIMIT)}`;
  }

  isOff(rule: RuleId): boolean {
    this.disabled ??= [...disabledInFile(this.profile.head, this.separator), ...(this.job.muted ?? [])];
    return this.disabled.includes(rule);
  }

  /** Nobody knows where the characters of a truncated UTF-16 file really begin, so it is only reported. */
  isFixable(rule: RuleId): boolean {
    return !this.profile.isTruncated && !this.job.reportOnly?.includes(rule);
  }

  /** The rule that takes an empty or blank file for itself, so that no other touches it. */
  get claimant(): 'empty_files' | 'blank_files' | undefined {
    const { empty_files, blank_files } = this.settings;
    if (this.source.size === this.profile.bomLength) return empty_files && 'empty_files';
    if (blank_files === undefined || !Number.isFinite(this.source.size)) return undefined;
    if (!isAllWhitespace(this.profile.head)) return undefined;
    for (const text of textOf(this.source, this.profile)) if (!isAllWhitespace(text)) return undefined;
    return 'blank_files';
  }

  get commonEnding(): Ending {
    if (this.isCrOnly) return 'cr';
    const { census } = this.profile;
    return census !== undefined && census.crlf > census.lf - census.crlf ? 'crlf' : 'lf';
  }

  get targetEnding(): Ending | undefined {
    const wanted = this.settings.end_of_line;
    if (wanted !== 'auto' && wanted !== 'first') return wanted;
    if (wanted === 'auto' || this.isCrOnly) return this.commonEnding;
    const { head } = this.profile;
    const first = head.indexOf(LF);
    return first < 0 ? this.commonEnding : head[first - 1] === CR ? 'crlf' : 'lf';
  }

  /** Why converting this file's endings to the target could change what it means. */
  get endingHazard(): string | undefined {
    if (!this.isProtected) return undefined;
    const { language, profile, targetEnding } = this;
    if (targetEnding !== 'lf' && profile.head.toString('latin1', 0, 2) === '#!') return 'a #! line must end in LF';
    if (language?.needsEnding && language.needsEnding !== targetEnding) {
      return `${language.name} needs ${language.needsEnding.toUpperCase()} endings`;
    }
    if (targetEnding === 'cr' && !this.isCrOnly) {
      if (language) return `${language.name} tools may not read CR as a line ending`;
      if (profile.census && profile.census.cr > profile.census.crlf) return 'a CR inside a line would end it';
    }
    return this.unscannable;
  }

  /** The ending that a fix inserts: the configured one, unless the file's other endings have to stay. */
  get newline(): string {
    if (this.knownNewline === undefined) {
      const isConverted = this.isFixable('end_of_line') && (this.job.unsafe || !this.endingHazard);
      const hasNoEndings = this.profile.head.indexOf(LF) < 0 && !this.isCrOnly && !this.endingHazard;
      const followsTarget = (isConverted || hasNoEndings) && !this.isOff('end_of_line');
      this.knownNewline = ENDINGS[(followsTarget && this.targetEnding) || this.commonEnding];
    }
    return this.knownNewline;
  }
}

/** The source's facts, or why it is not text. */
export function factsOf(source: Source, job: Job): FileFacts | string {
  const profile = profileOf(source, job.settings);
  return typeof profile === 'string' ? profile : new FileFacts(source, profile, job);
}
