import { InputError } from '../../core/base/errors.js';
import { blamingAsync } from '../../fs/errors.js';
import { resolvePath } from '../../fs/paths.js';
import type { Hook } from '../../git/hook.js';
import { printablePath } from '../../report/escape.js';
import * as features from '../features.js';
import { commandName, EXIT, examples, type Invocation, shownPath } from '../invocation.js';
import { printNotices, stdout } from '../terminal.js';

async function withHook(action: (hook: Hook, shown: string) => Promise<void> | void): Promise<void> {
  const { WorkTree } = features.workTree();
  const hooks = features.hook();
  const hook = new hooks.Hook(WorkTree.around(resolvePath('.')));
  await blamingAsync(hook.path, () => action(hook, printablePath(shownPath(hook.path))));
}

interface InstallFlags {
  readonly fix?: boolean;
  readonly global?: boolean;
}

function install(invocation: Invocation, { fix, global }: InstallFlags): Promise<void> {
  const command = fix ? 'fix' : 'check';
  return withHook(async (hook, shown) => {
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
      stdout.write(`${commandName(invocation)} ${command} --staged || exit 1\n`);
      invocation.exitCode = EXIT.trouble;
      return;
    }
    await hook.install({ executable: process.execPath, script: invocation.script }, command);
    stdout.write(
      `Installed ${shown}: each commit ${isGlobal ? 'in every repository ' : ''}now runs trimline ${command} --staged.\n`,
    );
  });
}

function uninstall(): Promise<void> {
  return withHook((hook, shown) => {
    const { state } = hook;
    if (state === 'foreign')
      throw new InputError("this hook is another tool's or has been edited, so it is left alone");
    if (state === 'ours') hook.uninstall();
    stdout.write(state === 'ours' ? `Removed ${shown}.\n` : 'No pre-commit hook is installed.\n');
  });
}

export function addHook(invocation: Invocation): void {
  const installs = examples(
    ['hook install', 'block commits that have findings'],
    ['hook install --fix', 'fix what is committed'],
  );
  const hook = invocation.program
    .command('hook')
    .summary('install or remove the git pre-commit hook')
    .description("Manages the git pre-commit hook. Another tool's hook is left alone.")
    .addHelpText('after', installs);
  hook
    .command('install')
    .description('run trimline on the staged files of each commit')
    .option('--fix', 'fix them, and block only for what is left')
    .option('--global', 'install where a global core.hooksPath says, for every repository')
    .addHelpText('after', installs)
    .action((flags: InstallFlags) => install(invocation, flags));
  hook
    .command('uninstall')
    .description('remove the hook')
    .addHelpText('after', examples(['hook uninstall', 'commit without trimline again']))
    .action(uninstall);
}
