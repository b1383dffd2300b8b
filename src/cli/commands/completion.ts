import { Argument } from 'commander';
import { examples, type Invocation } from '../invocation.js';
import { stdout } from '../terminal.js';

const SHELLS = ['bash', 'zsh', 'fish', 'powershell'] as const;
export type Shell = (typeof SHELLS)[number];

export function addCompletion({ program }: Invocation): void {
  program
    .command('completion')
    .summary('print a completion script for a shell')
    .description('Prints a completion script for bash, zsh, fish or powershell.')
    .addArgument(new Argument('<shell>').choices(SHELLS))
    .addHelpText(
      'after',
      `${examples(['completion bash > trimline.bash', 'a file to source'])}

To load it at start-up:
  bash        source <(trimline completion bash)
  zsh         source <(trimline completion zsh)
  fish        trimline completion fish | source
  powershell  trimline completion powershell | Out-String | Invoke-Expression`,
    )
    .action((shell: Shell): void => {
      const { scriptFor } = require('../completion-scripts.js') as typeof import('../completion-scripts.js');
      stdout.write(scriptFor(shell, program));
    });
}
