// Which characters stand where a type's readers fail at them.

import { Buffer } from 'node:buffer';
import { isBlank, type Range, rangeAt, TAB } from '../../base/bytes.js';
import type { Needs } from '../../languages/needs.js';
import { ContentFlags, Oddity, oddityAt } from '../../simd/index.js';
import { Scan } from '../../source/scan.js';
import type { SourceWindow } from '../../source/source-window.js';
import { Tokens } from '../../source/tokens.js';
import { failureIn } from '../../source/type-needs.js';
import { type Character, eachNonAscii, isNeededJoiner } from '../utils/characters.js';
import { garbledRunsOf } from '../utils/garbled-text.js';
import { syntaxFaults } from './syntax-faults.js';

export interface Stray extends Character {
  readonly oddity: number;
  /** Completes "the character…". */
  readonly fails: string;
}

export const ESCAPE = 0x1b;
const CONTROL_OR_TAB = /[\x01-\x09\x0b\x0c\x0e-\x1f\x7f]/g;
const CONTROL = /[\x01-\x08\x0b\x0c\x0e-\x1f\x7f]/g;
/** Vertical tab and form feed. */
const WHITESPACE = [0x0b, 0x0c];
/** It ends a file of DOS. */
const CTRL_Z = 0x1a;
/** What the system or a parser reads before any comment. */
const HEADER = /^#![ \t]*\/[^\r\n]{0,256}|^<\?xml[^>]{0,256}>/;
const VARIABLE_SO_FAR = /\$[({]?\w*$/;
const LINE_REACH = 200;
/** The no-break space and the curly quotes of windows-1252, amid ASCII. */
const LONE_BYTE = /(?<![\x80-\xff])[\x91-\x94\xa0](?![\x80-\xff])/g;
const POINTS_OF_BYTES: Readonly<Record<string, number>> = {
  '\x91': 0x2018,
  '\x92': 0x2019,
  '\x93': 0x201c,
  '\x94': 0x201d,
};
/** What a preprocessor skips, or takes as text. */
const NOT_COMPILED =
  /^[ \t]*#[ \t]*(?:if[ \t]+(?:0|false)\b[\s\S]*?(?:^[ \t]*#[ \t]*(?:endif|else)|(?![\s\S]))|(?:pragma|(?:end)?region|error|warning)\b.*)/gm;
/** Each costs a scan. */
const MAX_TRIALS = 4;

export class Strays {
  private readonly needs: Needs;
  private knownText: string | undefined;
  private knownForbidden: Set<number> | undefined;
  private knownPlaces: Set<number> | undefined;
  private knownSkipped: Range[] | undefined;
  private trials = 0;
  /** A value has opened with a curly quote, and the next one before this offset closes it. */
  private closesBefore = 0;

  constructor(private readonly window: SourceWindow) {
    this.needs = window.file.type.needs ?? {};
  }

  /** In order. BOMs, bidi controls and garbled text have rules of their own. */
  *all(): Generator<Stray> {
    const { window } = this;
    for (const character of this.candidates()) {
      const oddity = this.oddityOf(character);
      if (oddity === 0 || oddity & (Oddity.Bom | Oddity.Hidden)) continue;
      const fails = this.failureAt(character);
      if (fails && !rangeAt(garbledRunsOf(window), character.start)) yield { ...character, oddity, fails };
    }
  }

  /** What the character does where it stands, or undefined if it does no harm there. */
  failureAt(character: Character): string | undefined {
    const { strays, forbids } = this.needs;
    if (forbids && this.isForbidden(character)) return forbids.fails;
    const oddity = this.oddityOf(character);
    if (strays === undefined || !(oddity & strays.rejects) || this.mayBeMeant(character)) return undefined;
    return this.isRead(character, oddity) ? strays.fails : undefined;
  }

  private get text(): string {
    this.knownText ??= this.window.text.toString('latin1');
    return this.knownText;
  }

  private oddityOf({ point, start, end }: Character): number {
    return point < 0x80 ? Oddity.Control : oddityAt(this.window.text, point, start, end);
  }

  private candidates(): Character[] {
    const { window, needs } = this;
    const found: Character[] = [];
    const addAll = (pattern: RegExp): void => {
      for (const { 0: byte, index } of this.text.matchAll(pattern))
        found.push({ point: POINTS_OF_BYTES[byte] ?? byte.charCodeAt(0), start: index, end: index + 1 });
    };
    if (needs.forbids?.includesTabs) addAll(CONTROL_OR_TAB);
    else if (window.flags & ContentFlags.Control) addAll(CONTROL);
    eachNonAscii(window, (character) => {
      if (character.end - character.start > 1 && (character.point <= 0x3000 || character.point >= 0xfeff))
        found.push(character);
    });
    // Where UTF-8 is needed, such a byte is a fault of the encoding.
    if (!window.isUtf8 && needs.utf8 === undefined) addAll(LONE_BYTE);
    return found.sort((left, right) => left.start - right.start);
  }

  private isForbidden({ point, start }: Character): boolean {
    const { file, tokens } = this.window;
    const forbids = failureIn(file, this.needs.forbids);
    if (forbids === undefined) return false;
    if (point === TAB) return tokens.kindAt(start) === 'string';
    this.knownForbidden ??= new Set(Array.from(this.text.matchAll(forbids.pattern), ({ index }) => index));
    return this.knownForbidden.has(start) && !(forbids.exceptInComments && tokens.kindAt(start) === 'comment');
  }

  private mayBeMeant(character: Character): boolean {
    const { point, start } = character;
    const { hasBareWords, hasDirectives } = this.needs.strays ?? {};
    if (point === TAB || WHITESPACE.includes(point) || isNeededJoiner(this.window.text, character)) return true;
    if (point === CTRL_Z && start >= this.text.trimEnd().length - 1) return true;
    const opensSequence = point === ESCAPE && '[]('.includes(this.text.charAt(start + 1));
    if (hasBareWords && (opensSequence || this.text[start - 1] === '\\')) return true;
    if (!hasDirectives) return false;
    this.knownSkipped ??= Array.from(this.text.matchAll(NOT_COMPILED), ({ 0: text, index }) => ({
      start: index,
      end: index + text.length,
    }));
    return rangeAt(this.knownSkipped, start) !== undefined;
  }

  /** Whether it stands where the reader sees code. */
  private isRead(character: Character, oddity: number): boolean {
    const { window } = this;
    const { start } = character;
    const only = this.needs.strays?.only;
    if (only === 'scanner') {
      this.knownPlaces ??= new Set(syntaxFaults(window, 'stray').map((place) => place.start));
      return this.knownPlaces.has(start);
    }
    if (only === 'lineStart')
      return this.opensLine(start) && !['comment', 'string'].includes(window.tokens.kindAt(start));
    const kind = window.tokens.kindAt(start);
    if (kind === 'code' || (window.state.isFirst && start < (HEADER.exec(this.text)?.[0].length ?? 0))) return true;
    if (kind !== 'string' && kind !== 'unknown') return false;
    if (oddity === Oddity.Quote)
      return this.quotesValue(character) || (kind === 'unknown' && this.wasToBeQuote(character));
    return oddity !== Oddity.Dash && this.isInWord(character, oddity);
  }

  /** The text before it, and after it, on its line. */
  private around({ start, end }: Character): [before: string, after: string] {
    const before = this.text.slice(Math.max(0, start - LINE_REACH), start);
    return [before.slice(before.lastIndexOf('\n') + 1), this.text.slice(end, end + LINE_REACH).split('\n', 1)[0]];
  }

  /** A curly quote right after the `=` of an attribute or a variable, where a value needs no quotes, or its partner. */
  private quotesValue(character: Character): boolean {
    const { start, end } = character;
    const [before, after] = this.around(character);
    const isInCode =
      this.window.tokens.kindAt(start - 1) === 'code' ||
      (this.needs.strays?.hasWordsInValues === true && /\s-\w+=$/.test(before));
    const opens = before.endsWith('=') && isInCode;
    const closes = start < this.closesBefore;
    this.closesBefore = opens && !closes ? end + after.length : 0;
    return opens || closes;
  }

  /** In the name of a variable inside a string, or in a value that is a list of words and no sentence. */
  private isInWord(character: Character, oddity: number): boolean {
    const { hasBareWords, hasWordsInValues } = this.needs.strays ?? {};
    const [before, after] = this.around(character);
    if (hasBareWords && oddity !== Oddity.Space && VARIABLE_SO_FAR.test(before) && /^[\w({]/.test(after)) return true;
    if (!hasWordsInValues || /["'\x80-\xff]|\$\((?:info|warning|error)\s/.test(before)) return false;
    // Alone it is the value.
    return !/[\x80-\xff]/.test(after) && !(/=\s*$/.test(before) && after.trim() === '');
  }

  private opensLine(offset: number): boolean {
    const { text, separator } = this.window;
    let at = offset;
    while (at > 0 && isBlank(text[at - 1])) at--;
    return at === 0 || text[at - 1] === separator;
  }

  /** A curly quote that was to bound a string leaves the scan lost. With straight ones on its line, it is not. */
  private wasToBeQuote(character: Character): boolean {
    const { start, end } = character;
    const { file, text, separator, isWhole } = this.window;
    if (!isWhole || !file.type.knowsEveryLiteral || this.trials++ >= MAX_TRIALS) return false;
    const mended = Buffer.from(text);
    const rest = this.text.slice(start, end) + this.around(character)[1];
    mended.write(rest.replace(/\xe2\x80[\x98\x99]/g, "  '").replace(/\xe2\x80[\x9c\x9d]/g, '  "'), start, 'latin1');
    const tokens = new Tokens(new Scan(file, mended, separator));
    return tokens.kindAt(end - 1) === 'string' && tokens.kindAt(text.length - 1) !== 'unknown';
  }
}
