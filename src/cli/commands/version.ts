import { VERSION } from '../../version.js';
import { examples, type Invocation } from '../invocation.js';
import { stdout } from '../terminal.js';

export function addVersion({ program }: Invocation): void {
  program
    .command('version')
    .description('print the version')
    .addHelpText('after', examples(['version', 'the same as --version']))
    .action(() => stdout.write(`${VERSION}\n`));
}
