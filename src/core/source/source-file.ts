import { CR, ENDINGS, type Ending, isAllWhitespace, LF } from '../base/bytes.js';
import { describeSize, LISTED_EDITS, SCAN_LIMIT } from '../base/limits.js';
import { fileNameOf, type LintOptions } from '../base/lint-options.js';
import type { FileSettings, GitEnding, PropertyName, RuleId, Settings } from '../base/settings.js';
import { firstChunk, type Source } from '../base/source.js';
import { BOMS, encodingByBom } from '../encoding/bom.js';
import { type Profile, textOf } from '../encoding/profile.js';
import { isTable } from '../languages/detection/tab-separated.js';
import { detectLanguage } from '../languages/index.js';
import type { Detection, Language } from '../languages/types.js';
import { ContentFlags, countByte } from '../simd/index.js';
import { disabledInFile } from './directives.js';
import { windowsOf } from './window-splitter.js';

/** How much of a file may tell its type. */
const OPENING_REACH = 4096;

function openingOf(head: Profile['head']): string {
  const opening = head.toString('latin1', 0, OPENING_REACH);
  return opening.includes('\r') ? opening.replace(/\r(?!\n)/g, '\n') : opening;
}

/** A file's type and what chose it, whether or not protection is on. */
export const detectionAt = (path: string | undefined, head: Profile['head'], settings: Settings): Detection =>
  detectLanguage(fileNameOf(path), openingOf(head), settings.language);

/** It opens with a `#!` line that the system can start, as Rust's `#![` is not. */
export const hasShebang = (head: Profile['head']): boolean =>
  head[0] === 0x23 && /^#![ \t]*\//.test(head.toString('latin1', 0, 16));

/** The profile's head without a profile, for a text that is not UTF-16. */
export function headOf(source: Source): Profile['head'] {
  const first = firstChunk(source);
  return encodingByBom(first) === 'utf-8' ? first.subarray(BOMS['utf-8'].length) : first;
}

/** `SourceFile.neededEnding`, from the start of the source alone. */
export function neededEndingOf(path: string, source: Source, settings: Settings): GitEnding | undefined {
  const head = headOf(source);
  return hasShebang(head) ? 'lf' : detectionAt(path, head, settings).language.needsEnding;
}

/** The language whose whitespace is spared: none where protection is off. */
export const languageAt = (
  path: string | undefined,
  head: Profile['head'],
  settings: Settings,
): Language | undefined => (settings.protect === false ? undefined : detectionAt(path, head, settings).language);

/** Its scanner cannot judge a part of a text. */
export const needsWholeText = (language: Language | undefined): boolean =>
  language?.load !== undefined && !language.worksInWindows;

/** What holds for a file as a whole, whichever window is being judged. Each fact is worked out on first use. */
export class SourceFile {
  readonly settings: FileSettings;
  /** A lone CR ends a line only in a file with no LF. */
  readonly isCrOnly: boolean;
  private knownType: Language | undefined;
  private knownTable: boolean | undefined;
  private disabled: readonly RuleId[] | undefined;
  private knownEndings: number | undefined;
  private knownNewline: string | undefined;

  constructor(
    readonly source: Source,
    readonly profile: Profile,
    readonly options: LintOptions,
    /** The rules that a directive can name. */
    readonly ruleIds: readonly RuleId[],
  ) {
    this.settings = options.settings;
    this.isCrOnly = profile.endingCounts !== undefined && profile.endingCounts.lf === 0 && profile.endingCounts.cr > 0;
  }

  get name(): string {
    return fileNameOf(this.options.path);
  }

  get separator(): number {
    return this.isCrOnly ? CR : LF;
  }

  /** All of its text, in pieces that end with a line. */
  textWindows(): Iterable<Buffer> {
    return windowsOf(textOf(this.source, this.profile), this.separator);
  }

  get isProtected(): boolean {
    return this.settings.protect !== false;
  }

  /** A described language, plain text or the unknown type. */
  get type(): Language {
    this.knownType ??= detectionAt(this.options.path, this.profile.head, this.settings).language;
    return this.knownType;
  }

  /** The type whose whitespace is spared: none where protection is off. */
  get language(): Language | undefined {
    return this.isProtected ? this.type : undefined;
  }

  get hasShebang(): boolean {
    return hasShebang(this.profile.head);
  }

  /** Its readers need a BOM to read some of its characters. */
  get losesTextWithoutBom(): boolean {
    return (this.profile.flags & ContentFlags.NonAscii) !== 0 && this.type.readers?.goByBom === 'all';
  }

  /** The profile's head is all of its text. */
  get isInHand(): boolean {
    const { wide, head, bomLength } = this.profile;
    return !wide && head.length + bomLength === this.source.size;
  }

  /** A report wants an edit for each wrong ending, and there are not too many. */
  get listsEachEnding(): boolean {
    if (!this.options.detail?.edits) return false;
    const { endingCounts: counts, head } = this.profile;
    this.knownEndings ??= counts ? counts.lf + counts.cr - counts.crlf : countByte(head, LF);
    return this.knownEndings <= LISTED_EDITS;
  }

  /** Whether what its type needs outranks the property. */
  yieldsToType(name: PropertyName): boolean {
    return this.isProtected && (this.settings[name] === 'auto' || this.settings.broad?.includes(name) === true);
  }

  /** No language describes it, and its rows are fields between tabs. */
  get isTable(): boolean {
    this.knownTable ??= this.language?.kind !== undefined && isTable(openingOf(this.profile.head));
    return this.knownTable;
  }

  /** Why the file's language cannot be scanned, which makes its fixes unsafe. */
  get unscannable(): string | undefined {
    if (this.source.size <= SCAN_LIMIT || !needsWholeText(this.language)) return undefined;
    return `${this.type.name} is scanned only up to ${describeSize(SCAN_LIMIT)}`;
  }

  /** Its scanner gets the text in one piece. That of unknown types can do without, but sees more that way. */
  get needsWholeScan(): boolean {
    return this.source.size <= SCAN_LIMIT && (needsWholeText(this.language) || this.language?.kind === 'unknown');
  }

  isOff(rule: RuleId): boolean {
    this.disabled ??= disabledInFile(this.profile.head, this.separator, this.ruleIds);
    return this.disabled.includes(rule) || this.options.muted?.includes(rule) === true;
  }

  /** Nobody knows where the characters of a truncated UTF-16 file really begin, so it is only reported. */
  isFixable(rule: RuleId): boolean {
    return !this.profile.isTruncated && !this.options.reportOnly?.includes(rule);
  }

  /** The only rule that may touch the file, where it is empty or blank and a rule for such files is on. */
  get soleRule(): 'empty_files' | 'blank_files' | undefined {
    const { empty_files, blank_files } = this.settings;
    if (this.source.size === this.profile.bomLength) return empty_files && 'empty_files';
    if (blank_files === undefined || !Number.isFinite(this.source.size)) return undefined;
    if (!isAllWhitespace(this.profile.head)) return undefined;
    for (const text of textOf(this.source, this.profile)) if (!isAllWhitespace(text)) return undefined;
    return 'blank_files';
  }

  get commonEnding(): Ending {
    if (this.isCrOnly) return 'cr';
    const { endingCounts } = this.profile;
    return endingCounts !== undefined && endingCounts.crlf > endingCounts.lf - endingCounts.crlf ? 'crlf' : 'lf';
  }

  /** The ending without which it does not work. */
  get neededEnding(): GitEnding | undefined {
    return this.hasShebang ? 'lf' : this.type.needsEnding;
  }

  /** The config asks for an ending that breaks it, and has the last word. */
  get ordersOtherEnding(): boolean {
    const asked = this.askedEnding;
    return asked !== undefined && asked !== this.neededEnding && !this.yieldsToType('end_of_line');
  }

  /** A broad section or `auto` asks for one ending and its type for another. It has one of the two, and passes. */
  get mayHaveEitherEnding(): boolean {
    const { endingCounts: counts } = this.profile;
    const isUniform =
      !counts || counts.cr === 0 || counts.lf === 0 || (counts.cr === counts.crlf && counts.lf === counts.crlf);
    return isUniform && this.isEndingOutranked && [this.askedEnding, this.neededEnding].includes(this.commonEnding);
  }

  get targetEnding(): Ending | undefined {
    if (!this.isEndingOutranked) return this.askedEnding;
    return this.mayHaveEitherEnding ? this.commonEnding : this.neededEnding;
  }

  get isEndingOutranked(): boolean {
    const asked = this.askedEnding;
    return asked !== undefined && this.yieldsToType('end_of_line') && asked !== (this.neededEnding ?? asked);
  }

  private get askedEnding(): Ending | undefined {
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
      if (language && !language.kind) return `${language.name} tools may not read CR as a line ending`;
      if (profile.endingCounts && profile.endingCounts.cr > profile.endingCounts.crlf)
        return 'a CR inside a line would end it';
    }
    return this.unscannable;
  }

  /** The ending that a fix inserts: the configured one, unless the file's other endings have to stay. */
  get newline(): string {
    if (this.knownNewline === undefined) {
      const isConverted = this.isFixable('end_of_line') && (this.options.unsafe || !this.endingHazard);
      const hasNoEndings = this.profile.head.indexOf(LF) < 0 && !this.isCrOnly && !this.endingHazard;
      const followsTarget = (isConverted || hasNoEndings) && !this.isOff('end_of_line');
      this.knownNewline = ENDINGS[(followsTarget && this.targetEnding) || this.commonEnding];
    }
    return this.knownNewline;
  }
}
