import { Option } from 'commander';
import { InputError } from '../../core/base/errors.js';
import { Notices } from '../../core/base/notices.js';
import { blamingAsync } from '../../fs/errors.js';
import { isWithin, relativePath, resolvePath } from '../../fs/paths.js';
import type { Hook } from '../../git/hook.js';
import type { Launcher } from '../../git/launcher.js';
import type { WorkTree } from '../../git/work-tree.js';
import { printable, printablePath } from '../../report/escape.js';
import * as features from '../features.js';
import { commandName, EXIT, examples, type Invocation, shownPath } from '../invocation.js';
import { printNotices, stdout } from '../terminal.js';

const workTreeHere = (): WorkTree => features.workTree().WorkTree.around(resolvePath('.'));

const launcherOf = ({ script }: Invocation): Launcher => ({ executable: process.execPath, script });

async function withHook(
  workTree: WorkTree,
  action: (hook: Hook, shown: string) => Promise<void> | void,
): Promise<void> {
  const hook = new (features.hook().Hook)(workTree);
  await blamingAsync(hook.path, () => action(hook, printablePath(shownPath(hook.path))));
}

interface InstallFlags {
  readonly fix?: boolean;
  readonly changedLines?: boolean;
  readonly config?: string;
  readonly global?: boolean;
  readonly mergeDriver?: boolean;
}

/** A hook runs at the root. A policy inside the repository is named from there, so that the clone may move. */
function argumentsOf({ fix, changedLines, config, global }: InstallFlags, { root }: WorkTree): string[] {
  const args = [fix ? 'fix' : 'check', '--staged', ...(changedLines ? ['--changed-lines'] : [])];
  if (config === undefined) return args;
  const path = features.runOptions().policyPathOf(resolvePath('.'), config);
  const { error } = features.configFile().loadConfig(path, new Notices()) ?? {};
  if (error) throw new InputError(error.message, error.path, error.line);
  return [...args, `--config=${isWithin(path, root) && !global ? relativePath(root, path) : path}`];
}

function installHook(invocation: Invocation, workTree: WorkTree, flags: InstallFlags): Promise<void> {
  const { global } = flags;
  const args = argumentsOf(flags, workTree);
  const command = printable(features.hook().hookLine(args));
  return withHook(workTree, async (hook, shown) => {
    const { isGlobal } = hook;
    if (isGlobal && !global) {
      throw new InputError(
        'your global core.hooksPath would run this hook in every repository. Add --global if you want that, ' +
          'or give this repository hooks of its own first: git config core.hooksPath .git/hooks',
      );
    }
    if (global && !isGlobal) throw new InputError('--global needs a global core.hooksPath that this repository uses');
    if (hook.state === 'foreign') {
      const message = "this hook is another tool's or has been edited, so it is left alone. Add this line to it:";
      printNotices({ errors: [{ path: shownPath(hook.path), message }] });
      stdout.write(`${commandName(invocation)} ${command} || exit 1\n`);
      invocation.exitCode = EXIT.trouble;
      return;
    }
    await hook.install(launcherOf(invocation), args);
    stdout.write(
      `Installed ${shown}: each commit ${isGlobal ? 'in every repository ' : ''}now runs trimline ${command}.\n`,
    );
  });
}

async function install(invocation: Invocation, flags: InstallFlags): Promise<void> {
  const workTree = workTreeHere();
  if (flags.mergeDriver) {
    new (features.mergeDriver().MergeDriver)(workTree).install(launcherOf(invocation));
    stdout.write('Installed the merge driver: where a file conflicts in this clone, git now tries it fixed.\n');
    stdout.write('  A merge with -X, or a rebase with --ignore-whitespace, needs git -c merge.default=text.\n');
  }
  const asksForHook = flags.fix || flags.changedLines || flags.config !== undefined;
  if (asksForHook || !flags.mergeDriver) await installHook(invocation, workTree, flags);
}

function uninstall(): Promise<void> {
  const workTree = workTreeHere();
  const driver = new (features.mergeDriver().MergeDriver)(workTree);
  const hadDriver = driver.isInstalled;
  if (hadDriver) {
    driver.uninstall();
    stdout.write('Removed the merge driver.\n');
  }
  return withHook(workTree, (hook, shown) => {
    const { state } = hook;
    if (state === 'ours') {
      hook.uninstall();
      stdout.write(`Removed ${shown}.\n`);
    } else if (hadDriver) return;
    else if (state === 'absent') stdout.write('No pre-commit hook is installed.\n');
    else throw new InputError("this hook is another tool's or has been edited, so it is left alone");
  });
}

function merge(base: string, ours: string, theirs: string, path: string): void {
  const versions = [resolvePath(base), resolvePath(ours), resolvePath(theirs)] as const;
  if (features.mergeVersions().fixVersions(resolvePath('.'), resolvePath(path), versions))
    stdout.write(`${features.mergeDriver().OFFER}\n`);
}

export function addHook(invocation: Invocation): void {
  const installs = examples(
    ['hook install', 'block commits that have findings'],
    ['hook install --fix', 'fix what is committed'],
    ['hook install --changed-lines', 'leave old lines as they are'],
    ['hook install --merge-driver', 'merge branches across a clean-up'],
  );
  const hook = invocation.program
    .command('hook')
    .summary("install or remove git's pre-commit hook or merge driver")
    .description("Manages git's pre-commit hook and merge driver. Another tool's hook is left alone.")
    .addHelpText('after', installs);
  hook
    .command('install')
    .description('run trimline on the staged files of each commit')
    .option('--fix', 'fix them, and block only for what is left')
    .option('--changed-lines', 'keep to the lines that the commit adds or changes')
    .option('--config <file>', "a policy that lies under the project's own")
    .option('--global', 'install where a global core.hooksPath says, for every repository')
    .addOption(new Option('--merge-driver', 'install the merge driver; with --fix, the hook too').conflicts('global'))
    .addHelpText('after', installs)
    .action((flags: InstallFlags) => install(invocation, flags));
  hook
    .command('uninstall')
    .description('remove the hook and the merge driver')
    .addHelpText('after', examples(['hook uninstall', 'commit without trimline again']))
    .action(uninstall);
  // For the merge driver alone.
  hook.command('merge <base> <ours> <theirs> <path>', { hidden: true }).action(merge);
}
