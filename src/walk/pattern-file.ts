import type { Notice } from '../core/base/notices.js';
import { encodingByBom } from '../core/encoding/bom.js';
import { decodeText } from '../core/encoding/decode-text.js';
import { decodeName } from '../fs/names.js';
import { beforeNul } from '../git/config-syntax.js';

export interface PatternFile {
  /** Its path, or the flag that stands for one. */
  readonly source: string;
  readonly lines: readonly string[];
  /** It could not be read, so nobody knows which files are safe to touch. */
  readonly error?: Notice;
}

/** The lines of a `.gitignore` or `.gitattributes`. Bytes that are not UTF-8 stay, to match names that hold them. */
export function patternLinesOf(bytes: Buffer): string[] {
  if (!encodingByBom(bytes) && !bytes.includes(0)) return decodeName(bytes).split(/\r?\n/);
  return decodeText(bytes).split(/\r?\n/).map(beforeNul);
}
