import type { Kind, KindOptions, Protection } from '../types.js';
import { Found } from './found.js';
import { type Heredoc, readHeredoc } from './heredoc.js';
import { afterEnding, characterEnd, LF, type Line, lineFeedAt, matchAt, searchFrom, skipBlanksBack } from './lines.js';
import { freeMargin } from './margins.js';
import { LOST, STRING } from './protections.js';
import { type QuoteSyntax, stopsOf } from './quotes.js';

export interface Quote extends QuoteSyntax {
  /** Runs after the closer. `start` is where the opener was, or the end of the last hole. */
  readonly after?: (lexer: Lexer, start: number) => void;
}

/**
 * A token worth noticing in code. `opens` has no capturing group; `read` starts with the lexer just past it.
 * What it neither marks nor reads as a string or heredoc is `code`.
 */
export interface TokenRule {
  readonly opens: RegExp;
  readonly read: (lexer: Lexer, opener: string, start: number) => void;
}

/** A string whose closer is still to come. */
interface OpenString {
  readonly quote: Quote;
  /** Just past its opener. */
  readonly start: number;
  /** The indexes of its spans so far, if it has a margin. */
  readonly spans?: number[];
  /** How many of the brackets that it `nests` are open. */
  depth: number;
}

interface Hole {
  /** Left out for the hole of a heredoc, at whose end the lexer stops. */
  readonly string?: OpenString;
  readonly start: number;
  readonly brackets: string;
  depth: number;
}

/** How far before a hole's end its format is looked for. */
const FORMAT_REACH = 200;
/** Margins and the holes of heredocs are followed only this deep, which bounds the time and the call stack. */
const DEEPEST = 16;

/** A grammar's rules, and the patterns that find their openers. */
interface Tokens {
  readonly rules: readonly TokenRule[];
  readonly inCode: RegExp;
  readonly inHole: RegExp;
}

const bracketsOf = (hole: string): string => (hole.endsWith('(') ? '()' : '{}');

/** Walks code from token to token. Strings and their holes nest on a stack of its own, not on the call stack. */
export class Lexer {
  at = 0;
  /** Just past the latest string. */
  stringEnd = -1;
  readonly found: Found;
  private tokenStart = 0;
  private readonly holes: Hole[] = [];
  /** The bodies of the current line's heredocs, which lie between its LF and `resumeAt`. */
  private bodiesAfter = -1;
  private resumeAt = -1;

  constructor(
    readonly text: string,
    private readonly tokens: Tokens,
    private readonly stringProtection: Protection,
    options?: KindOptions,
    /** How many heredocs lie around the code that it reads. */
    private readonly nesting: number = 0,
  ) {
    this.found = new Found(text, options);
  }

  run(): void {
    const { rules, inCode, inHole } = this.tokens;
    while (this.at < this.text.length && (this.nesting === 0 || this.holes.length > 0)) {
      const match = matchAt(this.holes.length > 0 ? inHole : inCode, this.text, this.at);
      if (!match) break;
      if (this.bodiesAfter >= 0 && match.index > this.bodiesAfter) {
        this.at = Math.max(this.at, this.resumeAt);
        this.bodiesAfter = -1;
        continue;
      }
      this.at = match.index + match[0].length;
      this.tokenStart = match.index;
      let rule = 0;
      while (rule < rules.length && match[rule + 1] === undefined) rule++;
      if (rule < rules.length) rules[rule].read(this, match[0], match.index);
      else this.bracket(match[0]);
    }
    if (this.holes.length > 0) this.lose(this.holes[0].start);
  }

  lose(from: number): void {
    this.rest(from, { ...LOST, ending: this.stringProtection.ending });
  }

  rest(from: number, protection: Protection): void {
    this.found.addRest(from, protection);
    this.at = this.text.length;
  }

  /** Gives a kind to the text from `start` to here, and to the rest of a character that this would cut. */
  mark(start: number, kind: Kind): void {
    this.found.kinds?.mark(start, characterEnd(this.text, this.at - 1), kind);
  }

  skipLine(): void {
    this.at = lineFeedAt(this.text, this.at);
  }

  /** Reads the body at once; the rest of the opener's line is still code. */
  heredoc(heredoc: Heredoc, openerKind: Kind = 'string'): void {
    this.mark(this.tokenStart, openerKind);
    if (this.bodiesAfter < 0) {
      this.bodiesAfter = lineFeedAt(this.text, this.at);
      this.resumeAt = this.bodiesAfter + 1;
    }
    const { holes } = heredoc;
    const inner = holes && new Lexer(this.text, this.tokens, this.stringProtection, undefined, this.nesting + 1);
    const nextAfter = inner && ((line: Line): number => inner.skipHeredocLine(line, holes));
    this.resumeAt = readHeredoc(this.found, this.resumeAt, heredoc, nextAfter)?.end ?? this.text.length;
    if (this.resumeAt < this.text.length) {
      const next = afterEnding(this.text, this.resumeAt);
      if (next >= 0) this.resumeAt = next;
    }
  }

  /** Steps over a line of a heredoc, its holes and the heredocs that they open. Returns the next line's start. */
  private skipHeredocLine({ start }: Line, holes: RegExp): number {
    const { text } = this;
    for (let token = matchAt(holes, text, start); token; token = matchAt(holes, text, this.at)) {
      this.at = token.index + token[0].length;
      if (token[0] === '\n') {
        const next = token.index === this.bodiesAfter ? this.resumeAt : this.at;
        this.bodiesAfter = -1;
        return next;
      }
      if (!token[1]) continue;
      if (this.nesting > DEEPEST) break;
      this.holes.push({ start: token.index, brackets: bracketsOf(token[1]), depth: 0 });
      this.run();
    }
    return text.length;
  }

  string(quote: Quote): void {
    this.readString({ quote, start: this.at, spans: quote.margin && [], depth: 0 }, this.at);
  }

  private protect({ quote, spans }: OpenString, start: number, end: number): void {
    spans?.push(this.found.spans.length);
    this.found.add(start, end, quote.protection ?? this.stringProtection);
  }

  /** Reads on to the closer or the next hole, and protects from `start`. */
  private readString(string: OpenString, start: number): void {
    const { text, tokenStart } = this;
    const { quote } = string;
    const { close, nests, escape: escaper, longEscape, hole, literals, kind = 'string' } = quote;
    let spansLines = start < this.at;
    const stops = stopsOf(quote);
    for (let at = searchFrom(stops, text, this.at); at >= 0; at = searchFrom(stops, text, at + 1)) {
      const char = text[at];
      const literal = literals?.find((sequence: string): boolean => text.startsWith(sequence, at));
      if (literal) at += literal.length - 1;
      else if (hole && char === hole[0] && text.startsWith(hole, at)) {
        if (spansLines) this.protect(string, start, at + 1);
        this.at = at + hole.length;
        this.mark(tokenStart, kind);
        this.holes.push({ string, start: at, brackets: bracketsOf(hole), depth: 0 });
        return;
      } else if (escaper && char === escaper[0] && text.startsWith(escaper, at)) {
        const long = longEscape && matchAt(longEscape, text, at)?.[0];
        const next = afterEnding(text, at + escaper.length);
        spansLines ||= long ? long.includes('\n') : next >= 0;
        at = long ? at + long.length - 1 : next >= 0 ? next - 1 : at + escaper.length;
      } else if (char === close[0] && text.startsWith(close, at)) {
        if (quote.closesAtLineStart && text[skipBlanksBack(text, at) - 1] !== '\n') continue;
        if (string.depth-- > 0) continue;
        if (spansLines) this.protect(string, start, at + 1);
        this.closeString(string, at);
        return;
      } else if (char === nests) string.depth++;
      else if (text.charCodeAt(at) === LF) {
        if (quote.newline === 'lost') break;
        if (quote.newline === 'closes') {
          if (spansLines) this.protect(string, start, at);
          this.leaveUnclosed(at);
          return;
        }
        spansLines = true;
        if (at === this.bodiesAfter) {
          at = this.resumeAt - 1;
          this.bodiesAfter = -1;
        }
      }
    }
    if (quote.newline === 'closes' && !spansLines) this.leaveUnclosed(text.length);
    else this.lose(start);
  }

  private closeString({ quote, start, spans }: OpenString, closerStart: number): void {
    const { close, greedy, margin, kind = 'string' } = quote;
    const { tokenStart } = this;
    this.at = closerStart + close.length;
    while (greedy && this.text[this.at] === close[0]) this.at++;
    if (margin && spans && this.holes.length < DEEPEST) freeMargin(this.found, spans, start, closerStart, margin);
    this.mark(tokenStart, kind);
    this.stringEnd = this.at;
    this.tokenStart = this.at;
    quote.after?.(this, tokenStart);
  }

  /** A quote with no partner by `end` may mean that any on its line was paired wrongly. */
  private leaveUnclosed(end: number): void {
    this.at = end;
    this.found.kinds?.mark(this.text.lastIndexOf('\n', this.tokenStart) + 1, end, 'unknown');
  }

  private doubtFormat({ start }: Hole): void {
    const from = Math.max(start, this.at - FORMAT_REACH);
    const colon = this.text.slice(from, this.at).indexOf(':');
    if (colon >= 0) this.found.kinds?.replace(from + colon, this.at, 'code', 'unknown');
  }

  private bracket(char: string): void {
    const hole = this.holes[this.holes.length - 1];
    if (char === hole.brackets[0]) hole.depth++;
    else if (char === hole.brackets[1] && hole.depth-- === 0) {
      this.holes.pop();
      const { string } = hole;
      if (string?.quote.hasFormats && this.found.kinds) this.doubtFormat(hole);
      if (string) this.readString(string, string.quote.opaque ? hole.start : this.at);
    }
  }
}

export interface Grammar {
  /** Earlier rules win among those that match at one place. */
  readonly rules: readonly TokenRule[];
  readonly strings?: Protection;
  /** Runs before the first token. */
  readonly begin?: (lexer: Lexer) => void;
}

export function scannerOf({ rules, strings = STRING, begin }: Grammar): (text: string, options?: KindOptions) => Found {
  const source = rules.map((rule: TokenRule): string => `(${rule.opens.source})`).join('|');
  const tokens = { rules, inCode: new RegExp(source, 'g'), inHole: new RegExp(`${source}|[{}()]`, 'g') };
  return (text: string, options?: KindOptions): Found => {
    const lexer = new Lexer(text, tokens, strings, options);
    begin?.(lexer);
    lexer.run();
    return lexer.found;
  };
}
