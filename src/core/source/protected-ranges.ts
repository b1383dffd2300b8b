import type { Buffer } from 'node:buffer';
import { lineStartAt, type Range, rangeAt, searchable, skipBlanks, skipBlanksBack, TAB } from '../base/bytes.js';
import { listOf, type Settings } from '../base/settings.js';
import type { Hazard, UnsafeKind } from '../base/unsafe-kinds.js';
import type { OpenBlock, Protection, RestrictionLevel, Span, Syntax } from '../languages/types.js';
import type { Scan } from './scan.js';
import type { SourceFile } from './source-file.js';

/** A kind of change that a language can object to. */
export type EditKind = 'trailing' | 'indent' | 'blank' | 'ending' | 'tabs';

export interface Restriction extends Hazard {
  readonly level: RestrictionLevel;
}

export const unsafeBecause = (reason: string | undefined, kind?: UnsafeKind): Restriction | undefined =>
  reason === undefined ? undefined : { level: 'unsafe', reason, kind };

/** Whether the settings ask for the unsafe fixes of its kind. */
export const isAllowed = ({ kind }: Hazard, { allow_fixes }: Settings): boolean =>
  kind !== undefined && allow_fixes !== undefined && listOf(allow_fixes).includes(kind);

export const stronger = (first: Restriction | undefined, second: Restriction | undefined): Restriction | undefined =>
  first === undefined || (second?.level === 'spared' && first.level !== 'spared') ? second : first;

const levelOf = (protection: Protection, kind: EditKind): RestrictionLevel | undefined =>
  kind === 'tabs' ? (protection.needsTabs ? 'spared' : undefined) : protection[kind];

/** `allowed` holds the unsafe spans whose kind the settings allow. */
type SpanIndex = Record<RestrictionLevel | 'allowed', Span[]>;

const PLAIN_TEXT: Syntax = { spans: [] };
const EMPTY_FIELD: Restriction = {
  level: 'unsafe',
  reason: 'the rows are a table, and a tab ends a field',
  kind: 'field',
};

/** Asks a window's language what it forbids. The scanner runs at the first question, so clean files never pay. */
export class ProtectedRanges {
  private knownEnding: { wanted: string; restriction: Restriction | undefined } | undefined;
  private readonly indexes: Partial<Record<EditKind, SpanIndex>> = {};
  private knownOpeners: string | undefined;
  private readonly file: SourceFile;
  private readonly text: Buffer;

  constructor(private readonly scan: Scan) {
    this.file = scan.file;
    this.text = scan.text;
  }

  /** Why no line's indentation is a finding, where that is known without a scan. */
  get againstAllIndents(): Restriction | undefined {
    const { language, settings } = this.file;
    const isSpared = language?.isIndentedWithSpaces && settings.indent_style !== 'space';
    return isSpared ? { level: 'spared', reason: `${language.name} is indented with spaces` } : undefined;
  }

  get syntax(): Syntax {
    const { language, unscannable: reason } = this.file;
    if (language?.load === undefined) return PLAIN_TEXT;
    if (reason === undefined) return this.scan.syntax;
    const protection: Protection = { reason, trailing: 'unsafe', indent: 'unsafe', blank: 'unsafe' };
    const spans = [{ start: 0, end: this.text.length, protection }];
    return { spans, addingFinalNewline: protection, removingFinalNewline: protection };
  }

  /** What the next window begins inside of. Only the scanner of unknown types carries anything over. */
  get stillOpen(): OpenBlock | undefined {
    return this.file.language?.kind === 'unknown' ? this.syntax.stillOpen : undefined;
  }

  against(kind: EditKind, offset: number): Restriction | undefined {
    const isField = kind === 'trailing' && this.file.isTable && this.holdsTab(offset);
    if (isField && !isAllowed(EMPTY_FIELD, this.file.settings)) return EMPTY_FIELD;
    if (this.file.language?.load === undefined) return undefined;
    if (kind === 'indent' && this.againstAllIndents) return this.againstAllIndents;
    const { spared, unsafe, allowed } = this.indexOf(kind);
    const span = rangeAt(spared, offset) ?? rangeAt(unsafe, offset);
    if (!span && kind === 'trailing' && rangeAt(allowed, offset)) return this.againstAllowedTrim(offset);
    const level = span && levelOf(span.protection, kind);
    return span && level ? { level, reason: span.protection.reason, kind: span.protection.kind } : undefined;
  }

  /** Sorted ranges in which `against` is sure to spare every such edit. */
  sparing(kind: 'trailing' | 'indent'): readonly Range[] {
    if (kind === 'indent' && this.againstAllIndents) return [{ start: 0, end: this.text.length }];
    return kind === 'trailing' && this.file.isTable ? [] : this.indexOf(kind).spared;
  }

  get restrictsEndings(): boolean {
    const { spared, unsafe } = this.indexOf('ending');
    return spared.length + unsafe.length > 0;
  }

  /** Why the endings cannot become `wanted`: converting all but those inside a value would leave the file mixed. */
  againstEnding(wanted: string): Restriction | undefined {
    if (!this.restrictsEndings) return undefined;
    if (this.knownEnding?.wanted !== wanted) this.knownEnding = { wanted, restriction: this.findKeptEnding(wanted) };
    return this.knownEnding.restriction;
  }

  private findKeptEnding(wanted: string): Restriction | undefined {
    for (const { 0: run, index } of this.text.toString('latin1').matchAll(/\r+\n?|\n/g)) {
      const restriction = (run.endsWith('\n') ? run : '\r') === wanted ? undefined : this.against('ending', index);
      if (restriction?.level === 'unsafe') return restriction;
    }
    return undefined;
  }

  get refusesIndents(): Syntax['refusesIndents'] {
    return this.againstAllIndents ? undefined : this.syntax.refusesIndents;
  }

  /** To allow a kind of fix is to let a value lose its blanks, and not to let the syntax around it change. */
  private againstAllowedTrim(offset: number): Restriction | undefined {
    const { text, separator } = this.scan;
    const start = lineStartAt(text, offset, separator);
    const content = text.toString('latin1', skipBlanks(text, start, offset), skipBlanksBack(text, start, offset));
    if (content.endsWith('\\') || (content.endsWith('`') && this.file.type.name === 'PowerShell'))
      return unsafeBecause('after an escape character');
    this.knownOpeners ??= text.toString('latin1').match(/<<.*/g)?.join('\n') ?? '';
    const mayClose = content !== '' && this.knownOpeners.includes(content);
    return unsafeBecause(mayClose ? 'the line might then end its heredoc' : undefined);
  }

  private holdsTab(blanks: number): boolean {
    return this.text.subarray(blanks, skipBlanks(this.text, blanks, this.text.length)).includes(TAB);
  }

  /** Spans may overlap, so an allowed one is kept apart, where it can hide no other. */
  private indexOf(kind: EditKind): SpanIndex {
    const placeOf = (protection: Protection): keyof SpanIndex | undefined => {
      const level = levelOf(protection, kind);
      return level === 'unsafe' && isAllowed(protection, this.file.settings) ? 'allowed' : level;
    };
    const spansIn = (place: keyof SpanIndex): Span[] =>
      searchable(this.syntax.spans.filter(({ protection }) => placeOf(protection) === place));
    this.indexes[kind] ??= {
      spared: spansIn('spared'),
      unsafe: spansIn('unsafe'),
      allowed: this.file.settings.allow_fixes ? spansIn('allowed') : [],
    };
    return this.indexes[kind];
  }
}
