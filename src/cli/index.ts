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
import * as features from './features.js';
import { EXIT, examples, type Invocation, type Launch, shownNotice } from './invocation.js';
import { printNotices, stderr, stdout } from './terminal.js';
import { withTrailingFiles } from './trailing-files.js';

const COMMANDS = [addCheck, addFix, addUndo, addFilter, addInit, addExplain, addHook, addCompletion, addVersion];
const HELP_WIDTH = 80;

/** Flags that other tools have, and what does their work here. */
const POINTERS: readonly (readonly [RegExp, string])[] = [
  [/'(--fix|-fix|--write|-w|--in-place)'/, 'trimline fix repairs files in place'],
  [
    /'(--dry-run|-dry-run|--fix-dry-run|-n)'/,
    '--diff shows what fix would change, and check --list-files which files it takes',
  ],
  [/'(--check|--check-only|-l|--list-different)'/, 'trimline check reports and writes nothing'],
  [/'--(write|update|generate)-baseline'/, 'trimline check --write-baseline records what is left'],
  [/'--prune-baseline'/, 'run trimline check --prune-baseline after the fix'],
];

function usageError(message: string): string {
  const pointer = message.includes('unknown option') && POINTERS.find(([flag]) => flag.test(message))?.[1];
  return printable(pointer ? `${message.split('\n')[0]}: ${pointer}` : message.trim().replace('\n(Did', ' (did'));
}

function createProgram(): Command {
  return new Command('trimline')
    .description(
      'Checks and fixes whitespace, line endings and encodings by .editorconfig.\n' +
        'Without --unsafe, a fix never changes what plain text or a described language\nmeans. A file of unknown type keeps its indentation and what may be a string.',
    )
    .version(VERSION, '-V, --version', 'print the version')
    .option('--lsp', 'run as a language server, on stdio; it takes --config')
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
      outputError: (message, write): void => write(`${usageError(message)}\n`),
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

/** Undefined unless the arguments ask for the language server. Editors add flags of their own, such as `--stdio`. */
function serverOptionsOf(args: readonly string[]): { config?: string } | undefined {
  if (!args.includes('--lsp')) return undefined;
  const words = args.flatMap((arg) =>
    arg.startsWith('--config=') ? ['--config', arg.slice('--config='.length)] : arg,
  );
  const [, config] = words.includes('--config') ? words.splice(words.indexOf('--config'), 2) : ['', undefined];
  const isServers = (word: string): boolean => /^(--lsp|--stdio|--clientProcessId(=\d+)?|\d+)$/.test(word);
  const lacksPath = args.some((arg) => arg.startsWith('--config')) && !config;
  return words.includes('--lsp') && words.every(isServers) && !lacksPath ? { config } : undefined;
}

/** Resolves to the exit code. */
export async function main(launch: Launch = {}): Promise<number> {
  const server = serverOptionsOf(process.argv.slice(2));
  if (server) return features.lsp().serve(server.config);
  const invocation: Invocation = {
    program: createProgram(),
    args: process.argv.slice(2),
    ...launch,
    exitCode: EXIT.clean,
  };
  // Editors and hooks start a check many times a minute, and it needs none of the other commands.
  for (const add of invocation.args[0] === 'check' ? [addCheck] : COMMANDS) add(invocation);
  invocation.program.on('option:lsp', (): void =>
    invocation.program.error('error: --lsp takes no command, path or other flag than --config <file>'),
  );
  try {
    const args = withTrailingFiles(invocation.args, invocation.program);
    await invocation.program.parseAsync(args, { from: 'user' }).finally(() => stdout.flush());
  } catch (error) {
    // commander has printed its own message, and would exit 1 for wrong usage, which here means findings.
    const isCommanders = error instanceof CommanderError;
    if (!isCommanders) printNotices({ errors: [shownNotice(noticeOf(error, ''))] });
    if (!isCommanders || error.exitCode !== 0) invocation.exitCode = EXIT.trouble;
  }
  return invocation.exitCode;
}
