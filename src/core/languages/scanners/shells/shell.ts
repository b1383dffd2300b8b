import { guardContinuation } from '../../toolkit/continuations.js';
import { Found } from '../../toolkit/found.js';
import { afterEnding, characterEnd, isEscaped, lineFeedAt, matchAt, skipBlanks } from '../../toolkit/lines.js';
import { keepingEndings, LOST, STRING } from '../../toolkit/protections.js';
import type { KindOptions, Span, Syntax } from '../../types.js';
import { heredocAt, type Opener, readBody } from './shell-heredoc.js';
import { Words } from './shell-words.js';

/** An assignment's subscript counts as `arithmetic`. A `pattern` is a regex's group or an extended glob. */
type FrameKind = 'code' | 'quoted' | 'parameter' | 'arithmetic' | 'pattern';

const TOKENS: Readonly<Record<FrameKind, RegExp>> = {
  code: /[\\'"`#()\n]|\$[{('$[]|\[(?=[^[\]]{1,200}\]\+?=)|<<<?|=~|\]\](?<=\s\]\])|\b(?:case(?=[ \t\\])|esac(?![^\s;&|<>)\\]))/g,
  quoted: /[\\"`]|\$[{($]/g,
  parameter: /[\\'"`}]|\$[{('$]/g,
  arithmetic: /[\\'"`()[\]]|\$[{('$]|<<|#(?<=[\s(;]#)|\bcase\s/g,
  pattern: /[\\'"`()]|\$[{('$]/g,
};

const EXTENDED_GLOB = /(?:[@?*+]|(?:\S|= )!)$/;
const PATTERN_OPERATOR = /!?(?:\w{1,200}|[@*#?$!-])(?:\[[^\]\n]{0,200}\])?[#%/^,]/y;
const SPLIT_TOKEN = /\$\\\n[({'[]|<\\\n<|\(\\\n\(/y;

interface Frame {
  kind: FrameKind;
  readonly start: number;
  /** Where the text that is a value resumed after the last nested frame. */
  textStart: number;
  /** Open brackets of arithmetic or a pattern; open `case`s of code, whose patterns end in a lone parenthesis. */
  depth: number;
  /** The heredocs whose bodies begin on its next line. A subshell shares these, and a substitution has its own. */
  readonly pending: Opener[];
  readonly isInSubstitution: boolean;
  /** A `${…}` in which POSIX takes a single quote for text. */
  hasPlainQuotes?: boolean;
  /** It is read as arithmetic, and has something that would be read otherwise in a command. */
  mayBeMisread?: boolean;
}

class ShellScan {
  readonly found: Found;
  private at = 0;
  private readonly frames: Frame[] = [
    { kind: 'code', start: 0, textStart: 0, depth: 0, pending: [], isInSubstitution: false },
  ];
  /** The outermost arithmetic or pattern. Shells find its end before they parse it, so all of its text is kept. */
  private opaque: Frame | undefined;
  /** Past `=~`, until the end of its test or line. Otherwise -1. */
  private regexStart = -1;
  private readonly words: Words;
  /** Where bash ends a string that POSIX does not see. */
  private partner: { readonly at: number; readonly frame: Frame } | undefined;
  private hasCrlfInCode = false;

  constructor(
    private readonly text: string,
    options: KindOptions,
  ) {
    this.found = new Found(text, options);
    this.words = new Words(text);
  }

  run(): Syntax {
    const { text, found } = this;
    for (;;) {
      const { frame } = this;
      const match = matchAt(TOKENS[frame.kind], text, this.at);
      if (!match) break;
      this.at = match.index + match[0].length;
      if (this.partner && match.index > this.partner.at) this.lose(this.partner.frame.start);
      else if (match[0] === '\n') this.readBodies(frame);
      else if (!this.readQuoting(frame, match[0], match.index)) this.readStructure(frame, match[0], match.index);
    }
    this.endRegex(text.length);
    if (this.frames.length > 1) found.addRest(this.frames[1].start, LOST);
    if (this.hasCrlfInCode || !text.includes('\r\n')) return found;
    // The script works as it is, so a CR in a value is meant to be there.
    const keep = (span: Span): Span =>
      span.protection.indent === 'spared' ? { ...span, protection: keepingEndings(span.protection) } : span;
    return { ...found, spans: found.spans.map(keep) };
  }

  private get frame(): Frame {
    return this.frames[this.frames.length - 1];
  }

  private lose(start: number): void {
    this.found.addRest(start, LOST);
    this.at = this.text.length;
  }

  private endText({ kind, textStart }: Frame): void {
    if (kind === 'code' || kind === 'arithmetic') return;
    this.found.addIfMultiline(textStart, this.at, STRING);
    this.found.kinds?.mark(textStart, this.at, 'string');
  }

  private endRegex(end: number): void {
    if (this.regexStart >= 0) this.found.kinds?.replace(this.regexStart, end, 'code', 'regex');
    this.regexStart = -1;
  }

  private push(kind: FrameKind, start: number): void {
    const outer = this.frame;
    const isBracketed = kind === 'arithmetic' || kind === 'pattern';
    const isPartOfWord = this.isPartOfWord(start);
    this.endText(outer);
    if (kind !== 'code' && kind !== 'arithmetic') this.found.kinds?.mark(start, this.at, 'string');
    this.frames.push({
      kind,
      start,
      textStart: this.at,
      depth: isBracketed ? 1 : 0,
      pending: isPartOfWord ? [] : outer.pending,
      isInSubstitution: isPartOfWord || outer.isInSubstitution,
    });
    if (isBracketed) this.opaque ??= this.frame;
  }

  private pop(frame: Frame): void {
    this.endText(frame);
    this.frames.pop();
    const outer = this.frame;
    outer.textStart = this.at;
    if (frame.kind === 'pattern' || this.isPartOfWord(frame.start)) this.words.partEnd = this.at;
    if (frame === this.opaque) {
      this.found.addIfMultiline(frame.start + 1, this.at, STRING);
      this.opaque = undefined;
    }
    // Shells disagree on where a body is that has not begun when its substitution ends.
    if (frame.pending !== outer.pending && frame.pending.length > 0) this.lose(frame.start);
  }

  /** Whether what opens at `start` is a substitution or an array, and so no command of its own. */
  private isPartOfWord(start: number): boolean {
    return this.text[start] === '$' || /[<>=]/.test(this.text[start - 1] ?? '');
  }

  private readSimpleString(opener: string, hasEscapes: boolean): void {
    const { text } = this;
    const start = this.at;
    const close = opener.slice(-1);
    let end = text.indexOf(close, start);
    while (hasEscapes && end >= 0 && isEscaped(text, end)) end = text.indexOf(close, end + 1);
    this.at = end < 0 ? text.length : end;
    if (end < 0) this.found.addRest(start, LOST);
    else this.found.addIfMultiline(start, ++this.at, STRING);
    // Backticks hold a command, whose own quotes are not followed.
    this.found.kinds?.mark(start - opener.length, this.at, close === '`' ? 'unknown' : 'string');
  }

  /** Reads the tokens that mean the same in every frame. */
  private readQuoting(frame: Frame, token: string, start: number): boolean {
    if (token === '\\') this.readEscape(start);
    else if (token === "'" && frame.hasPlainQuotes) this.readPlainQuote(frame);
    else if (token === "$'" && frame.hasPlainQuotes && this.partner) this.readPlainQuote(frame);
    else if (token === "'") this.readSimpleString(token, false);
    else if (token === "$'" || token === '`') this.readSimpleString(token, true);
    else if (token === '"' && frame.kind === 'quoted') this.pop(frame);
    else if (token === '"') this.push('quoted', start);
    else if (token === '${') {
      this.push('parameter', start);
      const isQuoted = frame.kind === 'quoted' || frame.hasPlainQuotes;
      this.frame.hasPlainQuotes = isQuoted && !matchAt(PATTERN_OPERATOR, this.text, this.at);
    } else if (token === '$[' || (token === '[' && frame.kind === 'code')) this.push('arithmetic', start);
    else if (token === '$(') this.openParenthesis(start);
    else return token === '$$';
    return true;
  }

  /** In `"${a:-'b'}"` bash pairs the quotes and dash does not. They agree if the partner lies in the same `${…}`. */
  private readPlainQuote(frame: Frame): void {
    if (this.partner === undefined) {
      const at = this.text.indexOf("'", this.at);
      if (at >= 0) this.partner = { at, frame };
    } else if (this.partner.frame === frame) this.partner = undefined;
    else this.lose(this.partner.frame.start);
  }

  private readEscape(backslash: number): void {
    const { text, found } = this;
    const next = guardContinuation(found, backslash);
    if (afterEnding(text, backslash + 1) < 0) {
      this.at = backslash + 2;
      found.kinds?.mark(backslash + 1, characterEnd(text, backslash + 1), 'string');
      return;
    }
    this.at = next;
    this.words.noteContinuation(backslash, next);
    if (backslash > 0 && matchAt(SPLIT_TOKEN, text, backslash - 1)) this.lose(backslash);
  }

  /** `((` is arithmetic unless its inner parenthesis closes alone, as in `((a; b) | c)`. */
  private openParenthesis(start: number): void {
    const isDouble = this.text[this.at] === '(';
    const isArithmetic = isDouble && !matchAt(/\([^()]{0,400}\)(?!\))/y, this.text, this.at);
    this.push(isArithmetic ? 'arithmetic' : 'code', start);
    if (isDouble) this.opaque ??= this.frame;
  }

  private readBracket(frame: Frame, token: string): void {
    const brackets = /^\$?\[/.test(this.text.slice(frame.start, frame.start + 2)) ? '[]' : '()';
    if (!'()[]'.includes(token)) frame.mayBeMisread = true;
    else if (token === brackets[0]) frame.depth++;
    else if (token !== brackets[1]) return;
    else if (--frame.depth === 0) this.pop(frame);
    else if (frame.kind === 'arithmetic' && token === ')' && frame.depth === 1 && this.text[this.at] !== ')') {
      // It was a subshell after all.
      if (frame.mayBeMisread) this.lose(frame.start);
      frame.kind = 'code';
      frame.depth = 0;
    }
  }

  private readStructure(frame: Frame, token: string, start: number): void {
    const { text } = this;
    if (frame.kind === 'parameter') this.pop(frame);
    else if (frame.kind !== 'code') this.readBracket(frame, token);
    else if (token === '=~' || token === ']]') {
      this.endRegex(start);
      if (token === '=~' && this.words.beginsAt(start)) this.regexStart = this.at;
    } else if (token === '(') {
      const isPattern = this.regexStart >= 0 || EXTENDED_GLOB.test(text.slice(Math.max(0, start - 4), start));
      if (isPattern) this.push('pattern', start);
      else this.openParenthesis(start);
    } else if (token === ')') {
      if (frame.depth === 0 && this.frames.length > 1) this.pop(frame);
    } else if (token === '<<') this.readOpener(frame, start);
    else if (token !== '<<<' && this.words.beginsAt(start)) this.readWord(frame, token, start);
  }

  private readOpener(frame: Frame, start: number): void {
    const opener = heredocAt(this.text, this.at);
    if (opener === undefined) {
      this.lose(start);
      return;
    }
    frame.pending.push(opener);
    this.found.kinds?.mark(skipBlanks(this.text, this.at), opener.end, 'string');
    this.at = opener.end;
  }

  private readWord(frame: Frame, token: string, start: number): void {
    if (token === '#') {
      this.at = lineFeedAt(this.text, this.at);
      this.found.kinds?.mark(start, this.at, 'comment');
      return;
    }
    // Only a parenthesis that could end this frame matters, and an array holds no commands.
    if (this.frames.length === 1 || (this.text[frame.start - 1] === '=' && this.text[frame.start] === '(')) return;
    if (token === 'case' && this.words.opensCase(start)) frame.depth++;
    else if (token === 'esac' && frame.depth > 0 && this.words.closesCase(start)) frame.depth--;
  }

  private readBodies({ pending, isInSubstitution }: Frame): void {
    this.endRegex(this.at - 1);
    this.hasCrlfInCode ||= this.text[this.at - 2] === '\r';
    if (pending.length === 0) return;
    for (const opener of pending.splice(0)) this.at = readBody(this.found, this.at, opener, isInSubstitution);
  }
}

export const scanShell = (text: string, options: KindOptions): Syntax => new ShellScan(text, options).run();
