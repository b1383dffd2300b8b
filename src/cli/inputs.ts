import fs from 'node:fs';
import os from 'node:os';
import { buffer } from 'node:stream/consumers';
import { InputError } from '../core/base/errors.js';
import { SCAN_LIMIT, WINDOW_SIZE } from '../core/base/limits.js';
import type { Source } from '../core/base/source.js';
import { encodingByBom } from '../core/encoding/bom.js';
import { decodeText } from '../core/encoding/decode-text.js';
import { attempt, causeOf } from '../fs/errors.js';
import { exists, splitNames } from '../fs/names.js';
import { orDevice, resolvePath } from '../fs/paths.js';
import { Spool } from '../fs/spool.js';
import type { Chunks } from '../runner/text-filter.js';

/** `echo a.txt > list` in cmd.exe leaves a space before the CRLF. */
function pathOnLine(line: string): string {
  if (!line.endsWith('\r')) return line;
  const path = line.slice(0, -1);
  return path.endsWith(' ') && !exists(path) ? path.replace(/(?<! ) +$/, '') : path;
}

/** The paths in a `--files-from` list. PowerShell writes such a list as UTF-16, with CRLF. */
export async function readPathList(file: string): Promise<string[]> {
  try {
    const raw = file === '-' ? await buffer(process.stdin) : fs.readFileSync(orDevice(file));
    const list = encodingByBom(raw) ? Buffer.from(decodeText(raw)) : raw;
    if (list.includes(0)) return splitNames(list);
    return splitNames(list, '\n').flatMap((line) => pathOnLine(line) || []);
  } catch (error) {
    throw new InputError(causeOf(error), resolvePath(file));
  }
}

/** Standard input as a source that can be read twice. */
export async function spoolStdin(): Promise<{ readonly source: Source; remove(): void }> {
  const spool = new Spool(resolvePath(os.tmpdir()), SCAN_LIMIT);
  try {
    for await (const chunk of process.stdin) spool.write(chunk);
  } catch (error) {
    spool.discard();
    throw new InputError(`cannot hold standard input: ${causeOf(error)}`);
  }
  return { source: spool.source, remove: (): void => spool.discard() };
}

function* chunksOfFile(descriptor: number): Generator<Buffer> {
  const chunk = Buffer.allocUnsafe(WINDOW_SIZE);
  for (let count = fs.readSync(descriptor, chunk); count > 0; count = fs.readSync(descriptor, chunk))
    yield chunk.subarray(0, count);
}

/** A redirected file never makes a reader wait, so it is read directly, which is quicker than Node's stream. */
export const stdinChunks = (): Chunks => (attempt(() => fs.fstatSync(0).isFile()) ? chunksOfFile(0) : process.stdin);
