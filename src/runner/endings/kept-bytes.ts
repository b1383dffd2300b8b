import { type ForeignKind, Skip } from '../../core/base/skip.js';
import { firstChunk, type Source } from '../../core/base/source.js';
import { formatByMagic } from '../../core/encoding/magic.js';
import type { FileConfig } from '../../walk/file-config.js';
import type { FileLinters } from '../file-linter.js';

/** A tool writes these anew with either ending. A fixture is compared, and vendored code may have a checksum. */
const REWRITTEN: readonly (ForeignKind | undefined)[] = ['generated', 'toolWritten'];

/** Why a run leaves the file out, by its path or its content. */
export function skipOf(
  path: string,
  config: FileConfig | Skip,
  source: Source,
  linters: FileLinters,
): Skip | undefined {
  if (config instanceof Skip) return config;
  const format = config.settings.ignore === false ? undefined : formatByMagic(firstChunk(source));
  return format ? new Skip(format) : (linters.foreignBy(path, config, source) ?? config.leftAlone);
}

/** Whether a file that is left out for this reason is to keep its line endings too. */
export const keepsItsEndings = (skip: Skip | undefined): skip is Skip =>
  skip !== undefined && !REWRITTEN.includes(skip.kind);
