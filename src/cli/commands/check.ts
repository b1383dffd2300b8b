import fs from 'node:fs';
import { InputError } from '../../core/base/errors.js';
import { didYouMean } from '../../core/base/suggest.js';
import { addRunFlags, type RunFlags } from '../flags.js';
import { examples, type Invocation } from '../invocation.js';
import { runAndReport } from '../run-and-report.js';

/** `check` is the default command, so a mistyped one arrives here as a path. */
function refuseMistypedCommand({ args: [first], program }: Invocation, paths: readonly string[]): void {
  if (
    first === undefined ||
    first === 'check' ||
    first !== paths[0] ||
    !/^[a-z]+$/i.test(first) ||
    fs.existsSync(first)
  )
    return;
  const suggestion = didYouMean(
    first,
    program.commands.flatMap((command) => [command.name(), ...command.aliases()]),
  );
  throw new InputError(`"${first}" is neither a command nor a file${suggestion}`);
}

export function addCheck(invocation: Invocation): void {
  const command = invocation.program
    .command('check', { isDefault: true })
    .summary('report findings and write nothing (the default)')
    .description('Reports findings and writes nothing. The default path is . and - is stdin.')
    .argument('[path...]');
  addRunFlags(command)
    .addHelpText(
      'after',
      examples(
        ["check src 'docs/**/*.md'", 'a directory and a pattern'],
        ['check --since main --changed-lines', 'what this branch brings in'],
      ),
    )
    .action(async (paths: string[], flags: RunFlags): Promise<void> => {
      refuseMistypedCommand(invocation, paths);
      await runAndReport(invocation, 'check', paths, flags);
    });
}
