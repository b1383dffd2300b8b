import { InputError } from '../../core/base/errors.js';
import { addRunFlags, type RunFlags } from '../flags.js';
import { examples, type Invocation } from '../invocation.js';
import { runAndReport } from '../run-and-report.js';

export function addFix(invocation: Invocation): void {
  const command = invocation.program
    .command('fix')
    .alias('write')
    .summary('fix files in place, with a backup')
    .description('Fixes files in place, with a backup, and reports what is left.')
    .argument('[path...]');
  addRunFlags(command)
    .option('-i, --interactive', "show each file's diff and ask")
    .option('--renormalize', 'also stage the endings that .gitattributes asks for')
    .option('--no-backup', 'keep no copy of the originals')
    .option('--backup-suffix <text>', 'keep each original beside its file instead')
    .option('--exit-code', 'exit 1 when more than warnings was repaired')
    .addHelpText('after', examples(['fix --staged', 'the index; unstaged work stays']))
    .action(async (paths: string[], flags: RunFlags): Promise<void> => {
      if (paths.includes('-')) throw new InputError('fix works on files: trimline filter fixes standard input');
      await runAndReport(invocation, 'fix', paths, flags);
    });
}
