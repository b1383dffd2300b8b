import fs from 'node:fs';
import os from 'node:os';
import { buffer } from 'node:stream/consumers';
import { InputError } from '../core/base/errors.js';
import { SCAN_LIMIT, WINDOW_SIZE } from '../core/base/limits.js';
import { type Source, sourceOf } from '../core/base/lint-options.js';
import { encodingByBom } from '../core/encoding/bom.js';
import { decodeText } from '../core/encoding/decode-text.js';
import { attempt, causeOf } from '../fs/errors.js';
import { wholeFileSource } from '../fs/file-source.js';
import { splitNames } from '../fs/names.js';
import { resolvePath } from '../fs/paths.js';
import { Draft } from '../fs/replace.js';
import type { Chunks } from '../runner/text-filter.js';

/** The paths in a `--files-from` list. PowerShell writes such a list as UTF-16, with CRLF. */
export async function readPathList(file: string): Promise<string[]> {
  try {
    const raw = file === '-' ? await buffer(process.stdin) : fs.readFileSync(file);
    const list = encodingByBom(raw) ? Buffer.from(decodeText(raw)) : raw;
    if (list.includes(0)) return splitNames(list);
    return splitNames(list, '\n').flatMap((line) => line.replace(/\r$/, '') || []);
  } catch (error) {
    throw new InputError(causeOf(error), resolvePath(file));
  }
}

export interface Spool {
  readonly source: Source;
  remove(): void;
}

/** Standard input as a source that can be read twice: in memory, or past the scan limit in a private file. */
export async function spoolStdin(): Promise<Spool> {
  const held: Buffer[] = [];
  let size = 0;
  let draft: Draft | undefined;
  try {
    for await (const chunk of process.stdin) {
      held.push(chunk);
      size += chunk.length;
      if (size <= SCAN_LIMIT) continue;
      draft ??= new Draft(resolvePath(os.tmpdir(), 'stdin'), { mode: 0o600 });
      for (const each of held.splice(0)) draft.write(each);
    }
    draft?.seal(false);
  } catch (error) {
    draft?.discard();
    throw new InputError(`cannot hold standard input: ${causeOf(error)}`);
  }
  return {
    source: draft ? wholeFileSource(draft.path) : sourceOf(Buffer.concat(held)),
    remove: (): void => draft?.discard(),
  };
}

function* chunksOfFile(descriptor: number): Generator<Buffer> {
  const chunk = Buffer.allocUnsafe(WINDOW_SIZE);
  for (let count = fs.readSync(descriptor, chunk); count > 0; count = fs.readSync(descriptor, chunk))
    yield chunk.subarray(0, count);
}

/** A redirected file never makes a reader wait, so it is read directly, which is quicker than Node's stream. */
export const stdinChunks = (): Chunks => (attempt(() => fs.fstatSync(0).isFile()) ? chunksOfFile(0) : process.stdin);
