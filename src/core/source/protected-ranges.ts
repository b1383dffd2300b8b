import type { Buffer } from 'node:buffer';
import { BACKSLASH, CR, isBlank, rangeAt, searchable, skipBlanks } from '../base/bytes.js';
import { tabWidthOf } from '../base/settings.js';
import type { Guard, Language, Protection, Scanner, Span, Syntax } from '../languages/types.js';
import { contains } from '../simd/index.js';
import type { FileFacts } from './source-file.js';

/** A kind of change that a language can object to. */
export type Change = 'trailing' | 'indent' | 'blank' | 'ending' | 'tabs';

export interface Objection {
  readonly guard: Guard;
  readonly reason: string;
}

export const unsafeBecause = (reason: string | undefined): Objection | undefined =>
  reason === undefined ? undefined : { guard: 'unsafe', reason };

export const stronger = (first: Objection | undefined, second: Objection | undefined): Objection | undefined =>
  first === undefined || (second?.guard === 'spared' && first.guard !== 'spared') ? second : first;

const guardOf = (protection: Protection, change: Change): Guard | undefined =>
  change === 'tabs' ? (protection.needsTabs ? 'spared' : undefined) : protection[change];

const scanners = new Map<Language, Scanner>();

const PLAIN_TEXT: Syntax = { spans: [] };

/** Asks a window's language what it forbids. The scanner runs at the first question, so clean files never pay. */
export class Guards {
  private knownLineLocal: boolean | undefined;
  private scanned: Syntax | undefined;
  private readonly indexes: Partial<Record<Change, Record<Guard, Span[]>>> = {};

  constructor(
    private readonly file: FileFacts,
    private readonly text: Buffer,
    private readonly separator: number,
  ) {}

  get syntax(): Syntax {
    this.scanned ??= this.scan();
    return this.scanned;
  }

  against(change: Change, offset: number): Objection | undefined {
    if (this.isLineLocal && (change === 'tabs' || change === 'ending' || !this.isContinued(offset))) return undefined;
    const { spared, unsafe } = this.indexOf(change);
    const span = rangeAt(spared, offset) ?? rangeAt(unsafe, offset);
    const guard = span && guardOf(span.protection, change);
    return span && guard ? { guard, reason: span.protection.reason } : undefined;
  }

  get objectsToEndings(): boolean {
    if (this.isLineLocal) return false;
    const { spared, unsafe } = this.indexOf('ending');
    return spared.length + unsafe.length > 0;
  }

  get refusesIndents(): Syntax['refusesIndents'] {
    return this.isLineLocal ? undefined : this.syntax.refusesIndents;
  }

  /** Nothing but a backslash makes one line of this text bear on another. */
  private get isLineLocal(): boolean {
    if (this.knownLineLocal === undefined) {
      const opener = this.file.unscannable ? undefined : this.file.language?.rawStringOpener;
      this.knownLineLocal = opener !== undefined && !contains(this.text, opener);
    }
    return this.knownLineLocal;
  }

  /** Whether a backslash comes before the whitespace at `offset`, or ends the line above. */
  private isContinued(offset: number): boolean {
    const { text, separator } = this;
    let at = offset;
    while (at > 0 && text[at - 1] !== separator && text[at - 1] !== BACKSLASH) at--;
    if (text[at - 1] === BACKSLASH && skipBlanks(text, at, offset) === offset) return true;
    while (at > 0 && text[at - 1] !== separator) at--;
    for (at -= 2; at >= 0 && text[at] !== separator && (isBlank(text[at]) || text[at] === CR); ) at--;
    return text[at] === BACKSLASH;
  }

  private indexOf(change: Change): Record<Guard, Span[]> {
    const spansWith = (guard: Guard): Span[] =>
      searchable(this.syntax.spans.filter(({ protection }) => guardOf(protection, change) === guard));
    this.indexes[change] ??= { spared: spansWith('spared'), unsafe: spansWith('unsafe') };
    return this.indexes[change];
  }

  private scan(): Syntax {
    const { language, settings, unscannable: reason } = this.file;
    if (language === undefined) return PLAIN_TEXT;
    if (reason !== undefined) {
      const protection: Protection = { reason, trailing: 'unsafe', indent: 'unsafe', blank: 'unsafe' };
      const spans = [{ start: 0, end: this.text.length, protection }];
      return { spans, addingFinalNewline: reason, removingFinalNewline: reason };
    }
    const text = this.text.toString('latin1');
    const options = { indentStyle: settings.indent_style, tabWidth: tabWidthOf(settings) };
    const scanner = scanners.get(language) ?? language.load();
    scanners.set(language, scanner);
    return scanner(this.separator === CR ? text.replaceAll('\r', '\n') : text, options);
  }
}
