import type { Kind, KindOptions, Protection } from '../types.js';
import { Found } from './found.js';
import { type Heredoc, readHeredoc } from './heredoc.js';
import { afterEnding, characterEnd, LF, lineFeedAt, matchAt, searchFrom } from './lines.js';
import { LOST, STRING } from './protections.js';

/** How a string goes on after its opener. */
export interface Quote {
  readonly close: string;
  /** The opening bracket, where brackets nest inside the string. */
  readonly nests?: string;
  /** Hides the character after it. */
  readonly escape?: string;
  /** Sequences that are text although they begin like the closer or a hole, such as a doubled quote. */
  readonly literals?: readonly string[];
  /** Opens interpolated code, which the match of its last character closes. */
  readonly hole?: string;
  /** The whitespace of interpolated code belongs to the string too. */
  readonly opaque?: boolean;
  /** Quotes right before the closer are text, as in `""""`. */
  readonly greedy?: boolean;
  /** What a bare line ending means: text (the default), that the scanner is lost, or the string's end. */
  readonly newline?: 'lost' | 'closes';
  readonly protection?: Protection;
  /** Left out, it is a `string`. */
  readonly kind?: Kind;
  /** After a colon, a hole holds the text of a format. */
  readonly hasFormats?: boolean;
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

interface Hole {
  readonly quote: Quote;
  readonly start: number;
  readonly stringDepth: number;
  readonly brackets: string;
  depth: number;
}

/** How far before a hole's end its format is looked for. */
const FORMAT_REACH = 200;

const stopsByCharacters = new Map<string, RegExp>();

/** Finds the next character of a string that may be more than text. */
function stopsOf({ close, nests = '', escape: escaper = '', hole = '', literals }: Quote): RegExp {
  const firsts = literals?.map((literal: string): string => literal[0]).join('') ?? '';
  const characters = close.charAt(0) + nests + escaper.charAt(0) + hole.charAt(0) + firsts;
  let stops = stopsByCharacters.get(characters);
  if (stops === undefined) {
    stops = new RegExp(`[\\n${characters.replace(/[-\\\]^]/g, '\\$&')}]`, 'g');
    stopsByCharacters.set(characters, stops);
  }
  return stops;
}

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
    private readonly stringProtection: Protection,
    options?: KindOptions,
  ) {
    this.found = new Found(text, options);
  }

  run(rules: readonly TokenRule[], inCode: RegExp, inHole: RegExp): void {
    while (this.at < this.text.length) {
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
    this.resumeAt = readHeredoc(this.found, this.resumeAt, heredoc)?.end ?? this.text.length;
    if (this.resumeAt < this.text.length) {
      const next = afterEnding(this.text, this.resumeAt);
      if (next >= 0) this.resumeAt = next;
    }
  }

  string(quote: Quote, start: number = this.at, startDepth: number = 0): void {
    const { text } = this;
    const { close, nests, escape: escaper, hole, literals, kind = 'string' } = quote;
    const { tokenStart } = this;
    const protection = quote.protection ?? this.stringProtection;
    let depth = startDepth;
    let spansLines = start < this.at;
    const stops = stopsOf(quote);
    for (let at = searchFrom(stops, text, this.at); at >= 0; at = searchFrom(stops, text, at + 1)) {
      const char = text[at];
      const literal = literals?.find((sequence: string): boolean => text.startsWith(sequence, at));
      if (literal) at += literal.length - 1;
      else if (hole && char === hole[0] && text.startsWith(hole, at)) {
        if (spansLines) this.found.add(start, at + 1, protection);
        this.at = at + hole.length;
        this.mark(tokenStart, kind);
        const brackets = hole.endsWith('(') ? '()' : '{}';
        this.holes.push({ quote, start: at, stringDepth: depth, brackets, depth: 0 });
        return;
      } else if (escaper && char === escaper[0] && text.startsWith(escaper, at)) {
        const next = afterEnding(text, at + escaper.length);
        spansLines ||= next >= 0;
        at = next >= 0 ? next - 1 : at + escaper.length;
      } else if (char === close[0] && text.startsWith(close, at)) {
        if (depth-- > 0) continue;
        this.at = at + close.length;
        while (quote.greedy && text[this.at] === close[0]) this.at++;
        if (spansLines) this.found.add(start, at + 1, protection);
        this.mark(tokenStart, kind);
        this.stringEnd = this.at;
        this.tokenStart = this.at;
        quote.after?.(this, tokenStart);
        return;
      } else if (char === nests) depth++;
      else if (text.charCodeAt(at) === LF) {
        if (quote.newline === 'lost') break;
        if (quote.newline === 'closes') {
          if (spansLines) this.found.add(start, at, protection);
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
      if (hole.quote.hasFormats && this.found.kinds) this.doubtFormat(hole);
      this.string(hole.quote, hole.quote.opaque ? hole.start : this.at, hole.stringDepth);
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
  const inCode = new RegExp(source, 'g');
  const inHole = new RegExp(`${source}|[{}()]`, 'g');
  return (text: string, options?: KindOptions): Found => {
    const lexer = new Lexer(text, strings, options);
    begin?.(lexer);
    lexer.run(rules, inCode, inHole);
    return lexer.found;
  };
}
