// Encodings are validated, never guessed. `profileOf` reads a source once and says what it is: binary, or text in
// some encoding with so many endings of each kind. `charset.ts` compares that with the settings, and `codec.ts`
// carries the text to and from the form that the rules read.

import { Buffer } from 'node:buffer';
import { CR, isContinuation, LF, NO_BYTES } from '../base/bytes.js';
import { WINDOW_SIZE } from '../base/limits.js';
import type { FileSettings, WorkingEncoding } from '../base/settings.js';
import { Skip } from '../base/skip.js';
import { firstChunk, type Source } from '../base/source.js';
import { ContentFlags, contentFlagsOf, countByte, countCrlf, firstInvalidUtf8 } from '../simd/index.js';
import { BOMS, encodingByBom, type Wide } from './bom.js';
import { formatByMagic, PATCH } from './magic.js';
import { isTextButForNuls } from './stray-nuls.js';
import { opensWithControl, sniffUtf16, WideDecoder } from './wide.js';
import { contradicting, type Reading, readingOf } from './working-tree.js';

export interface EndingCounts {
  /** Line feeds, with or without a CR before them. */
  lf: number;
  /** Carriage returns, with or without an LF after them. */
  cr: number;
  crlf: number;
}

export interface Profile {
  readonly wide: Wide | undefined;
  readonly bomLength: number;
  /** The start of the text, as the rules read it. */
  head: Buffer;
  flags: number;
  /** Left out for a whole text without a CR, where nobody needs it. */
  endingCounts: EndingCounts | undefined;
  /** Where the text first fails to be Unicode, or -1. */
  firstInvalid: number;
  /** It ends in the middle of a UTF-16 or UTF-32 unit. */
  isTruncated: boolean;
  /** What git's `working-tree-encoding` makes of it. */
  reading?: Reading;
}

export const BINARY = new Skip('a binary file');

export const countEndings = (text: Buffer, flags: number): EndingCounts => ({
  lf: countByte(text, LF),
  cr: flags & ContentFlags.CarriageReturn ? countByte(text, CR) : 0,
  crlf: flags & ContentFlags.CarriageReturn ? countCrlf(text) : 0,
});

/** Where a chunk's last character begins, if the next chunk may continue it or add an LF to it. */
function unfinishedFrom(chunk: Buffer): number {
  let at = chunk.length - 1;
  while (at > chunk.length - 4 && at > 0 && isContinuation(chunk[at])) at--;
  return chunk[at] >= 0xc0 || chunk[at] === CR ? at : chunk.length;
}

/** The source as the rules read it, in pieces that split no character and no CRLF. */
export function* textOf(source: Source, profile: Profile): Generator<Buffer> {
  const decoder = profile.wide && new WideDecoder(profile.wide);
  let skipped = profile.bomLength;
  let held = NO_BYTES;
  let remaining = source.size;
  for (const chunk of source.chunks()) {
    remaining -= chunk.length;
    const body = chunk.subarray(skipped);
    const decoded = decoder ? decoder.decode(body, remaining <= 0) : body;
    const text = held.length > 0 ? Buffer.concat([held, decoded]) : decoded;
    const cut = remaining <= 0 ? text.length : unfinishedFrom(text);
    held = Buffer.from(text.subarray(cut));
    skipped = 0;
    yield text.subarray(0, cut);
  }
}

function addPiece(profile: Profile, text: Buffer, offset: number, isWhole: boolean): void {
  const flags = contentFlagsOf(text);
  profile.flags |= flags;
  if (flags & ContentFlags.Nul) return;
  if (flags & ContentFlags.NonAscii && profile.firstInvalid < 0) {
    const invalid = firstInvalidUtf8(text);
    if (invalid >= 0) profile.firstInvalid = offset + invalid;
  }
  if (isWhole && !(flags & ContentFlags.CarriageReturn)) return;
  const { lf, cr, crlf } = countEndings(text, flags);
  const total = profile.endingCounts ?? { lf: 0, cr: 0, crlf: 0 };
  profile.endingCounts = { lf: total.lf + lf, cr: total.cr + cr, crlf: total.crlf + crlf };
}

function profileAs(source: Source, first: Buffer, wide: Wide | undefined, bomLength: number): Profile {
  const unit = wide ? BOMS[wide].length : 1;
  const isTruncated = Number.isFinite(source.size) && source.size % unit !== 0;
  const profile: Profile = {
    wide,
    bomLength,
    head: first,
    flags: 0,
    endingCounts: undefined,
    firstInvalid: -1,
    isTruncated,
  };
  if (first.length === source.size && wide === undefined) {
    if (bomLength > 0) profile.head = first.subarray(bomLength);
    addPiece(profile, profile.head, 0, true);
    return profile;
  }
  let offset = 0;
  for (const text of textOf(source, profile)) {
    if (offset === 0) profile.head = Buffer.from(text);
    addPiece(profile, text, offset, false);
    if (profile.flags & ContentFlags.Nul) break;
    offset += text.length;
  }
  return profile;
}

function profileByGit(source: Source, first: Buffer, encoding: WorkingEncoding): Profile | Skip | undefined {
  const reading = readingOf(first, first.length === source.size, encoding);
  if (reading === undefined || reading instanceof Skip) return reading;
  const marked = encodingByBom(first);
  const profile = profileAs(source, first, reading.wide, marked ? BOMS[marked].length : 0);
  if (profile.flags & ContentFlags.Nul) return BINARY;
  if (reading.wide && (profile.isTruncated || profile.firstInvalid >= 0))
    return contradicting(encoding, 'is not valid as that');
  return { ...profile, reading };
}

/** What the source is, or why it is not text. */
export function profileOf(source: Source, settings: FileSettings): Profile | Skip {
  const { charset, source_charset, ignore, workingEncoding } = settings;
  const first = firstChunk(source);
  const format = formatByMagic(first);
  if (format !== undefined && !(format === PATCH && ignore === false)) return new Skip(format);
  const byGit = workingEncoding && profileByGit(source, first, workingEncoding);
  if (byGit) return byGit;
  const marked = encodingByBom(first);
  let profile = profileAs(source, first, marked === 'utf-8' ? undefined : marked, marked ? BOMS[marked].length : 0);
  const hasNul = (profile.flags & ContentFlags.Nul) !== 0;
  if (
    marked === undefined &&
    (hasNul || profile.firstInvalid >= 0 || opensWithControl(profile.head)) &&
    source.size % 2 !== 1
  ) {
    // Without a NUL to show for it, a `charset` of UTF-16 is a wish, and the file is more likely legacy text.
    const declared = [source_charset, hasNul || !profile.head.includes(LF) ? charset : undefined];
    const wide = sniffUtf16(firstChunk(source), declared);
    if (wide) profile = profileAs(source, first, wide, 0);
  }
  return profile.flags & ContentFlags.Nul ? BINARY : profile;
}

/** For the rules for broken files: a small file that is text but for some NULs, though `profile` says otherwise. */
export function profileWithNuls(source: Source, profile: Profile | Skip): Profile | undefined {
  const isGuessedWide = !(profile instanceof Skip) && profile.wide && profile.bomLength === 0 && !profile.reading;
  if (!(profile === BINARY || isGuessedWide) || source.size > WINDOW_SIZE) return undefined;
  const bytes = firstChunk(source);
  if (
    bytes.length < source.size ||
    (isGuessedWide && !bytes.subarray(0, Math.max(0, bytes.indexOf(0) - 1)).includes(LF))
  )
    return undefined;
  const bomLength = encodingByBom(bytes) === 'utf-8' ? BOMS['utf-8'].length : 0;
  return isTextButForNuls(bytes.subarray(bomLength)) ? profileAs(source, bytes, undefined, bomLength) : undefined;
}
