import { MAX_EXPONENT, parseDecimal } from './decimal.js';
import { commentEnd, matchAt, SourceError, unexpected } from './source.js';
import type { ArrayValue, Comment, Document, Item, Member, ObjectValue, StringValue, Value } from './tree.js';

const MAX_NESTING = 500;

/** Every comma is optional in JBeam, so commas are whitespace. */
const SEPARATORS = /[ \t\n\r\f\v,]*/y;
const BARE_WORD = /[\w.+-]*/y;
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const KEYWORDS = ['true', 'false', 'null'];

/** Throws a `SourceError` at the first thing that is not JBeam. */
export function parseJbeam(text: string): Document {
  return new Parser(text).document();
}

/** ASCII only: in a file of unknown encoding, what looks like a no-break space is half of a character. */
function trimSpaces(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && ' \t\n\r'.includes(text[start])) start++;
  while (end > start && ' \t\n\r'.includes(text[end - 1])) end--;
  return text.slice(start, end);
}

class Parser {
  private at = 0;

  constructor(private readonly text: string) {}

  document(): Document {
    const before: Comment[] = [];
    const after: Comment[] = [];
    this.skipToToken(before);
    const root = this.value(0);
    if (this.skipToToken(after) !== undefined) throw unexpected(this.text, this.at, 'the end of the file');
    return { before, root, after };
  }

  /** Collects the comments on the way, and returns the token's first character. */
  private skipToToken(comments: { push(comment: Comment): unknown }): string | undefined {
    for (;;) {
      const start = this.at + matchAt(SEPARATORS, this.text, this.at).length;
      const end = commentEnd(this.text, start);
      this.at = end;
      if (end === start) return this.text[start];
      const isBlock = this.text[start + 1] === '*';
      const text = trimSpaces(this.text.slice(start + 2, isBlock ? end - 2 : end));
      comments.push({ kind: 'comment', isBlock, text, start, end });
    }
  }

  private value(depth: number): Value {
    const first = this.text[this.at];
    if (first === '"') return this.string();
    if (first !== '[' && first !== '{') return this.bareWord();
    if (depth === MAX_NESTING)
      throw new SourceError(`nesting is deeper than the limit of ${MAX_NESTING} levels`, this.at);
    return first === '[' ? this.array(depth + 1) : this.object(depth + 1);
  }

  private array(depth: number): ArrayValue {
    const start = this.at++;
    const items: Item[] = [];
    while (!this.closes(']', start, items)) items.push(this.value(depth));
    return { kind: 'array', items, start, end: this.at };
  }

  private object(depth: number): ObjectValue {
    const start = this.at++;
    const items: (Member | Comment)[] = [];
    while (!this.closes('}', start, items)) {
      if (this.text[this.at] !== '"') throw unexpected(this.text, this.at, 'a quoted key or "}"');
      const key = this.string().text;
      if (this.skipToToken(items) !== ':') throw unexpected(this.text, this.at, '":"');
      this.at++;
      this.skipToToken(items);
      items.push({ kind: 'member', key, value: this.value(depth) });
    }
    return { kind: 'object', items, start, end: this.at };
  }

  private closes(bracket: string, opening: number, comments: { push(comment: Comment): unknown }): boolean {
    const next = this.skipToToken(comments);
    if (next === undefined) throw new SourceError(`this "${this.text[opening]}" is never closed`, opening);
    if (next === bracket) this.at++;
    return next === bracket;
  }

  private string(): StringValue {
    const start = this.at;
    let close = start + 1;
    while (close < this.text.length && this.text[close] !== '"') close += this.text[close] === '\\' ? 2 : 1;
    if (close >= this.text.length) throw new SourceError('this string is never closed', start);
    this.at = close + 1;
    return { kind: 'string', text: this.text.slice(start + 1, close), start, end: this.at };
  }

  private bareWord(): Value {
    const start = this.at;
    const text = matchAt(BARE_WORD, this.text, start);
    this.at += text.length;
    if (KEYWORDS.includes(text)) return { kind: 'keyword', text, start, end: this.at };
    if (!NUMBER.test(text)) throw unexpected(this.text, start, 'a value');
    const value = parseDecimal(text);
    if (!value) throw new SourceError(`the exponent is beyond the limit of ${MAX_EXPONENT}`, start);
    return { kind: 'number', value, start, end: this.at };
  }
}
