// The one rule that judges a file's bytes and not its text. Its fix is a `Coding`, in place of edits.

import type { Buffer } from 'node:buffer';
import { NO_BYTES } from '../base/bytes.js';
import type { Position } from '../base/findings.js';
import type { Charset } from '../base/settings.js';
import { BOMS, isWide } from '../encoding/bom.js';
import type { Coding } from '../encoding/codec.js';
import { guessEncoding } from '../encoding/guess.js';
import { decodeLegacy, encodeLatin1 } from '../encoding/legacy.js';
import { holdsUtf8 } from '../encoding/mixed.js';
import { type Profile, textOf } from '../encoding/profile.js';
import { firstInvalidUtf8, Mark } from '../simd/index.js';
import { Locator } from '../source/locator.js';
import type { FileFacts } from '../source/source-file.js';
import { windowsOf } from '../source/window-splitter.js';

export interface CharsetProblem extends Position {
  readonly message: string;
  /** Left out where there is no fix. */
  readonly coding?: Coding;
  /** Why the fix is unsafe. */
  readonly hazard?: string;
  /** The encoding that the fix takes on chardet's word. */
  readonly guess?: string;
}

const START: Position = { line: 1, column: 1 };
const TRIPS_ON_BOM = /\.(php|phtml|java|properties|json)$/i;
const NEVER_UTF16 = /\.(py|rb|pl|go|rs|kt|swift|[cm]?js|toml)$/i;
const DECLARATION_REACH = 4096;
const DECLARATIONS = [
  /^\s*<\?xml[^>]*\sencoding\s*=/,
  /^(.*\r?\n)?[ \t]*(#|;|%|--|\/[/*]|\.\.|<[!?]|.*-\*-).*coding[:=][ \t]*[-\w.]+/,
  /<meta\s[^<>]*charset\s*=|^@charset\s|^=encoding\s|\{inputenc\}|Content-Type:.{0,40}charset=|pageEncoding=/im,
  /\b(vim?|ex):.{0,80}\b(fenc|fileencoding)=/,
];

const textWindows = (file: FileFacts): Iterable<Buffer> => windowsOf(textOf(file.source, file.profile), file.separator);

function every(windows: Iterable<Buffer>, holds: (window: Buffer) => boolean): boolean {
  for (const window of windows) if (!holds(window)) return false;
  return true;
}

/** The first byte that `find` points at, given each piece of text and the offset where that begins. */
function firstByte(file: FileFacts, find: (text: Buffer, offset: number) => number): Position & { hex: string } {
  let offset = 0;
  let base = START;
  for (const text of textOf(file.source, file.profile)) {
    const found = find(text, offset);
    const isHere = found >= 0 && found < text.length;
    const locator = new Locator(text, file.separator, true, base.line);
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

/** Why writing the file with this coding could change what it means. */
function hazardOf(file: FileFacts, coding: Coding, isConversion: boolean): string | undefined {
  const { profile, name } = file;
  const opening = profile.head.toString('latin1', 0, DECLARATION_REACH);
  if (isConversion && DECLARATIONS.some((pattern) => pattern.test(opening))) return 'the file names its own encoding';
  if (isWide(coding.to ?? '') && NEVER_UTF16.test(name)) return 'the language cannot read UTF-16';
  if (coding.bom.length > 0 && (profile.bomLength === 0 || isConversion)) {
    if (opening.startsWith('#!')) return 'a BOM before #! stops the script from starting';
    if (file.language?.needsEnding || TRIPS_ON_BOM.test(name)) return 'the language reads a BOM as text';
  }
  const losesBom = coding.bom.length === 0 && coding.to === undefined && (profile.bomLength > 0 || isConversion);
  if (losesBom && profile.marks & Mark.NonAscii && /\.ps[dm]?1$/i.test(name)) {
    return 'Windows PowerShell needs a BOM to read non-ASCII text as UTF-8';
  }
  return undefined;
}

function convertUnicode(file: FileFacts, charset: Charset, message: string, hazard?: string): CharsetProblem {
  if (charset === 'latin1') {
    if (!every(textWindows(file), (window) => encodeLatin1(window) !== undefined)) {
      return { ...START, message: `${message}, and latin1 lacks some of its characters` };
    }
    const converted = function* (): Generator<Buffer> {
      for (const window of textWindows(file)) yield encodeLatin1(window) ?? window;
    };
    const isUtf8 = file.profile.marks & Mark.NonAscii && every(converted(), (window) => firstInvalidUtf8(window) < 0);
    if (isUtf8 || holdsUtf8(converted()))
      return { ...START, message: `${message}, and as latin1 it would read as UTF-8` };
  }
  const coding = codingFor(charset);
  return { ...START, message, coding, hazard: hazardOf(file, coding, true) ?? hazard };
}

function judgeWide(file: FileFacts, charset: Charset, actual: string): CharsetProblem | undefined {
  const { profile, settings } = file;
  if (profile.isTruncated || profile.firstInvalid >= 0) {
    const { line, column } = firstByte(file, (_, offset) => profile.firstInvalid - offset);
    const fault = profile.firstInvalid >= 0 ? 'a lone surrogate' : 'the last character is cut short';
    return { line, column, message: `not valid ${actual}: ${fault}` };
  }
  if (actual === charset) return undefined;
  if (profile.bomLength > 0) return convertUnicode(file, charset, `encoded as ${actual}, expected ${charset}`);
  const hazard = settings.source_charset === actual ? undefined : `without a BOM, ${actual} is only a guess`;
  return convertUnicode(file, charset, `encoded as ${actual} without a BOM, expected ${charset}`, hazard);
}

function judgeLegacy(file: FileFacts, charset: Charset): CharsetProblem | undefined {
  const isMixed = file.profile.bomLength > 0 || holdsUtf8(textWindows(file));
  if (charset === 'latin1' && !isMixed) return undefined;
  const { hex, ...position } = firstByte(file, (_, offset) => file.profile.firstInvalid - offset);
  if (isMixed) return { ...position, message: `mixes UTF-8 with stray bytes, the first ${hex}: mend it by hand` };
  const fault = isWide(charset) ? `not ${charset} (byte ${hex})` : `byte ${hex} is not valid UTF-8`;
  const declared = file.settings.source_charset;
  const from = declared === undefined || declared === 'auto' ? guessEncoding(textWindows(file)) : declared;
  if (from === undefined) return { ...position, message: `${fault}: name its encoding in trimline_source_charset` };
  if (declared === undefined) {
    return { ...position, message: `${fault}; if this is ${from}, trimline_source_charset = ${from} converts it` };
  }
  if (isWide(from) || !every(textWindows(file), (window) => decodeLegacy(window, from) !== undefined)) {
    return { ...position, message: `${fault}, and the file does not convert from ${from} without loss` };
  }
  const guess = declared === 'auto' ? from : undefined;
  const coding = codingFor(charset, from);
  const message = `${fault}; converts from ${from}${guess ? ' (a guess)' : ''}`;
  return { ...position, message, coding, guess, hazard: hazardOf(file, coding, true) };
}

function judgeUtf8(file: FileFacts, charset: Charset): CharsetProblem | undefined {
  const { bomLength, marks } = file.profile;
  if (isWide(charset)) return convertUnicode(file, charset, `encoded as UTF-8, expected ${charset}`);
  if (charset === 'latin1' && marks & Mark.NonAscii) {
    const problem = convertUnicode(file, charset, 'encoded as UTF-8, expected latin1', 'its readers may expect UTF-8');
    const { line, column } = bomLength > 0 ? START : firstByte(file, (text) => text.findIndex((byte) => byte >= 0x80));
    return { ...problem, line, column };
  }
  if (bomLength > 0 === (charset === 'utf-8-bom')) return undefined;
  const coding = codingFor(charset === 'latin1' ? 'utf-8' : charset);
  const message = bomLength > 0 ? `has a BOM, which ${charset} does not allow` : 'lacks the BOM that utf-8-bom needs';
  return { ...START, message, coding, hazard: hazardOf(file, coding, false) };
}

export function judgeCharset(file: FileFacts): CharsetProblem | undefined {
  const { charset } = file.settings;
  const { wide, firstInvalid } = file.profile;
  if (charset === undefined || file.source.size === 0) return undefined;
  if (wide) return judgeWide(file, charset, wide);
  return firstInvalid >= 0 ? judgeLegacy(file, charset) : judgeUtf8(file, charset);
}

/** The coding that writes a file as it was read. */
export function unchangedCoding({ wide, bomLength }: Profile): Coding {
  return { to: wide, bom: bomLength > 0 ? BOMS[wide ?? 'utf-8'] : NO_BYTES };
}
