import type { Buffer } from 'node:buffer';
import { NO_BYTES } from '../base/bytes.js';
import type { Position } from '../base/findings.js';
import type { Charset } from '../base/settings.js';
import { BOMS, isWide } from '../encoding/bom.js';
import type { Coding } from '../encoding/codec.js';
import { type Guess, guessEncoding } from '../encoding/guess.js';
import { decodeLegacy, encodeLatin1 } from '../encoding/legacy.js';
import { holdsAsciiLines, holdsUtf8 } from '../encoding/mixed.js';
import { textOf } from '../encoding/profile.js';
import { ContentFlags, firstInvalidUtf8 } from '../simd/index.js';
import { Locator } from '../source/locator.js';
import { unsafeBecause } from '../source/protected-ranges.js';
import type { SourceFile } from '../source/source-file.js';
import type { Rule, Trigger } from './rule.js';
import { charsetFor, hazardOf } from './utils/encoding-hazards.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly charset?: Charset;
  }
}

interface CharsetProblem extends Position {
  readonly message: string;
  /** Left out where there is no fix. */
  readonly coding?: Coding;
  /** Why the fix is unsafe. */
  readonly hazard?: string;
}

const START: Position = { line: 1, column: 1 };

export const isNotUtf8 = (line: Buffer): boolean => firstInvalidUtf8(line) >= 0;

const isValidUtf8 = (line: Buffer): boolean => !isNotUtf8(line);

function every(windows: Iterable<Buffer>, holds: (window: Buffer) => boolean): boolean {
  for (const window of windows) if (!holds(window)) return false;
  return true;
}

/** The first byte that `find` points at, given each piece of text and the offset where that begins. */
function firstByte(file: SourceFile, find: (text: Buffer, offset: number) => number): Position & { hex: string } {
  let offset = 0;
  let base = START;
  for (const text of textOf(file.source, file.profile)) {
    const found = find(text, offset);
    const isHere = found >= 0 && found < text.length;
    const locator = new Locator({ text, separator: file.separator, isUtf8: true }, base.line);
    const [{ line, column }] = locator.positionsOf([isHere ? found : text.length]);
    base = { line, column: line === base.line ? base.column + column - 1 : column };
    if (isHere) return { ...base, hex: `0x${text[found].toString(16).toUpperCase()}` };
    offset += text.length;
  }
  return { ...base, hex: '' };
}

function codingFor(charset: Charset, from?: string): Coding {
  if (charset === 'utf-8' || charset === 'utf-8-bom') {
    return { from, bom: charset === 'utf-8' ? NO_BYTES : BOMS['utf-8'] };
  }
  return { from, to: charset, bom: charset === 'latin1' ? NO_BYTES : BOMS[charset] };
}

function convertUnicode(file: SourceFile, charset: Charset, message: string, hazard?: string): CharsetProblem {
  if (charset === 'latin1') {
    if (!every(file.textWindows(), (window) => encodeLatin1(window) !== undefined)) {
      return { ...START, message: `${message}, and latin1 lacks some of its characters` };
    }
    const converted = function* (): Generator<Buffer> {
      for (const window of file.textWindows()) yield encodeLatin1(window) ?? window;
    };
    const isUtf8 =
      file.profile.flags & ContentFlags.NonAscii && every(converted(), (window) => firstInvalidUtf8(window) < 0);
    if (isUtf8 || holdsUtf8(converted()))
      return { ...START, message: `${message}, and as latin1 it would read as UTF-8` };
  }
  const coding = codingFor(charset);
  return { ...START, message, coding, hazard: hazardOf(file, coding, true) ?? hazard };
}

function checkWide(file: SourceFile, charset: Charset, actual: string): CharsetProblem | undefined {
  const { profile, settings } = file;
  if (profile.isTruncated || profile.firstInvalid >= 0) {
    const { line, column } = firstByte(file, (_, offset) => profile.firstInvalid - offset);
    const fault = profile.firstInvalid >= 0 ? 'a lone surrogate' : 'the last character is cut short';
    return { line, column, message: `not valid ${actual}: ${fault}` };
  }
  if (actual === charset) return undefined;
  if (actual === 'utf-16le' && holdsAsciiLines(file.source))
    return { ...START, message: `mixes ${actual} with lines of UTF-8: mend it by hand` };
  if (profile.bomLength > 0) return convertUnicode(file, charset, `encoded as ${actual}, expected ${charset}`);
  const hazard = settings.source_charset === actual ? undefined : `without a BOM, ${actual} is only a guess`;
  return convertUnicode(file, charset, `encoded as ${actual} without a BOM, expected ${charset}`, hazard);
}

function adviceFor({ candidates, isSure }: Guess): string {
  const [first] = candidates;
  if (isSure) return `if this is ${first}, trimline_source_charset = ${first} converts it`;
  if (first === undefined) return 'name its encoding in trimline_source_charset';
  return `its encoding is uncertain (perhaps ${candidates.join(' or ')}): name it in trimline_source_charset`;
}

function checkLegacy(file: SourceFile, charset: Charset): CharsetProblem | undefined {
  const isMixed = file.profile.bomLength > 0 || holdsUtf8(file.textWindows());
  if (charset === 'latin1' && !isMixed) return undefined;
  const { hex, ...position } = firstByte(file, (_, offset) => file.profile.firstInvalid - offset);
  if (isMixed) return { ...position, message: `mixes UTF-8 with stray bytes, the first ${hex}: mend it by hand` };
  const fault = isWide(charset) ? `not ${charset} (byte ${hex})` : `byte ${hex} is not valid UTF-8`;
  const declared = file.settings.source_charset;
  let from = declared;
  if (from === undefined || from === 'auto') {
    const guess = guessEncoding(file.textWindows());
    if (from === undefined || !guess.isSure) return { ...position, message: `${fault}; ${adviceFor(guess)}` };
    from = guess.candidates[0];
  }
  if (isWide(from) || !every(file.textWindows(), (window) => decodeLegacy(window, from) !== undefined)) {
    return { ...position, message: `${fault}, and the file does not convert from ${from} without loss` };
  }
  const coding = { ...codingFor(charset, from), isGuess: declared === 'auto' };
  const message = `${fault}; converts from ${from}${coding.isGuess ? ' (a guess)' : ''}`;
  return { ...position, message, coding, hazard: hazardOf(file, coding, true) };
}

function checkUtf8(file: SourceFile, charset: Charset): CharsetProblem | undefined {
  const { bomLength, flags } = file.profile;
  if (isWide(charset)) return convertUnicode(file, charset, `encoded as UTF-8, expected ${charset}`);
  if (charset === 'latin1' && flags & ContentFlags.NonAscii) {
    const problem = convertUnicode(file, charset, 'encoded as UTF-8, expected latin1');
    const { line, column } = bomLength > 0 ? START : firstByte(file, (text) => text.findIndex((byte) => byte >= 0x80));
    return { ...problem, line, column };
  }
  if (bomLength > 0 === (charset === 'utf-8-bom')) return undefined;
  const coding = codingFor(charset === 'latin1' ? 'utf-8' : charset);
  const message = bomLength > 0 ? `has a BOM, which ${charset} does not allow` : 'lacks the BOM that utf-8-bom needs';
  return { ...START, message, coding, hazard: hazardOf(file, coding, false) };
}

/** How the file differs from the charset, and how it converts. */
export function charsetProblemOf(file: SourceFile, charset: Charset): CharsetProblem | undefined {
  const { wide, firstInvalid } = file.profile;
  if (wide) return checkWide(file, charset, wide);
  return firstInvalid >= 0 ? checkLegacy(file, charset) : checkUtf8(file, charset);
}

export const charset: Rule = {
  id: 'charset',
  summary: 'The encoding and its byte order mark',
  words: ['utf-8', 'utf-8-bom', 'latin1', 'utf-16le', 'utf-16be'],
  example: { settings: { charset: 'utf-8' }, before: '\ufeffa\n', after: 'a\n' },
  isFileLevel: true,
  reads: 'encoding',
  trigger: (settings): Trigger =>
    settings.charset === 'utf-8' ? 'nothing' : settings.charset === 'latin1' ? ContentFlags.NonAscii : 'anything',
  check({ file, settings }, context): void {
    if (settings.charset === undefined || file.source.size === 0 || file.soleRule !== undefined) return;
    const problem = charsetProblemOf(file, charsetFor(file, settings.charset));
    if (problem === undefined) return;
    const { line, column, message, coding, hazard } = problem;
    const isInLine = settings.charset === 'latin1' && !file.profile.wide ? isValidUtf8 : isNotUtf8;
    const restriction = unsafeBecause(hazard);
    context.report({ at: 0, end: 0, position: { line, column }, message, coding, restriction, isInLine });
  },
};
