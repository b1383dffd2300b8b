import { Option } from 'commander';
import { resolvePath } from '../../fs/paths.js';
import { printablePath } from '../../report/escape.js';
import { count } from '../../report/words.js';
import * as features from '../features.js';
import { commandName, EXIT, examples, type Invocation } from '../invocation.js';
import { announceWait, printNotices, stdout } from '../terminal.js';

interface UndoFlags {
  readonly list?: boolean;
  readonly all?: boolean;
  readonly force?: boolean;
  readonly quiet?: boolean;
}

function localTime(date: Date): string {
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 19).replace('T', ' ');
}

function printRuns({ all = false }: UndoFlags): void {
  const runs = features.undo().listRuns(resolvePath('.'), all);
  if (runs.length === 0) stdout.write(all ? 'No backups.\n' : 'No backups of this project.\n');
  for (const { id, started, files, state, roots } of runs) {
    const columns = [id, localTime(started), files === undefined ? 'unreadable' : count(files, 'file')];
    if (state !== 'finished') columns.push(`(${state})`);
    if (all) columns.push(roots.map(printablePath).join(', '));
    stdout.write(`${columns.join('  ')}\n`);
  }
}

async function restore(
  invocation: Invocation,
  id: string | undefined,
  { force = false, quiet }: UndoFlags,
): Promise<void> {
  const result = await features.undo().undo(resolvePath('.'), id, force, announceWait);
  const say = (text: string): void => (quiet ? undefined : stdout.write(`${text}\n`));
  printNotices({ warnings: result.warnings }, { quiet });
  for (const path of result.restored) say(`restored ${printablePath(path)}`);
  if (result.id) say(`Restored ${count(result.restored.length, 'file')} from run ${result.id}.`);
  else say(`Nothing ${result.warnings.length > 0 ? 'more ' : ''}to undo in this project.`);
  if (result.rescue) say(`  To bring the overwritten edits back, run ${commandName(invocation)} undo ${result.rescue}`);
  if (result.isPartial) say(`  To try the rest again, run ${commandName(invocation)} undo ${result.id}`);
  stdout.flush();
  printNotices({ errors: result.errors });
  if (result.errors.length > 0) invocation.exitCode = EXIT.trouble;
}

export function addUndo(invocation: Invocation): void {
  invocation.program
    .command('undo')
    .summary('bring back what a fix changed')
    .description("Restores this project's newest run that is not undone yet, or the run named.")
    .argument('[run]')
    .option('--list', "list this project's runs, newest first")
    .addOption(new Option('--all', "list every project's runs").implies({ list: true }))
    .option('--force', 'also overwrite files edited since the fix')
    .option('-q, --quiet', 'print errors only')
    .addHelpText('after', examples(['undo', 'the last fix'], ['undo --list', 'the runs that can be restored']))
    .action((id: string | undefined, flags: UndoFlags) =>
      flags.list ? printRuns(flags) : restore(invocation, id, flags),
    );
}
