import { commonRoom, type Lexer as Kernel, type Listener, type Room } from '../../simd/lexer.js';
import { Finding, Note } from '../../simd/lexer-codes.js';
import type { Kind, KindOptions, Protection } from '../types.js';
import { Found } from './found.js';
import { type Heredoc, readHeredoc } from './heredoc.js';
import { CLOSER_REACH, hiddenEnd, type Opener, sharedToken, type Tokens, tokensOf } from './kernel-tokens.js';
import { afterEnding, characterEnd, type Line, lineFeedAt, matchAt } from './lines.js';
import { freeMargin } from './margins.js';
import { LOST, STRING } from './protections.js';
import type { QuoteSyntax } from './quotes.js';

export interface Quote extends QuoteSyntax {
  /** Runs after the closer. `start` is where the opener was, or the end of the last hole. */
  readonly after?: (lexer: Lexer, start: number) => void;
  /** As `after`, for what bears only on kinds. */
  readonly doubts?: Quote['after'];
  /** Its `sharedToken`, which saves looking that up for each string. */
  readonly token?: number;
}

/** A token worth noticing in code. What it neither marks nor reads as a string or heredoc is `code`. */
export interface TokenRule extends Opener {
  /** Starts with the lexer just past the opener. */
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

export interface Grammar {
  /** Earlier rules win among those that match at one place. */
  readonly rules: readonly TokenRule[];
  readonly strings?: Protection;
  /** Runs before the first token. */
  readonly begin?: (lexer: Lexer) => void;
  /** For a scanner that runs in the middle of another's scan. */
  readonly room?: Room;
}

/** From 0. Each alternative is one group, so that which matched holds the whole match. */
const matchedGroupOf = (match: RegExpExecArray): number => match.indexOf(match[0], 1) - 1;

const bracketsOf = (hole: string): string => (hole.endsWith('(') ? '()' : '{}');

/**
 * Reads the tokens at which the kernel stops, and those that a pattern opens. Strings and their holes nest on a stack of
 * its own, not on the call stack.
 */
export class Lexer implements Listener {
  at = 0;
  /** Just past the latest string. */
  stringEnd = -1;
  readonly found: Found;
  private tokenStart = 0;
  private readonly holes: Hole[] = [];
  /** The bodies of the current line's heredocs, which lie between its LF and `resumeAt`. */
  private bodiesAfter = -1;
  private resumeAt = -1;
  /** The next match of each of the two patterns, which is kept while the kernel reads what lies before it. */
  private readonly ahead: (RegExpExecArray | null | undefined)[] = [];

  constructor(
    readonly text: string,
    private readonly grammar: Grammar,
    private readonly tokens: Tokens<TokenRule>,
    options?: KindOptions,
    /** How many heredocs lie around the code that it reads. */
    private readonly nesting: number = 0,
  ) {
    this.found = new Found(text, options);
  }

  run(): void {
    const { text, holes } = this;
    const { rules, table, ranks } = this.tokens;
    while (this.at < text.length && (this.nesting === 0 || holes.length > 0)) {
      const match = this.nextMatch();
      const rival = match ? ranks[matchedGroupOf(match)] : 0;
      const isAboveBodies = this.bodiesAfter >= 0 && !(match && match.index <= this.bodiesAfter);
      const limit = isAboveBodies ? this.bodiesAfter : (match?.index ?? text.length);
      const { kernel } = this;
      this.at = this.tokenStart = kernel.nextToken(table, this.at, limit, rival);
      this.stringEnd = Math.max(this.stringEnd, kernel.finding(Finding.StringEnd));
      const rank = kernel.finding(Finding.Rank);
      if (rank >= 0) this.read(rules[rank], rules[rank].opens as string);
      else if (isAboveBodies) this.skipBodies();
      else if (match?.index === this.at) this.read(rules[rival], match[0]);
    }
    if (holes.length > 0) this.lose(holes[0].start);
  }

  take(note: Note, start: number, end: number): unknown {
    if (note === Note.Hidden) return hiddenEnd(end, this.text, start);
    return this.found.kinds?.mark(start, end, note === Note.Comment ? 'comment' : 'string');
  }

  private get kernel(): Kernel {
    return (this.grammar.room ?? commonRoom).open(this.text, 0, this.found.kinds !== undefined, this);
  }

  private nextMatch(): RegExpExecArray | null {
    const place = this.holes.length > 0 ? 1 : 0;
    const known = this.ahead[place];
    if (known === null || (known && known.index >= this.at)) return known;
    this.ahead[place] = matchAt(this.tokens.patterns[place], this.text, this.at);
    return this.ahead[place];
  }

  /** The brackets in a hole have no rule. */
  private read(rule: TokenRule | undefined, opener: string): void {
    this.at += opener.length;
    if (rule) rule.read(this, opener, this.tokenStart);
    else this.bracket(opener);
  }

  private skipBodies(): void {
    this.at = Math.max(this.at, this.resumeAt);
    this.bodiesAfter = -1;
  }

  lose(from: number): void {
    this.rest(from, { ...LOST, ending: this.grammar.strings?.ending });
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
    const inner = holes && new Lexer(this.text, this.grammar, this.tokens, undefined, this.nesting + 1);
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
    const string = { quote, start: this.at, spans: quote.margin && [], depth: 0 };
    if (quote.kind === 'comment') this.readComment(string);
    else this.readString(string, this.at);
  }

  /** Where the text stops: at the closer, a hole, a line feed that ends it, or the end of the file. */
  private stopOf(string: OpenString): number {
    const { text, kernel } = this;
    const { close, hole, newline, kind } = string.quote;
    const token = string.quote.token ?? sharedToken(string.quote);
    for (;;) {
      const stop = kernel.stopOf(token, this.at, string.depth, kind === 'comment' ? -1 : this.bodiesAfter);
      if (string.quote.nests) string.depth = kernel.finding(Finding.Depth);
      if (text.startsWith(close, stop) || (hole && text.startsWith(hole, stop))) return stop;
      // The kernel knows only the start of a long closer.
      if (text.startsWith(close.slice(0, CLOSER_REACH), stop)) this.at = stop + 1;
      else if (stop === text.length || newline) return stop;
      else this.skipBodies();
    }
  }

  private readComment(comment: OpenString): void {
    const { tokenStart } = this;
    const { close } = comment.quote;
    const stop = this.stopOf(comment);
    this.at = stop + close.length;
    if (this.at > this.text.length) this.lose(tokenStart);
    this.mark(tokenStart, 'comment');
  }

  /** Reads on to the closer or the next hole, and protects from `start`. */
  private readString(string: OpenString, start: number): void {
    const { text, tokenStart, at: from } = this;
    const { close, hole, newline, protection = this.grammar.strings ?? STRING, kind = 'string' } = string.quote;
    const stop = this.stopOf(string);
    const spansLines = start < from || text.slice(from, stop).includes('\n');
    const opensHole = hole !== undefined && text.startsWith(hole, stop);
    const isOpen = !opensHole && !text.startsWith(close, stop);
    if (isOpen && (newline !== 'closes' || (spansLines && stop === text.length))) {
      this.lose(start);
      return;
    }
    if (spansLines) {
      string.spans?.push(this.found.spans.length);
      this.found.add(start, isOpen ? stop : stop + 1, protection);
    }
    if (opensHole) {
      this.at = stop + hole.length;
      this.mark(tokenStart, kind);
      this.holes.push({ string, start: stop, brackets: bracketsOf(hole), depth: 0 });
    } else if (isOpen) this.leaveUnclosed(stop);
    else this.closeString(string, stop);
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
    if (this.found.kinds) quote.doubts?.(this, tokenStart);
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

export function scannerOf(grammar: Grammar): (text: string, options?: KindOptions) => Found {
  let tokens: Tokens<TokenRule> | undefined;
  return (text: string, options?: KindOptions): Found => {
    tokens ??= tokensOf(grammar.rules);
    const lexer = new Lexer(text, grammar, tokens, options);
    grammar.begin?.(lexer);
    lexer.run();
    return lexer.found;
  };
}
