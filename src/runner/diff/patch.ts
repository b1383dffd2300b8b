import { InputError } from '../../core/base/errors.js';
import type { LintResult } from '../../core/base/findings.js';
import { describeSize, FIXED_LINE_LIMIT, LINE_LIMIT, SCAN_LIMIT } from '../../core/base/limits.js';
import { bytesOf, copyOf, type Source } from '../../core/base/source.js';
import { decodeText } from '../../core/encoding/decode-text.js';
import { decodeLoosely } from '../../core/encoding/legacy.js';
import { isDecoded } from '../../core/encoding/working-tree.js';
import type { Linter } from '../../core/linter/linter.js';
import type { OpenFile } from '../../fs/file-source.js';
import { resolvePath } from '../../fs/paths.js';
import { Spool } from '../../fs/spool.js';
import * as libraries from '../../libraries.js';
import { fixLargeFile } from '../large-file.js';
import { writeUnifiedDiff } from './unified.js';

/** A longer patch waits for the report on disk. */
const HELD_PATCH_LIMIT = 4 * 1024 * 1024;

/** A unified diff as bytes, one a character. */
export function patchOf(name: string, before: Buffer, after: Buffer): string {
  const parts: string[] = [];
  writeUnifiedDiff(name, before, after, (bytes) => parts.push(bytes.toString('latin1')));
  return parts.join('');
}

/** The text and its fix. A large file is fixed in windows, as `fix` does it, before either is in memory. */
function textsOf(source: Source, linter: Linter, found: LintResult, directory: string): [Buffer, Buffer] {
  if (source.size <= SCAN_LIMIT || source.size > LINE_LIMIT || linter.needsWholeText) {
    const before = bytesOf(source, '--diff');
    return [before, linter.fix(before, found).output];
  }
  const { spool, after } = fixLargeFile(source, linter, directory);
  try {
    if (after.size <= FIXED_LINE_LIMIT) return [copyOf(source), copyOf(after)];
    throw new InputError(`the fix would make it larger than the limit of ${describeSize(FIXED_LINE_LIMIT)} for --diff`);
  } finally {
    spool.discard();
  }
}

/** `git apply` matches a patch against the UTF-8 that a `working-tree-encoding` gives. */
function asGitReads(bytes: Buffer, { options }: Linter): Buffer {
  const encoding = options.settings.workingEncoding;
  if (encoding === undefined || isDecoded(bytes, true, encoding)) return bytes;
  const { family, order, name } = encoding;
  return Buffer.from(family && !order ? decodeText(bytes) : decodeLoosely(bytes, family ? family + order : name));
}

/** The patch of the fix for what was `found`: as `patchOf` gives it or, if it is long, in a file without a name. */
export function diffOf(name: string, source: Source, linter: Linter, found: LintResult): string | OpenFile {
  const directory = resolvePath(libraries.os().tmpdir());
  const [before, after] = textsOf(source, linter, found, directory).map((text) => asGitReads(text, linter));
  const spool = new Spool(directory, HELD_PATCH_LIMIT);
  try {
    writeUnifiedDiff(name, before, after, spool.write);
  } catch (error) {
    spool.discard();
    throw error;
  }
  return spool.file ?? copyOf(spool.source).toString('latin1');
}
