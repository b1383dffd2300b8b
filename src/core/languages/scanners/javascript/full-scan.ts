import { Found } from '../../toolkit/found.js';
import { afterEnding, isWordCode, matchAt } from '../../toolkit/lines.js';
import { LOST, STRING } from '../../toolkit/protections.js';
import type { Kind, KindOptions, Kinds, Span } from '../../types.js';
import { protectDocBlock } from '../markdown/doc-comments.js';
import { Context } from './context.js';
import { TEMPLATE_STOP } from './skim.js';

const COMMENT_END = /[\r\n]|\xe2\x80[\xa8\xa9]|$/g;
const TAG_TOKEN = /["'{>]|\/[/*>]|[^\w\s$.:=\x80-\xff-]/g;
const CHILD_TOKEN = /[<>{}]/g;
const OPENS_ELEMENT = /\s{0,200}(?:[A-Za-z_$>\x80-\xff]|\/[/*])/y;
const CLOSING_TAG = /\s{0,200}\/(?![/*])[^<>]*>/y;

/** Where a `<` was taken for JSX, to return to if it proves to open type parameters. */
interface Guess {
  readonly at: number;
  readonly depth: number;
  readonly spanCount: number;
}

export interface Embedded {
  readonly spans: readonly Span[];
  readonly kinds?: Kinds;
  /** Past the closing brace, or -1 if the text is no expression. */
  readonly end: number;
  /** How many characters were read. */
  readonly effort: number;
}

/** Reads every token, with as much grammar as it takes to find the literals. */
export class JavaScriptScan {
  readonly found: Found;
  private at = 0;
  private readonly context = new Context();
  private readonly open = this.context.open;
  private readonly guesses: Guess[] = [];
  private outermostHole = 0;
  private holeCount = 0;
  private lostAt?: number;
  /** Bounds the text read twice, which keeps the scan linear. */
  private rereadBudget: number;

  constructor(
    private readonly text: string,
    private readonly allowsJsx: boolean,
    options?: KindOptions,
  ) {
    this.found = new Found(text, options);
    this.rereadBudget = 4 * text.length + 10_000;
  }

  run(): Found {
    if (this.text.startsWith('#!')) this.skipLineComment(0);
    do {
      while (this.at < this.text.length) this.readToken();
      if (this.guesses.length > 0) this.fail(this.at);
    } while (this.at < this.text.length);
    if (this.open.includes('hole')) this.found.addRest(this.outermostHole, LOST);
    return this.found;
  }

  /** Reads up to the brace that closes an expression in markup. */
  runEmbedded(): Embedded {
    const budget = this.rereadBudget;
    this.context.openCode('embed');
    while (this.at < this.text.length && this.open.length > 0) this.readToken();
    return {
      spans: this.found.spans.filter((span: Span): boolean => span.protection !== LOST),
      kinds: this.found.kinds,
      end: this.open.length > 0 ? -1 : this.at,
      effort: (this.lostAt ?? this.at) + budget - this.rereadBudget,
    };
  }

  private readToken(): void {
    const { innermost } = this.context;
    if (innermost === 'tag') this.readTag();
    else if (innermost === 'children') this.readChildren();
    else this.readCode();
  }

  private fail(from: number): void {
    const guess = this.guesses.pop();
    this.rereadBudget -= guess ? Math.max(this.at, from) - guess.at : 0;
    if (guess && this.rereadBudget > 0 && !this.seemsElement(guess.at)) {
      for (const closed of this.open.splice(guess.depth)) if (closed === 'hole') this.holeCount--;
      this.found.spans.length = guess.spanCount;
      this.found.kinds?.mark(guess.at, Math.max(this.at, from), 'code');
      this.at = guess.at + 1;
      this.context.punctuator('<');
      return;
    }
    this.found.addRest((this.guesses[0] ?? guess)?.at ?? from, LOST);
    this.guesses.length = 0;
    this.lostAt = this.at;
    this.at = this.text.length;
  }

  /** Type parameters are followed by `(` or hold a comma, a constraint or a default; anything else is broken JSX. */
  private seemsElement(at: number): boolean {
    const head = this.text.slice(at, at + 200);
    return !/^<\s*(?:const\s+)?[\w$]+\s*(?:[,=:]|extends\s|>\s*\()/.test(head);
  }

  private mark(start: number, kind: Kind): void {
    this.found.kinds?.mark(start, this.at, kind);
  }

  private skipLineComment(start: number): void {
    this.at = matchAt(COMMENT_END, this.text, this.at)?.index ?? this.text.length;
    this.mark(start, 'comment');
  }

  private skipBlockComment(start: number): void {
    const end = this.text.indexOf('*/', start + 2);
    this.at = end < 0 ? this.text.length : end + 2;
    this.mark(start, 'comment');
    if (end < 0) this.fail(start);
    else protectDocBlock(this.found, start, this.at);
  }

  private readCode(): void {
    const { text } = this;
    while (text.charCodeAt(this.at) <= 32) this.at++;
    if (this.at >= text.length) return;
    const start = this.at++;
    const char = text[start];
    const next = text[this.at];
    if ((char === '/' && next !== '/' && next !== '*') || char === '<') {
      if (!this.context.expectsValue) this.found.kinds?.doubtOperator(start);
    }
    if (isWordCode(text.charCodeAt(start)) || char === '$') this.readWord(start);
    else if (char === '"' || char === "'") this.readString(start);
    else if (char === '`') this.readTemplate();
    else if (char === '/' && next === '/') this.skipLineComment(start);
    else if (char === '/' && next === '*') this.skipBlockComment(start);
    else if (char === '/' && this.context.expectsValue) this.readRegex();
    else if (char === '<') this.readAngle(start);
    else if (char === '(' || char === '{') this.context.openBracket(char);
    else if (char === ')' || char === '}') this.closeBracket(char);
    else if (char === ']') this.context.value();
    else if ((char === '+' || char === '-') && next === char) this.at++;
    else if (char === '=' && next === '>') this.context.punctuator(text.slice(start, ++this.at));
    else if (char === '?' && /^(?:\?|\.\D)/.test(text.slice(this.at, this.at + 2)))
      this.context.punctuator(text[this.at++] === '.' ? '.' : '??');
    else if (char === '.' && text[start - 1] === '.') this.context.punctuator('...');
    else if (
      char === '.' &&
      /\W\d+$/.test(text.slice(Math.max(0, start - 9), start)) &&
      !isWordCode(text.charCodeAt(this.at))
    )
      this.context.value();
    // TypeScript's `value!` is still a value.
    else if (char !== '!' || this.context.expectsValue || text.charCodeAt(start - 1) <= 32)
      this.context.punctuator(char);
  }

  private readWord(start: number): void {
    while (isWordCode(this.text.charCodeAt(this.at)) || this.text[this.at] === '$') this.at++;
    this.context.word(this.text.slice(start, this.at));
  }

  private closeBracket(char: string): void {
    if (this.context.closeBracket(char) !== 'hole') return;
    this.holeCount--;
    this.readTemplate();
  }

  private readString(start: number): void {
    const { text } = this;
    let isContinued = false;
    for (; this.at < text.length && text[this.at] !== '\n'; this.at++) {
      if (text[this.at] === text[start]) {
        if (isContinued) this.found.add(start + 1, this.at + 1, STRING);
        this.at++;
        this.mark(start, 'string');
        this.context.value();
        return;
      }
      if (text[this.at] !== '\\') continue;
      const next = afterEnding(text, ++this.at);
      if (next >= 0) this.at = next - 1;
      isContinued ||= next >= 0;
    }
    this.fail(start);
  }

  private readTemplate(): void {
    const start = this.at;
    let token = matchAt(TEMPLATE_STOP, this.text, start);
    while (token?.[0][0] === '\\') token = TEMPLATE_STOP.exec(this.text);
    if (!token) {
      this.at = this.text.length;
      this.fail(start);
      return;
    }
    this.at = token.index + token[0].length;
    this.found.addIfMultiline(start, token.index + 1, STRING);
    this.mark(start - 1, 'string');
    if (token[0] === '`') this.context.value();
    else {
      if (this.holeCount++ === 0) this.outermostHole = start;
      this.context.openCode('hole');
    }
  }

  /** A regex ends on its line; a slash without a partner there was a division after all. */
  private readRegex(): void {
    const { text } = this;
    let inClass = false;
    let at = this.at;
    for (; at < text.length && text[at] !== '\n'; at++) {
      if (text[at] === '\\' && text[at + 1] !== '\n') at++;
      else if (text[at] === '[' || text[at] === ']') inClass = text[at] === '[';
      else if (text[at] === '/' && !inClass) {
        this.found.kinds?.mark(this.at - 1, at + 1, 'regex');
        this.at = at + 1;
        this.context.value();
        return;
      }
    }
    this.rereadBudget -= at - this.at;
    this.found.kinds?.mark(this.at - 1, at, 'unknown');
    if (this.rereadBudget > 0) this.context.punctuator('/');
    else this.fail(this.at);
  }

  private readAngle(start: number): void {
    if (this.text.startsWith('!--', this.at)) this.skipLineComment(start);
    else if (this.allowsJsx && this.context.expectsValue && matchAt(OPENS_ELEMENT, this.text, this.at)) {
      this.guesses.push({ at: start, depth: this.open.length, spanCount: this.found.spans.length });
      this.open.push('tag');
    } else {
      if (this.text[this.at] === '<') this.at++;
      this.context.punctuator('<');
    }
  }

  private closeElement(): void {
    this.open.pop();
    if (this.guesses[this.guesses.length - 1]?.depth === this.open.length) this.guesses.pop();
    this.context.value();
  }

  private readTag(): void {
    const { text } = this;
    const match = matchAt(TAG_TOKEN, text, this.at);
    const token = match?.[0];
    const start = match?.index ?? text.length;
    this.at = start + (token?.length ?? 0);
    if (token === '>') this.open[this.open.length - 1] = 'children';
    else if (token === '/>') this.closeElement();
    else if (token === '{') this.context.openCode('embed');
    else if (token === '//') this.skipLineComment(start);
    else if (token === '/*') this.skipBlockComment(start);
    else if (token === '<' && text[start - 1] === '=') this.open.push('tag');
    else if (token === '<') this.skipTypeArguments();
    else if (token === '/' && matchAt(/\s*>/y, text, this.at)) {
      this.at = text.indexOf('>', this.at) + 1;
      this.closeElement();
    } else if (token === '"' || token === "'") {
      this.at = text.indexOf(token, this.at) + 1 || text.length;
      this.found.addIfMultiline(start + 1, this.at, STRING);
      this.mark(start, 'string');
    } else this.fail(start);
  }

  private skipTypeArguments(): void {
    const start = this.at;
    for (let depth = 1; depth > 0 && this.at < this.text.length; this.at++) {
      if (this.text[this.at] === '<') depth++;
      else if (this.text[this.at] === '>' && this.text[this.at - 1] !== '=') depth--;
    }
    this.mark(start, 'unknown');
  }

  /** JSX drops the whitespace around a line ending in its text, so that text needs no protection. */
  private readChildren(): void {
    const match = matchAt(CHILD_TOKEN, this.text, this.at);
    this.found.kinds?.mark(this.at, match?.index ?? this.text.length, 'text');
    this.at = match ? match.index + 1 : this.text.length;
    if (match?.[0] === '{') this.context.openCode('embed');
    else if (match?.[0] !== '<') this.fail(this.at);
    else if (matchAt(CLOSING_TAG, this.text, this.at)) {
      this.at = CLOSING_TAG.lastIndex;
      this.closeElement();
    } else this.open.push('tag');
  }
}
