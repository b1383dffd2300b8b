import { Argument } from 'commander';
import * as features from '../features.js';
import { examples, type Invocation } from '../invocation.js';
import { stdout } from '../terminal.js';

const SHELLS = ['bash', 'zsh', 'fish', 'powershell'] as const;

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
    .action((shell: (typeof SHELLS)[number]): void => {
      const { scriptFor } = features.completionScripts();
      stdout.write(scriptFor(shell, program));
    });
}
