import type { Colors } from 'picocolors/types.js';
import { printable } from '../report/escape.js';
import { mostlyVisible } from '../report/visible.js';
import type { RunResult } from '../runner/results.js';
import { colorsFor, isTerminal, stdout, type Voice } from './terminal.js';

/** A patch for a person: in colour, with its whitespace visible and nothing in it that a terminal would obey. */
export function visiblePatch(patch: string, { bold, cyan, dim, green, red }: Colors): string[] {
  const lines = Buffer.from(patch, 'latin1').toString().split('\n').slice(0, -1);
  return lines.map((line, index) => {
    if (index < 2) return bold(printable(line.trimEnd()));
    if (line[0] === '@') return cyan(line);
    if (line[0] === '\\') return dim(line);
    const shown = line[0] + mostlyVisible(line.slice(1));
    return line[0] === '-' ? red(shown) : line[0] === '+' ? green(shown) : shown;
  });
}

/** A pipe or a file gets the exact bytes, which `git apply` needs. */
export function printPatches({ files }: RunResult, { color }: Voice): void {
  const isRead = isTerminal(1) || color === true;
  for (const { diff } of files) {
    if (diff === undefined) continue;
    if (isRead) stdout.write(`${visiblePatch(diff, colorsFor(stdout, color)).join('\n')}\n`);
    else stdout.writeBytes(Buffer.from(diff, 'latin1'));
  }
  stdout.flush();
}
