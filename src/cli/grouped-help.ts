import type { Command, Help, Option } from 'commander';

const TERM_WIDTH = 23;
const HELP_WIDTH = 80;

/** Flags that share a line with the one before them, and what that line says. */
const SHARED_LINES: Readonly<Record<string, string>> = {
  '--since': 'the index, or what a branch has changed',
  '--no-color': 'always or never use colour',
  '--verbose': 'errors only, or also what is skipped and spared',
  '--prune-baseline': "accept today's findings; drop unused ones",
  '--no-baseline': 'fail on its unused entries, or ignore it',
  '--cache-location': 'skip unchanged files; where to note them',
  '--backup-suffix': 'keep no copy, or one beside each file',
};

/** The help of a command with too many flags for a plain list to fit one screen. */
export function groupedHelp(command: Command, help: Help): string {
  const lines = [`Usage: ${help.commandUsage(command)}`, command.description(), ''];
  const addFlags = (options: readonly Option[], description: string): void => {
    const term = `  ${options
      .map(({ flags }) => flags)
      .join(', ')
      .padEnd(TERM_WIDTH)}  `;
    lines.push(
      term + help.boxWrap(description, HELP_WIDTH - term.length).replaceAll('\n', `\n${' '.repeat(term.length)}`),
    );
  };
  for (const [index, option] of command.options.entries()) {
    const before = command.options[index - 1];
    const shared = SHARED_LINES[option.long ?? ''];
    if (option.helpGroupHeading !== before?.helpGroupHeading) lines.push(option.helpGroupHeading ?? '');
    if (shared) lines.pop();
    addFlags(shared ? [before, option] : [option], shared ?? option.description);
  }
  return `${lines.join('\n')}\n`;
}
