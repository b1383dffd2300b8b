import { Buffer } from 'node:buffer';
import { BOOLEAN } from '../../base/settings.js';
import { BOMS } from '../../encoding/bom.js';
import { declaredEncoding } from '../../encoding/declarations.js';
import { utf16RunsIn } from '../../encoding/stray-nuls.js';
import { ContentFlags, firstInvalidUtf8 } from '../../simd/index.js';
import { Locator } from '../../source/locator.js';
import { unsafeBecause } from '../../source/protected-ranges.js';
import { Scan } from '../../source/scan.js';
import type { SourceFile } from '../../source/source-file.js';
import type { SourceWindow } from '../../source/source-window.js';
import { Tokens } from '../../source/tokens.js';
import { failureIn, failureOfUtf16, orderedCharset } from '../../source/type-needs.js';
import { charsetProblemOf, isNotUtf8 } from '../charset.js';
import { AT_START, type BrokenRule, type Fault } from './broken-rule.js';
import { misreadQuoteIn } from './misread-quotes.js';

declare module '../../base/settings.js' {
  interface Settings {
    readonly unreadable_encoding?: boolean;
  }
}

const UNKNOWN_READERS = unsafeBecause('a reader on Windows may rely on the encoding');

const positionAt = ({ profile, separator }: SourceFile, offset: number): Fault['position'] =>
  new Locator({ text: profile.head, separator, isUtf8: true }).positionsOf([offset])[0];

function wideFault(file: SourceFile, wide: string): Fault | undefined {
  const fails = orderedCharset(file) === wide ? undefined : failureOfUtf16(file);
  if (fails === undefined) return undefined;
  const { coding, hazard, message } = charsetProblemOf(file, 'utf-8') ?? {};
  const cannotWork = file.hasShebang || file.type.readers?.needPlainBytes;
  const restriction = unsafeBecause(hazard) ?? (cannotWork ? undefined : UNKNOWN_READERS);
  const advice = coding ? 'it needs UTF-8' : message;
  return { ...AT_START, message: `encoded as ${wide}, so ${fails}; ${advice}`, coding, restriction };
}

/** The first byte that is not UTF-8 and lies in none of the `harmless` kinds. */
function firstHarmfulByte(file: SourceFile, harmless: readonly string[]): number {
  const { head, firstInvalid } = file.profile;
  if (!file.isInHand) return -1;
  const tokens = new Tokens(new Scan(file, head, file.separator));
  for (let at = firstInvalid; at < head.length; at++) {
    if (head[at] < 0x80 || harmless.includes(tokens.kindAt(at))) continue;
    const start = at;
    while (head[at] >= 0x80) at++;
    const invalid = firstInvalidUtf8(head.subarray(start, at));
    if (invalid >= 0) return start + invalid;
  }
  return -1;
}

const HARMLESS = {
  outsideComments: ['comment', 'unknown'],
  inCode: ['comment', 'unknown', 'string', 'regex', 'text'],
};

function legacyFault(file: SourceFile): Fault | undefined {
  const need = failureIn(file, file.type.needs?.utf8);
  if (need === undefined || orderedCharset(file) === 'latin1') return undefined;
  const declared = need.isDeclarable ? declaredEncoding(file.profile.head) : undefined;
  if (declared !== undefined && !/^utf[-_]?8/i.test(declared)) return undefined;
  if (need.only) {
    const at = firstHarmfulByte(file, HARMLESS[need.only]);
    if (at < 0) return undefined;
    const message = `${need.fails}: byte 0x${file.profile.head[at].toString(16).toUpperCase()} is not valid UTF-8`;
    return { ...AT_START, position: positionAt(file, at), message };
  }
  const problem = charsetProblemOf(file, 'utf-8');
  if (problem === undefined) return undefined;
  const { line, column, message, coding, hazard } = problem;
  const restriction = unsafeBecause(hazard) ?? UNKNOWN_READERS;
  return { ...AT_START, position: { line, column }, message: `${need.fails}: ${message}`, coding, restriction };
}

function missingBomFault(file: SourceFile): Fault | undefined {
  const need = failureIn(file, file.type.needs?.bom);
  const character = need && file.isInHand && orderedCharset(file) !== 'utf-8' ? misreadQuoteIn(file) : undefined;
  if (need === undefined || character === undefined) return undefined;
  const shown = file.profile.head.toString('utf8', character.start, character.end);
  return {
    ...AT_START,
    position: positionAt(file, character.start),
    message: `without a BOM, ${need.fails} reads a part of ${shown} as a quote ("The string is missing the terminator")`,
    coding: file.hasShebang ? undefined : { bom: BOMS['utf-8'] },
    restriction: unsafeBecause('a BOM breaks a script that is piped into PowerShell'),
  };
}

function findInEncoding(file: SourceFile): Fault | undefined {
  const { wide, firstInvalid, bomLength, flags } = file.profile;
  if (wide || firstInvalid >= 0) {
    const fault = wide ? wideFault(file, wide) : legacyFault(file);
    return fault && { ...fault, isInLine: isNotUtf8 };
  }
  return bomLength === 0 && flags & ContentFlags.NonAscii ? missingBomFault(file) : undefined;
}

function* find({ text, flags }: SourceWindow): Generator<Fault> {
  if (!(flags & ContentFlags.Nul)) return;
  const newline = /^[^\0\n]*\r\n/.test(text.toString('latin1', 0, 4096)) ? '\r\n' : '\n';
  const restriction = unsafeBecause('lines that were not read take effect');
  for (const { start, end } of utf16RunsIn(text)) {
    const decoded = text.toString('utf16le', start, end).replaceAll('\ufeff', '').replace(/\r?\n/g, newline);
    const message =
      "UTF-16 is appended here, as by Windows PowerShell's >>, so these lines are not read and git takes the file for binary";
    yield { start, end, message, edits: [{ start, end, text: Buffer.from(decoded) }], restriction };
  }
}

export const unreadableEncoding: BrokenRule = {
  id: 'unreadable_encoding',
  summary: 'A file is in an encoding that its readers take',
  words: BOOLEAN,
  isOnByDefault: true,
  failure: {
    breaks:
      'Git and most tools see nothing in UTF-16, which Windows PowerShell writes with > and >>. JSON, TOML, YAML, Rust, Go and Python reject bytes that are not UTF-8. Windows PowerShell reads a script without a BOM in the legacy code page, where a dash ends a string.',
    mend: "Run fix for git's own files, and fix --unsafe for the rest. Name a legacy encoding in trimline_source_charset first.",
  },
  example: {
    settings: { unreadable_encoding: true, language: 'gitignore' },
    before: 'a\nb\0i\0n\0\n\0',
    after: 'a\nbin\n',
  },
  isFileLevel: true,
  editsMidLine: true,
  rewritesContent: true,
  sharedWith: ['charset'],
  suspects: (clues): boolean =>
    clues.has(ContentFlags.Nul) || (clues.needs.bom !== undefined && clues.has(ContentFlags.NonAscii)),
  find,
  findInEncoding,
};
