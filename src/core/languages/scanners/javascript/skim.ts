// Most JavaScript needs no grammar to find its strings: the token before each `/` and `<` tells what it is. Skimming
// such code by regex is many times quicker than reading each token, above all before V8 has warmed up.

import { Found } from '../../toolkit/found.js';
import { isWordCode, matchAt } from '../../toolkit/lines.js';
import { STRING } from '../../toolkit/protections.js';
import { protectDocBlock } from '../markdown/doc-comments.js';
import { KEYWORDS_BEFORE_VALUE } from './context.js';

const ONE_LINE_STRINGS = String.raw`"[^"\\\n]*(?:\\[^\r\n][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^\r\n][^'\\\n]*)*'`;
const plainCode = (stops: string): RegExp => new RegExp(`(?:[^"'\`/<${stops}]+|${ONE_LINE_STRINGS}){0,1000}`, 'y');
const CODE = plainCode('');
const CODE_IN_HOLE = plainCode('{}');
export const TEMPLATE_STOP = /`|\\[\s\S]|\$\{/g;
const LINE_COMMENT = /[^\r\n\xe2]*(?:\xe2(?!\x80[\xa8\xa9])[^\r\n\xe2]*)*/y;
const REGEX = /(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.){0,500}\]){1,2000}\//y;
const GROUP_REACH = 200;
/** A string of data in a larger file could exhaust a regex's stack. */
const MAX_SIZE = 4 * 1024 * 1024;

class Skim {
  private readonly found: Found;
  private at = 0;
  /** The open braces of each template hole that we are in. */
  private readonly holes: number[] = [];
  /** The latest comments, which stand between a token and the one before it. */
  private commentStart = -1;
  private commentEnd = -1;

  constructor(
    private readonly text: string,
    private readonly allowsJsx: boolean,
  ) {
    this.found = new Found(text);
  }

  run(): Found | undefined {
    const { text, holes } = this;
    if (text.startsWith('#!')) this.skipComment(0, this.endOf(LINE_COMMENT));
    while (this.at < text.length) {
      const from = this.at;
      const start = this.endOf(holes.length > 0 ? CODE_IN_HOLE : CODE);
      this.at = start + 1;
      const char = text[start];
      if (char === '/' || char === '<' || char === '`' || (holes.length > 0 && (char === '{' || char === '}'))) {
        if (!this.read(char, start)) return undefined;
      } else if (start === from) return undefined;
      else this.at = start;
    }
    return holes.length === 0 ? this.found : undefined;
  }

  /** Returns false where it cannot be sure. */
  private read(char: string, start: number): boolean {
    const { text, holes } = this;
    const next = text[this.at];
    if (char === '`') return this.readTemplate();
    if (char === '{') return ++holes[holes.length - 1] > 0;
    if (char === '}') return holes[holes.length - 1]-- > 0 || (holes.pop() !== undefined && this.readTemplate());
    if (char === '<') {
      if (next === '<') this.at++;
      return next !== '!' && (!this.allowsJsx || this.expectsValue(start) === false);
    }
    if (next === '/') return this.skipComment(start, this.endOf(LINE_COMMENT));
    if (next === '*') {
      const end = text.indexOf('*/', start + 2) + 2;
      if (end > start) protectDocBlock(this.found, start, end);
      return end > start + 1 && this.skipComment(start, end);
    }
    const isRegex = this.expectsValue(start);
    if (isRegex === undefined || (isRegex && !matchAt(REGEX, text, this.at))) return false;
    if (isRegex) this.at = REGEX.lastIndex;
    return true;
  }

  private endOf(pattern: RegExp): number {
    pattern.lastIndex = this.at;
    pattern.test(this.text);
    return pattern.lastIndex;
  }

  private skipComment(start: number, end: number): true {
    this.commentStart = this.tokenEndBefore(start);
    this.commentEnd = end;
    this.at = end;
    return true;
  }

  private tokenEndBefore(offset: number): number {
    let end = offset;
    while (end > this.commentEnd && this.text.charCodeAt(end - 1) <= 32) end--;
    return end === this.commentEnd ? this.commentStart : end;
  }

  /** Whether a value begins at `offset`. Undefined where only the grammar can tell, as after `)` and `}`. */
  private expectsValue(offset: number): boolean | undefined {
    const { text } = this;
    const end = this.tokenEndBefore(offset);
    const last = text[end - 1] ?? ';';
    if ('(,=:[&|?;{'.includes(last) || (last === '>' && text[end - 2] === '=')) return true;
    if (last === ']' || last === '"' || last === "'") return false;
    // After a value, `!` is TypeScript's, and a value still.
    if (last === '!') return /[\s(]/.test(text[end - 2]) ? true : undefined;
    if (last === ')') return this.closesCondition(end) ? undefined : false;
    let start = end;
    while (isWordCode(text.charCodeAt(start - 1)) || text[start - 1] === '$') start--;
    const word = text.slice(start, end);
    if (word === '' || word === 'of') return undefined;
    if (!KEYWORDS_BEFORE_VALUE.has(word)) return false;
    // As a property's name, a keyword is a value.
    const before = this.tokenEndBefore(start);
    return start >= this.commentEnd && text[before - 1] !== '.' && text[before - 1] !== '#' ? true : undefined;
  }

  /** Whether the `)` before `end` may close the head of an `if` or a loop. Only a short, plain group is known not to. */
  private closesCondition(end: number): boolean {
    const { text } = this;
    let at = end - 1;
    for (let depth = 1; depth > 0; ) {
      const char = text[--at];
      if (end - at > GROUP_REACH || at < 0 || at < this.commentEnd || '"\'`/'.includes(char)) return true;
      depth += char === ')' ? 1 : char === '(' ? -1 : 0;
    }
    const before = this.tokenEndBefore(at);
    return /\b(?:if|while|for|with|await)$/.test(text.slice(Math.max(0, before - 6), before));
  }

  private readTemplate(): boolean {
    const start = this.at;
    let token = matchAt(TEMPLATE_STOP, this.text, start);
    while (token?.[0][0] === '\\') token = TEMPLATE_STOP.exec(this.text);
    if (!token) return false;
    this.at = TEMPLATE_STOP.lastIndex;
    this.found.addIfMultiline(start, token.index + 1, STRING);
    if (token[0] !== '`') this.holes.push(0);
    return true;
  }
}

/** What the full scanner would find, or undefined where it takes that one. */
export const skimJavaScript = (text: string, allowsJsx: boolean): Found | undefined =>
  text.length > MAX_SIZE ? undefined : new Skim(text, allowsJsx).run();
