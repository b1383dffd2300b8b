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

const ESCAPE = 0x1b;
const CONTROL_OR_TAB = /[\x01-\x09\x0b\x0c\x0e-\x1f\x7f]/g;
const CONTROL = /[\x01-\x08\x0b\x0c\x0e-\x1f\x7f]/g;
/** Vertical tab and form feed, which are whitespace in code, and the Ctrl-Z that ends a file of DOS. */
const HARMLESS_IN_CODE = [0x0b, 0x0c, 0x1a];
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
    if (point === TAB || HARMLESS_IN_CODE.includes(point) || isNeededJoiner(this.window.text, character)) return true;
    if (hasBareWords && (point === ESCAPE || this.text[start - 1] === '\\')) return true;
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
    return kind === 'code' || (kind === 'unknown' && oddity === Oddity.Quote && this.wasToBeQuote(character));
  }

  private opensLine(offset: number): boolean {
    const { text, separator } = this.window;
    let at = offset;
    while (at > 0 && isBlank(text[at - 1])) at--;
    return at === 0 || text[at - 1] === separator;
  }

  /** A curly quote that was to close a string leaves the scan lost. With a straight one in its place, it is not. */
  private wasToBeQuote({ point, start, end }: Character): boolean {
    const { file, text, separator, isWhole } = this.window;
    if (!isWhole || !file.type.knowsEveryLiteral || this.trials++ >= MAX_TRIALS) return false;
    const mended = Buffer.from(text);
    mended.write((point < 0x201c ? "'" : '"').padStart(end - start), start, 'latin1');
    const tokens = new Tokens(new Scan(file, mended, separator));
    return tokens.kindAt(end - 1) === 'string' && tokens.kindAt(text.length - 1) !== 'unknown';
  }
}
