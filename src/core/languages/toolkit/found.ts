import { bothHazards, type Hazard } from '../../base/unsafe-kinds.js';
import type { Kind, KindOptions, Protection, Span, Syntax, SyntaxFault } from '../types.js';
import { KindMap } from './kind-map.js';
import { LOST } from './protections.js';

export const NOTHING: Syntax = { spans: [] };

/** Collects what a scanner finds. */
export class Found implements Syntax {
  readonly spans: Span[] = [];
  /** Undefined unless kinds are asked for, so that `kinds?.mark(…)` then costs nothing. */
  kinds?: KindMap;
  /** Undefined along with `kinds`. */
  faults?: SyntaxFault[];
  addingFinalNewline?: Hazard;
  removingFinalNewline?: Hazard;
  refusesIndents?: Syntax['refusesIndents'];

  /** A scanner that tells kinds passes its options, and the kind of all that it does not mark. */
  constructor(
    readonly text: string,
    readonly options: KindOptions = {},
    background: Kind = 'code',
  ) {
    if (!options.recordsKinds) return;
    this.kinds = new KindMap(text, background);
    this.faults = [];
  }

  /** For reading a part that needs no protection: its kinds are kept and its spans dropped. */
  forKindsOnly(): Found {
    return Object.assign(new Found(this.text), { kinds: this.kinds });
  }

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
    this.pinFinalNewline(protection);
    if (protection.reason === LOST.reason) this.kinds?.lose(start);
    else this.kinds?.mark(start, this.text.length, 'string');
  }

  pinFinalNewline(hazard: Hazard): void {
    this.addingFinalNewline = bothHazards(hazard, this.addingFinalNewline);
    this.removingFinalNewline = bothHazards(hazard, this.removingFinalNewline);
  }

  /** Takes over another language's scan of the text that begins at `offset`. Its kinds count up to `end`, if given. */
  embed(syntax: Syntax, offset: number, end?: number): void {
    if (end !== undefined) this.kinds?.embed(syntax.kinds, offset, end);
    for (const span of syntax.spans) this.add(span.start + offset, span.end + offset, span.protection);
  }
}
