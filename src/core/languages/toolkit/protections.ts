import type { Protection, Span, Syntax } from '../types.js';

/** Text that is a value: its indentation and blank lines are content, its trailing whitespace probably a slip. */
export const content = (reason: string): Protection => ({
  reason,
  trailing: 'unsafe',
  indent: 'spared',
  blank: 'spared',
});

/** For languages that do not normalise the line endings of a value. */
export const keepingEndings = (protection: Protection): Protection => ({ ...protection, ending: 'unsafe' });

export const STRING = content('inside a multi-line string');
export const HEREDOC = content('inside a heredoc');
export const VERBATIM_STRING = keepingEndings(STRING);
export const AFTER_ESCAPE: Protection = { reason: 'after an escape character', trailing: 'unsafe' };
export const ENDS_CONTINUATION: Protection = { reason: 'the end of a continued line', blank: 'spared' };
/** Forbids nothing: it tells a language whose indentation is syntax which lines hold no code. */
export const COMMENT: Protection = { reason: 'a comment' };
export const LOST: Protection = {
  reason: 'after a string, comment or block that never ends',
  trailing: 'unsafe',
  indent: 'unsafe',
  blank: 'unsafe',
};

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
