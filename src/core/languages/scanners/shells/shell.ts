import { guardContinuation } from '../../toolkit/continuations.js';
import { Found } from '../../toolkit/found.js';
import { closedBy, type Heredoc, readHeredoc } from '../../toolkit/heredoc.js';
import { afterEnding, characterEnd, isEscaped, lineFeedAt, matchAt, skipBlanks } from '../../toolkit/lines.js';
import { LOST, STRING } from '../../toolkit/protections.js';
import type { KindOptions, Syntax } from '../../types.js';

const CODE_TOKEN = /[\\'"`#()\n]|\$[{('$[]|<<<?|=~|\]\](?<=\s\]\])|\b(?:case|esac)\b/g;
const QUOTED_TOKEN = /[\\"`]|\$[{($]/g;
const PARAMETER_TOKEN = /[\\'"`}]|\$[{('$]/g;
const ARITHMETIC_TOKEN = /[\\'"`()[\]]|\$[{(]/g;
const HEREDOC_OPENER = /(-?)[ \t]*((?:[^\s;&|<>()'"\\]|\\.|'[^'\n]{0,200}'|"[^"\n]{0,200}"){1,200})/y;
const EXTENDED_GLOB = /(?:[@?*+]|(?:\S|= )!)$/;
const CASE_HEAD = /[ \t]+[^\n]{1,400}?\sin\b/y;

interface Frame {
  readonly kind: 'code' | 'quoted' | 'parameter' | 'arithmetic';
  readonly start: number;
  /** Its text is a value or a pattern, though it may nest as arithmetic does. */
  readonly isLiteral: boolean;
  /** Where the text that is a value resumed after the last nested frame. */
  textStart: number;
  /** Open brackets of arithmetic; open `case`s of code, whose patterns end in a lone parenthesis. */
  depth: number;
}

const TOKENS: Readonly<Record<Frame['kind'], RegExp>> = {
  code: CODE_TOKEN,
  quoted: QUOTED_TOKEN,
  parameter: PARAMETER_TOKEN,
  arithmetic: ARITHMETIC_TOKEN,
};

/** The heredoc whose `<<` ends at `at`, and the index past its word. */
export function heredocAt(text: string, at: number): { heredoc: Heredoc; end: number } | undefined {
  const match = matchAt(HEREDOC_OPENER, text, at);
  if (!match) return undefined;
  const word = match[2].replace(/\\(.)|'([^']*)'|"([^"]*)"/g, '$1$2$3');
  const joinsLines = (line: string): boolean => word === match[2] && isEscaped(line, line.length);
  return { heredoc: { closes: closedBy(word, match[1] ? 'tabs' : 'none'), joinsLines }, end: at + match[0].length };
}

class ShellScan {
  readonly found: Found;
  private at = 0;
  private readonly frames: Frame[] = [{ kind: 'code', start: 0, isLiteral: false, textStart: 0, depth: 0 }];
  /** Past `=~`, until the end of its test or line. Otherwise -1. */
  private regexStart = -1;
  private pending: Heredoc[] = [];

  constructor(
    private readonly text: string,
    options: KindOptions,
  ) {
    this.found = new Found(text, options);
  }

  run(): Found {
    for (;;) {
      const frame = this.frames[this.frames.length - 1];
      const match = matchAt(TOKENS[frame.kind], this.text, this.at);
      if (!match) break;
      this.at = match.index + match[0].length;
      if (!this.readQuoting(frame, match[0], match.index)) this.readStructure(frame, match[0], match.index);
    }
    this.endRegex(this.text.length);
    if (this.frames.length > 1) this.found.addRest(this.frames[1].start, LOST);
    return this.found;
  }

  private endText(frame: Frame): void {
    if (frame.kind !== 'code') this.found.addIfMultiline(frame.textStart, this.at, STRING);
    if (frame.isLiteral) this.found.kinds?.mark(frame.textStart, this.at, 'string');
  }

  private endRegex(end: number): void {
    if (this.regexStart >= 0) this.found.kinds?.replace(this.regexStart, end, 'code', 'regex');
    this.regexStart = -1;
  }

  private push(
    kind: Frame['kind'],
    start: number,
    depth: number = 0,
    isLiteral: boolean = kind === 'quoted' || kind === 'parameter',
  ): void {
    this.endText(this.frames[this.frames.length - 1]);
    if (isLiteral) this.found.kinds?.mark(start, this.at, 'string');
    this.frames.push({ kind, start, isLiteral, textStart: this.at, depth });
  }

  private pop(frame: Frame): void {
    this.endText(frame);
    this.frames.pop();
    this.frames[this.frames.length - 1].textStart = this.at;
  }

  private readSimpleString(opener: string, hasEscapes: boolean): void {
    const { text } = this;
    const start = this.at;
    const close = opener.slice(-1);
    while (this.at < text.length && text[this.at] !== close) this.at += hasEscapes && text[this.at] === '\\' ? 2 : 1;
    if (this.at >= text.length) this.found.addRest(start, LOST);
    else this.found.addIfMultiline(start, ++this.at, STRING);
    // Backticks hold a command, whose own quotes are not followed.
    this.found.kinds?.mark(start - opener.length, this.at, close === '`' ? 'unknown' : 'string');
  }

  /** Reads the tokens that mean the same in every frame. */
  private readQuoting(frame: Frame, token: string, start: number): boolean {
    if (token === '\\') this.readEscape(start);
    else if (token === "'") {
      // Within double quotes, shells disagree on a quote in `${…}`; one without a partner nearby is text.
      const isText = frame.kind === 'parameter' && this.frames[this.frames.length - 2].kind === 'quoted';
      if (!isText || matchAt(/[^'\n]{0,200}'/y, this.text, this.at)) this.readSimpleString("'", false);
    } else if (token === "$'" || token === '`') this.readSimpleString(token, true);
    else if (token === '"' && frame.kind === 'quoted') this.pop(frame);
    else if (token === '"') this.push('quoted', start);
    else if (token === '${') this.push('parameter', start);
    else if (token === '$[') this.push('arithmetic', start, 1);
    else if (token === '$(') this.openParenthesis(start);
    else return token === '$$';
    return true;
  }

  private readEscape(backslash: number): void {
    this.at = Math.max(backslash + 2, this.continuedAt(backslash));
    if (afterEnding(this.text, backslash + 1) >= 0) return;
    this.found.kinds?.mark(backslash + 1, characterEnd(this.text, backslash + 1), 'string');
  }

  private continuedAt(backslash: number): number {
    const next = guardContinuation(this.found, backslash);
    return this.text.charCodeAt(backslash + 1) === 10 || this.text.charCodeAt(backslash + 1) === 13 ? next : -1;
  }

  /** `((` is arithmetic unless its inner parenthesis closes alone, as in `((a; b) | c)`. */
  private openParenthesis(start: number): void {
    const isArithmetic = this.text[this.at] === '(' && !matchAt(/\([^()]{0,400}\)(?!\))/y, this.text, this.at);
    this.push(isArithmetic ? 'arithmetic' : 'code', start, isArithmetic ? 1 : 0);
  }

  private readStructure(frame: Frame, token: string, start: number): void {
    if (frame.kind === 'parameter') this.pop(frame);
    else if (frame.kind === 'arithmetic') {
      frame.depth += token === '(' || token === '[' ? 1 : -1;
      if (frame.depth === 0) this.pop(frame);
    } else if (token === '=~' || token === ']]') {
      this.endRegex(start);
      if (token === '=~' && this.beginsWord(start)) this.regexStart = this.at;
    } else if (token === '\n') this.readBodies();
    // Like arithmetic, the text of a regex's group or an extended glob is kept up to its matching parenthesis.
    else if (
      token === '(' &&
      (this.regexStart >= 0 || EXTENDED_GLOB.test(this.text.slice(Math.max(0, start - 4), start)))
    )
      this.push('arithmetic', start, 1, true);
    else if (token === '(') this.openParenthesis(start);
    else if (token === ')') {
      if (frame.depth === 0 && this.frames.length > 1) this.pop(frame);
    } else if (token === '<<') {
      const opener = heredocAt(this.text, this.at);
      if (opener) {
        this.pending.push(opener.heredoc);
        this.found.kinds?.mark(skipBlanks(this.text, this.at), opener.end, 'string');
        this.at = opener.end;
      }
    } else if (token !== '<<<' && this.beginsWord(start)) this.readWord(frame, token, start);
  }

  private beginsWord(at: number): boolean {
    const before = this.text[at - 1] ?? '\n';
    // zsh writes glob flags as `(#i)`.
    if (before === '(' && this.text[at] === '#') return /\s/.test(this.text[at + 1] ?? '');
    if (before === ')') return this.text[at] !== '#' || /\s/.test(this.text[at + 1] ?? '');
    return before === '\n' || (' \t;&|('.includes(before) && !isEscaped(this.text, at - 1));
  }

  private readWord(frame: Frame, token: string, start: number): void {
    if (token === '#') {
      this.at = lineFeedAt(this.text, this.at);
      this.found.kinds?.mark(start, this.at, 'comment');
    } else if (token === 'esac') frame.depth = Math.max(0, frame.depth - 1);
    else if (this.frames.length > 1 && matchAt(CASE_HEAD, this.text, this.at)) frame.depth++;
  }

  private readBodies(): void {
    this.endRegex(this.at - 1);
    for (const heredoc of this.pending) {
      this.at = readHeredoc(this.found, this.at, heredoc)?.line.next ?? this.text.length;
    }
    this.pending = [];
  }
}

export const scanShell = (text: string, options: KindOptions): Syntax => new ShellScan(text, options).run();
