// To an editor, a buffer's line ending is one setting, which no text edit changes. This says when to change it.

import fs from 'node:fs';
import { Skip } from '../core/base/skip.js';
import { sourceOf } from '../core/base/source.js';
import { profileOf } from '../core/encoding/profile.js';
import { endsAllIn, statsOf } from '../core/git/text-stats.js';
import { attempt } from '../fs/errors.js';
import type { BufferLinter } from './buffer-linter.js';
import type { EditorEnding } from './own-protocol.js';
import { pathOfUri } from './uris.js';

const EDITOR_ENDINGS: readonly EditorEnding[] = ['lf', 'crlf'];

/** Undefined unless the text has lines, and all end alike. */
function soleEndingOf(bytes: Buffer | undefined): EditorEnding | undefined {
  const stats = bytes && statsOf([bytes]);
  return stats?.cr === 0 ? EDITOR_ENDINGS.find((ending) => endsAllIn(stats, ending)) : undefined;
}

/** The saved file's bytes, if it has endings that one setting cannot stand for. */
export function mixedFileAt(uri: string): Buffer | undefined {
  const path = pathOfUri(uri);
  const bytes = path && attempt(() => (fs.statSync(path).isFile() ? fs.readFileSync(path) : undefined));
  const profile = bytes && profileOf(sourceOf(bytes), {});
  if (!bytes || !profile || profile instanceof Skip) return undefined;
  const { lf = 0, cr = 0, crlf = 0 } = profile.endingCounts ?? {};
  return cr > crlf || (crlf > 0 && lf > crlf) ? bytes : undefined;
}

/** The ending that a fix gives all lines of the buffer, unless they have it already. */
export function endingToSet(buffer: BufferLinter, unsafe: boolean): EditorEnding | undefined {
  const present = soleEndingOf(buffer.bytes);
  // Without a line break the buffer does not show its setting, which a final newline would then take.
  if (present !== undefined && !buffer.hasWrongEnding) return undefined;
  const ending = soleEndingOf(buffer.fixedWithEndings(buffer.bytes, unsafe));
  if (ending === undefined || ending === present) return undefined;
  // The editor made the endings alike as it loaded the file, which hid any CR that has meaning.
  const saved = mixedFileAt(buffer.document.uri);
  return saved === undefined || soleEndingOf(buffer.fixedWithEndings(saved, unsafe)) === ending ? ending : undefined;
}
