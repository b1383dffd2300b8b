// The command line: one file a command. This is the only folder that knows argv, the terminal and exit codes.

import { Command, CommanderError } from 'commander';
import { noticeOf } from '../fs/errors.js';
import { printable } from '../report/escape.js';
import { VERSION } from '../version.js';
import { addCheck } from './commands/check.js';
import { addCompletion } from './commands/completion.js';
import { addExplain } from './commands/explain.js';
import { addFilter } from './commands/filter.js';
import { addFix } from './commands/fix.js';
import { addHook } from './commands/hook.js';
import { addInit } from './commands/init.js';
import { addUndo } from './commands/undo.js';
import { addVersion } from './commands/version.js';
import { EXIT, examples, type Invocation, type Launch, shownNotice } from './invocation.js';
import { printNotices, stderr, stdout } from './terminal.js';

const COMMANDS = [addCheck, addFix, addUndo, addFilter, addInit, addExplain, addHook, addCompletion, addVersion];
const HELP_WIDTH = 80;

function createProgram(): Command {
  return new Command('trimline')
    .description(
      'Checks and fixes whitespace, line endings and encodings by .editorconfig,\nwithout changing what a file means.',
    )
    .version(VERSION, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .helpCommand('help [command]', "print a command's options and examples")
    .exitOverride()
    .configureHelp({
      subcommandTerm: (command): string => command.name(),
      optionDescription: (option): string => option.description,
    })
    .configureOutput({
      writeOut: stdout.write,
      writeErr: stderr.write,
      outputError: (message, write): void => write(`${printable(message.trim().replace('\n(Did', ' (did'))}\n`),
      getOutHelpWidth: (): number => HELP_WIDTH,
      getErrHelpWidth: (): number => HELP_WIDTH,
      getOutHasColors: (): boolean => false,
      getErrHasColors: (): boolean => false,
    })
    .addHelpText(
      'after',
      `${examples(['check .', 'report what is wrong'], ['fix .', 'repair it, with a backup'], ['undo', 'bring the originals back'])}

Exit codes: 0 no finding is left, 1 findings are left, 2 an error.`,
    );
}

/** Resolves to the exit code. */
export async function main(launch: Launch = {}): Promise<number> {
  const invocation: Invocation = {
    program: createProgram(),
    args: process.argv.slice(2),
    ...launch,
    exitCode: EXIT.clean,
  };
  for (const add of COMMANDS) add(invocation);
  try {
    await invocation.program.parseAsync(invocation.args, { from: 'user' }).finally(() => stdout.flush());
  } catch (error) {
    // commander has printed its own message, and would exit 1 for wrong usage, which here means findings.
    const isCommanders = error instanceof CommanderError;
    if (!isCommanders) printNotices({ errors: [shownNotice(noticeOf(error, ''))] });
    if (!isCommanders || error.exitCode !== 0) invocation.exitCode = EXIT.trouble;
  }
  return invocation.exitCode;
}
