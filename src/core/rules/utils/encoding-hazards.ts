import type { Charset } from '../../base/settings.js';
import { isWide } from '../../encoding/bom.js';
import type { Coding } from '../../encoding/codec.js';
import { mayNameItsEncoding } from '../../encoding/declarations.js';
import { doublesBackslash } from '../../encoding/double-byte.js';
import { ContentFlags } from '../../simd/index.js';
import type { SourceFile } from '../../source/source-file.js';
import { failureOfBom, failureOfUtf16 } from '../../source/type-needs.js';
import { changeOfValue } from './byte-values.js';

/** Whether converting the file to the charset would break it. */
function goesAgainstType(file: SourceFile, charset: Charset): boolean {
  const { wide, bomLength, firstInvalid } = file.profile;
  if (wide === charset) return false;
  if ((charset === 'utf-8-bom' || isWide(charset)) && file.type.readers?.needPlainBytes) return true;
  if (!file.yieldsToType('charset')) return false;
  const { utf8 } = file.type.needs ?? {};
  if (charset === 'latin1') return firstInvalid < 0 && bomLength === 0 && utf8 !== undefined && !utf8.only;
  return (
    (isWide(charset) ? failureOfUtf16(file) : charset === 'utf-8-bom' ? failureOfBom(file) : undefined) !== undefined
  );
}

/** The charset that the file is held to. Git's own files never get a BOM, and a broad section yields to any type. */
export function charsetFor(file: SourceFile, charset: Charset): Charset {
  const { wide, bomLength } = file.profile;
  if (charset === 'utf-8' && bomLength > 0 && file.yieldsToType('charset') && file.losesTextWithoutBom)
    return 'utf-8-bom';
  if (!goesAgainstType(file, charset)) return charset;
  return bomLength > 0 && !wide ? 'utf-8-bom' : 'utf-8';
}

/** Once converted, the character no longer ends in a backslash, and the one that was added escapes what follows. */
function leavesStrayBackslash(file: SourceFile, { from }: Coding): boolean {
  if (from === undefined || file.type.isProse) return false;
  for (const window of file.textWindows()) {
    if (doublesBackslash(window.toString('latin1'), from)) return true;
  }
  return false;
}

/** Why writing the file with this coding could change what it means: its readers are not known to take the result. */
export function hazardOf(file: SourceFile, coding: Coding, isConversion: boolean): string | undefined {
  const { profile, type } = file;
  const { accept, goByBom, needUtf16 } = type.readers ?? {};
  const readers =
    type.kind === 'unknown' ? 'the readers of an unknown type (see trimline_language)' : `${type.name} tools`;
  if (isConversion && mayNameItsEncoding(profile.head)) return 'the file names its own encoding';
  if (leavesStrayBackslash(file, coding)) return 'a backslash that escapes half of a character would be left over';
  const gainsBom = coding.bom.length > 0 && (profile.bomLength === 0 || isConversion);
  if (gainsBom && profile.head.toString('latin1', 0, 2) === '#!')
    return 'a BOM before #! stops the script from starting';
  if (isWide(coding.to ?? '')) return accept === 'utf-16' ? undefined : `${readers} may not read UTF-16`;
  if (profile.wide && (needUtf16 || type.kind === 'unknown')) return `${readers} may need UTF-16`;
  if (gainsBom && (accept === undefined || needUtf16)) return `${readers} may read a BOM as text`;
  const isBareUtf8 = coding.bom.length === 0 && coding.to === undefined;
  const isMisread = profile.bomLength > 0 ? goByBom !== undefined : isConversion && goByBom === 'all';
  if (isBareUtf8 && isMisread && profile.flags & ContentFlags.NonAscii) {
    return `${readers} may need a BOM to read non-ASCII text as UTF-8`;
  }
  if (coding.from !== undefined) return changeOfValue(file, coding);
  if (coding.to !== 'latin1' || !(profile.flags & ContentFlags.NonAscii)) return undefined;
  if (profile.wide) return type.isProse ? undefined : `${readers} may not read latin1`;
  return changeOfValue(file, coding) ?? 'its readers may expect UTF-8';
}
