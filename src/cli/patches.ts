import type { Colors } from 'picocolors/types.js';
import { LF } from '../core/base/bytes.js';
import { type OpenFile, openFileSource } from '../fs/file-source.js';
import { printable } from '../report/escape.js';
import { mostlyVisible } from '../report/visible.js';
import type { RunResult } from '../runner/results.js';
import { colorsFor, isTerminal, stdout, type Voice } from './terminal.js';

const HEADER_LINES = 2;

function visibleLine(line: string, index: number, { bold, cyan, dim, green, red }: Colors): string {
  if (index < HEADER_LINES) return bold(printable(line.trimEnd()));
  if (line[0] === '@') return cyan(line);
  if (line[0] === '\\') return dim(line);
  const shown = line[0] + mostlyVisible(line.slice(1));
  return line[0] === '-' ? red(shown) : line[0] === '+' ? green(shown) : shown;
}

const linesOf = (bytes: Buffer): string[] => bytes.toString().split('\n').slice(0, -1);

/** A patch for a person: in colour, with its whitespace visible and nothing in it that a terminal would obey. */
export const visiblePatch = (patch: string, colors: Colors): string[] =>
  linesOf(Buffer.from(patch, 'latin1')).map((line, index) => visibleLine(line, index, colors));

const chunksOf = (diff: string | OpenFile): Iterable<Buffer> =>
  typeof diff === 'string' ? [Buffer.from(diff, 'latin1')] : openFileSource(diff).chunks();

function printVisible(chunks: Iterable<Buffer>, colors: Colors): void {
  const unfinished: Buffer[] = [];
  let index = 0;
  for (const chunk of chunks) {
    const end = chunk.lastIndexOf(LF) + 1;
    const lines = end === 0 ? [] : linesOf(Buffer.concat([...unfinished.splice(0), chunk.subarray(0, end)]));
    for (const line of lines) stdout.write(`${visibleLine(line, index++, colors)}\n`);
    unfinished.push(Buffer.from(chunk.subarray(end)));
  }
}

/** A pipe or a file gets the exact bytes, which `git apply` needs. */
export function printPatches({ files }: RunResult, { color }: Voice): void {
  const isRead = isTerminal(1) || color === true;
  for (const { diff } of files) {
    if (diff === undefined) continue;
    if (isRead) printVisible(chunksOf(diff), colorsFor(stdout, color));
    else for (const chunk of chunksOf(diff)) stdout.writeBytes(chunk);
  }
  stdout.flush();
}
