import type { Buffer } from 'node:buffer';
import { CR, rangeAt, searchable } from './bytes.js';
import type { FileFacts } from './file-facts.js';
import { tabWidthOf } from './settings.js';
import type { Guard, Protection, Span, Syntax } from './syntax/types.js';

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

const PLAIN_TEXT: Syntax = { spans: [] };

/** Asks a window's language what it forbids. The scanner runs at the first question, so clean files never pay. */
export class Guards {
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
    const { spared, unsafe } = this.indexOf(change);
    const span = rangeAt(spared, offset) ?? rangeAt(unsafe, offset);
    const guard = span && guardOf(span.protection, change);
    return span && guard ? { guard, reason: span.protection.reason } : undefined;
  }

  objectsAnywhere(change: Change): boolean {
    const { spared, unsafe } = this.indexOf(change);
    return spared.length + unsafe.length > 0;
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
    return language.load()(this.separator === CR ? text.replaceAll('\r', '\n') : text, options);
  }
}
