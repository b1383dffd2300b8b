import type { Buffer } from 'node:buffer';
import { CR, ENDINGS, LF, type Line, type Range } from '../base/bytes.js';
import { displayTabWidth, type Settings } from '../base/settings.js';
import type { OpenBlock } from '../languages/types.js';
import { ContentFlags, contentFlagsOf, countByte } from '../simd/index.js';
import { bracketsAfter, type FilterQuery, type Layout, pickLines } from '../simd/spans.js';
import { Directives, NO_DIRECTIVES, type OpenDirectives } from './directives.js';
import { FileBytes, type Storage } from './file-edits.js';
import { LineMarker } from './line-marker.js';
import { Locator } from './locator.js';
import { ProtectedRanges } from './protected-ranges.js';
import { Scan } from './scan.js';
import type { SourceFile } from './source-file.js';
import { Tokens } from './tokens.js';

/** All that a window needs to know of the windows before it. */
export interface WindowState {
  readonly isFirst: boolean;
  readonly line: number;
  /** How many bytes of the file lie between its BOM and the window. Kept only for `Detail.edits`. */
  readonly offset?: number;
  readonly directives: OpenDirectives;
  readonly brackets?: Layout['brackets'];
  readonly open?: OpenBlock;
}

export const FIRST_STATE: WindowState = { isFirst: true, line: 1, directives: NO_DIRECTIVES };

/** What the pipeline tells a window, beside its text. */
export interface WindowOptions {
  readonly file: SourceFile;
  readonly state: WindowState;
  readonly isLast: boolean;
  readonly isUtf8: boolean;
  /** Its endings may have been converted to CR by now. */
  readonly mayUseCr?: boolean;
  readonly scope?: readonly Range[];
  readonly storage?: Storage;
}

/** One window of text as the rules see it: usually a whole file, and always whole lines. */
export class SourceWindow {
  readonly file: SourceFile;
  readonly settings: Settings;
  readonly state: WindowState;
  readonly isLast: boolean;
  /** The text is Unicode, and not bytes of an unknown encoding. */
  readonly isUtf8: boolean;
  /** The byte ranges that the rules for lines keep to, if not all. */
  readonly scope: readonly Range[] | undefined;
  readonly flags: number;
  readonly separator: number;
  readonly scan: Scan;
  readonly protectedRanges: ProtectedRanges;
  readonly tokens: Tokens;
  private readonly storage: Storage;
  private knownMarker: LineMarker | undefined;
  private knownDirectives: Directives | undefined;

  constructor(
    readonly text: Buffer,
    { file, state, isLast, isUtf8, mayUseCr, scope, storage = {} }: WindowOptions,
  ) {
    this.file = file;
    this.settings = file.settings;
    this.state = state;
    this.isLast = isLast;
    this.isUtf8 = isUtf8;
    this.scope = scope;
    this.storage = storage;
    const { head, flags, endingCounts } = file.profile;
    this.flags = text.length === 0 ? 0 : text === head && endingCounts === undefined ? flags : contentFlagsOf(text);
    this.separator = mayUseCr && this.flags & ContentFlags.CarriageReturn && !text.includes(LF) ? CR : LF;
    this.scan = new Scan(file, text, this.separator, this.isWhole ? undefined : state);
    this.protectedRanges = new ProtectedRanges(this.scan);
    this.tokens = new Tokens(this.scan);
  }

  get isWhole(): boolean {
    return this.state.isFirst && this.isLast;
  }

  /** The ending that a fix inserts here. A CR would end no line while the window holds an LF. */
  get newline(): string {
    const { newline, options, commonEnding } = this.file;
    // An ending inside a value keeps all of the file's endings as they are.
    if (!options.unsafe && this.protectedRanges.againstEnding(newline)) return ENDINGS[commonEnding];
    return newline === '\r' && this.separator === LF && this.text.includes(LF) ? '\n' : newline;
  }

  get directives(): Directives {
    this.knownDirectives ??= new Directives(this.text, this.separator, this.state.directives, this.file.ruleIds);
    return this.knownDirectives;
  }

  get locator(): Locator {
    return new Locator(this, this.state.line);
  }

  get inFile(): FileBytes {
    return new FileBytes(this.file, this.text, this.state.offset ?? 0, this.storage);
  }

  get marker(): LineMarker {
    this.knownMarker ??= new LineMarker(this.text, this.separator);
    return this.knownMarker;
  }

  /** Its lines as the kernel's searches take them. */
  get layout(): Layout {
    const { separator, settings, isLast, isUtf8, state } = this;
    // `condense` has joined the last line to the next window with a space, which stands in for its ending.
    const text = isLast || this.text.at(-1) === separator ? this.text : this.text.subarray(0, -1);
    return { text, separator, isUtf8, tabWidth: displayTabWidth(settings), brackets: state.brackets };
  }

  /** Visits the lines that the kernel picks. */
  lines(query: FilterQuery, visit: (line: Line) => void): void {
    const end = this.layout.text.length;
    pickLines(this, query, end < this.text.length ? (line) => visit(line.end > end ? { ...line, end } : line) : visit);
  }

  nextState(): WindowState {
    const { indent_style, strict_indent_size } = this.settings;
    return {
      isFirst: false,
      open: this.protectedRanges.stillOpen,
      line: this.state.line + countByte(this.text, this.separator),
      offset: this.file.options.detail?.edits ? this.inFile.end : undefined,
      directives: this.directives.stillOpen(),
      brackets: indent_style === 'tab' || strict_indent_size ? bracketsAfter(this.layout) : undefined,
    };
  }
}
