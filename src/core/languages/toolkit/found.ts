import type { Protection, Span, Syntax } from '../types.js';

export const NOTHING: Syntax = { spans: [] };

/** Collects what a scanner finds. */
export class Found implements Syntax {
  readonly spans: Span[] = [];
  addingFinalNewline?: string;
  removingFinalNewline?: string;
  refusesIndents?: Syntax['refusesIndents'];

  constructor(readonly text: string) {}

  add(start: number, end: number, protection: Protection): void {
    if (start < end) this.spans.push({ start, end: Math.min(end, this.text.length), protection });
  }

  /** For a value whose whitespace is at risk only where it spans lines. */
  addIfMultiline(start: number, end: number, protection: Protection): void {
    if (this.text.slice(start, end).includes('\n')) this.add(start, end, protection);
  }

  /** The rest of the file is protected, its final newline included. */
  addRest(start: number, protection: Protection): void {
    if (start < this.text.length) this.add(start, this.text.length, protection);
    this.pinFinalNewline(protection.reason);
  }

  pinFinalNewline(reason: string): void {
    this.addingFinalNewline = reason;
    this.removingFinalNewline = reason;
  }

  /** Takes over the spans of another language's scan of the text that begins at `offset`. */
  embed(syntax: Syntax, offset: number): void {
    for (const span of syntax.spans) this.add(span.start + offset, span.end + offset, span.protection);
  }
}
