// pre-commit runs a hook's entry, then the user's arguments, then the file names, with nothing to tell the last two apart.

import fs from 'node:fs';
import type { Command } from 'commander';
import { attempt } from '../fs/errors.js';

const isFile = (path: string): boolean => attempt(() => !fs.lstatSync(path).isDirectory()) === true;

/** Where the files begin. Each is named once, so a name that comes again is a flag the first time. */
function firstFileIn(args: readonly string[], command: Command): number {
  const names = new Set<string>();
  let first = args.length;
  while (first > 0 && !names.has(args[first - 1]) && isFile(args[first - 1])) names.add(args[--first]);
  const takesValue = command.options.some(({ long, required }) => required && long === args[first - 1]);
  return takesValue ? first + 1 : first;
}

/** After `--files-last`, puts `./` before the names of the final files that would be taken for flags or for stdin. */
export function withTrailingFiles(args: readonly string[], program: Command): readonly string[] {
  const start = args.indexOf('--files-last') + 1;
  const rest = args.slice(start);
  if (start === 0 || !rest.some((arg) => arg.startsWith('-'))) return args;
  const command = program.commands.find((each) => [each.name(), ...each.aliases()].includes(args[0]));
  const first = start + firstFileIn(rest, command ?? program.commands[0]);
  return args.map((arg, at) => (at >= first && arg.startsWith('-') ? `./${arg}` : arg));
}
