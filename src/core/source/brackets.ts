import type { Buffer } from 'node:buffer';
import { BACKSLASH, CR, isBlank, isContinuation, LF, TAB } from '../base/bytes.js';

interface Bracket {
  readonly closer: number;
  /** Where the text after it starts, from 0; -1 where its line has none. */
  column: number;
}

export type OpenBrackets = readonly Bracket[];
export const NO_BRACKETS: OpenBrackets = [];

const MAX_DEPTH = 64;
const HASH = 0x23;

enum Kind {
  Other,
  Opener,
  Closer,
  Quote,
}

const KINDS = new Uint8Array(256);
for (const [characters, kind] of [
  ['([{', Kind.Opener],
  [')]}', Kind.Closer],
  ['"\'', Kind.Quote],
] as const) {
  for (const character of characters) KINDS[character.charCodeAt(0)] = kind;
}

const closerOf = (opener: number): number => (opener === 0x28 ? opener + 1 : opener + 2);

/**
 * Follows which brackets are open, to tell alignment from indentation. An unindented line starts afresh, so a stray
 * bracket misleads only briefly, and only the lines since the last such line are ever read.
 */
export class Brackets {
  private open: Bracket[];
  private offset = 0;

  constructor(
    private readonly text: Buffer,
    private readonly separator: number,
    private readonly tabWidth: number,
    private readonly isUtf8: boolean,
    private readonly inherited: OpenBrackets,
  ) {
    this.open = [...inherited];
  }

  /** Whether text at `column` of the line at `lineStart` lines up with the text after an open bracket. */
  aligns(lineStart: number, column: number): boolean {
    return this.openAt(lineStart).some((bracket) => bracket.column === column);
  }

  openAt(lineStart: number): OpenBrackets {
    const { text, separator } = this;
    if (lineStart < this.offset) {
      this.offset = 0;
      this.open = [...this.inherited];
    }
    let from = Math.max(lineStart - 1, this.offset);
    while (from > this.offset && !(text[from - 1] === separator && this.startsAfresh(from))) from--;
    while (from < lineStart) from = this.readLine(from);
    this.offset = lineStart;
    return this.open;
  }

  /** A preprocessor line or a comment can stand at the margin in the middle of an argument list. */
  private startsAfresh(lineStart: number): boolean {
    return this.text[lineStart] > 0x20 && this.text[lineStart] !== HASH;
  }

  /** The offset of the quote that closes the one at `start` on its line, or -1. */
  private closingQuote(start: number): number {
    const { text, separator } = this;
    let at = start + 1;
    for (; at < text.length && text[at] !== separator; at++) {
      if (text[at] === text[start]) return at;
      if (text[at] === BACKSLASH && text[at + 1] !== separator) at++;
    }
    return -1;
  }

  private readLine(start: number): number {
    const { text, separator, tabWidth, isUtf8, open } = this;
    if (this.startsAfresh(start)) open.length = 0;
    let column = 0;
    let awaitsText = false;
    let quotedThrough = -1;
    let at = start;
    for (; at < text.length && text[at] !== separator; at++) {
      const byte = text[at];
      if (awaitsText && !isBlank(byte) && byte !== CR && byte !== LF) {
        open[open.length - 1].column = column;
        awaitsText = false;
      }
      const kind = at > quotedThrough ? KINDS[byte] : Kind.Other;
      if (kind === Kind.Opener) {
        if (open.push({ closer: closerOf(byte), column: -1 }) > MAX_DEPTH) open.shift();
        awaitsText = true;
      } else if (kind === Kind.Closer) {
        let depth = open.length - 1;
        while (depth >= 0 && open[depth].closer !== byte) depth--;
        while (depth >= 0 && open.length > depth) open.pop();
      } else if (kind === Kind.Quote && text[at - 1] !== BACKSLASH) {
        // An apostrophe that never closes quotes nothing.
        quotedThrough = Math.max(this.closingQuote(at), at);
      }
      if (byte === TAB) column += tabWidth - (column % tabWidth);
      else if (!(isUtf8 && isContinuation(byte))) column++;
    }
    return at + 1;
  }
}
