import type { Buffer } from 'node:buffer';
import { CR, LF, type Line, type Range } from '../base/bytes.js';
import { displayTabWidth, type Settings } from '../base/settings.js';
import { countByte, type LineQuery, Mark, pickLines, survey } from '../simd/index.js';
import { Brackets, NO_BRACKETS, type OpenBrackets } from './brackets.js';
import { Directives, NO_DIRECTIVES, type OpenDirectives } from './directives.js';
import { Guards } from './protected-ranges.js';
import type { FileFacts } from './source-file.js';

/** All that a window needs to know of the windows before it. */
export interface Carry {
  readonly isFirst: boolean;
  readonly line: number;
  readonly directives: OpenDirectives;
  readonly brackets: OpenBrackets;
}

export const FIRST_CARRY: Carry = { isFirst: true, line: 1, directives: NO_DIRECTIVES, brackets: NO_BRACKETS };

/** A window and its place in the file. */
export interface Frame {
  readonly file: FileFacts;
  readonly carry: Carry;
  readonly isLast: boolean;
  /** The text is Unicode, and not bytes of an unknown encoding. */
  readonly isUtf8: boolean;
  /** Its endings may have been converted to CR by now. */
  readonly mayUseCr: boolean;
  /** The byte ranges that the rules for lines keep to, if not all. */
  readonly scope: readonly Range[] | undefined;
}

/** One window of text as the rules see it: usually a whole file, and always whole lines. */
export class Page {
  readonly file: FileFacts;
  readonly settings: Settings;
  readonly marks: number;
  readonly separator: number;
  private knownGuards: Guards | undefined;
  private knownDirectives: Directives | undefined;
  private knownBrackets: Brackets | undefined;

  constructor(
    readonly text: Buffer,
    readonly frame: Frame,
  ) {
    this.file = frame.file;
    this.settings = frame.file.settings;
    const { head, marks, census } = frame.file.profile;
    this.marks = text === head && census === undefined ? marks : survey(text);
    this.separator = frame.mayUseCr && this.marks & Mark.CarriageReturn && !text.includes(LF) ? CR : LF;
  }

  get isWhole(): boolean {
    return this.frame.carry.isFirst && this.frame.isLast;
  }

  /** The ending that a fix inserts here. A CR would end no line while the page holds an LF. */
  get newline(): string {
    return this.file.newline === '\r' && this.separator === LF && this.text.includes(LF) ? '\n' : this.file.newline;
  }

  get guards(): Guards {
    this.knownGuards ??= new Guards(this.file, this.text, this.separator);
    return this.knownGuards;
  }

  get directives(): Directives {
    this.knownDirectives ??= new Directives(this.text, this.separator, this.frame.carry.directives);
    return this.knownDirectives;
  }

  get brackets(): Brackets {
    const { text, separator, settings, frame } = this;
    this.knownBrackets ??= new Brackets(text, separator, displayTabWidth(settings), frame.isUtf8, frame.carry.brackets);
    return this.knownBrackets;
  }

  /** Visits the lines that the kernel picks. The line object is reused. */
  lines(query: LineQuery, visit: (line: Line) => void): void {
    const { text, separator } = this;
    const endsInJoin = !this.frame.isLast && text.at(-1) !== separator;
    if (!endsInJoin) {
      pickLines(text, separator, query, visit);
      return;
    }
    // `condense` has joined the last line to the next window with a space, which stands in for its ending.
    pickLines(text, separator, query, (line) => visit(line.end < text.length ? line : { ...line, end: line.end - 1 }));
  }

  nextCarry(): Carry {
    const { indent_style, strict_indent_size } = this.settings;
    return {
      isFirst: false,
      line: this.frame.carry.line + countByte(this.text, this.separator),
      directives: this.directives.stillOpen(),
      brackets: indent_style === 'tab' || strict_indent_size ? this.brackets.openAt(this.text.length) : NO_BRACKETS,
    };
  }
}
