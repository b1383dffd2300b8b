import { InputError } from '../../core/base/errors.js';
import { blaming } from '../../fs/errors.js';
import { resolvePath } from '../../fs/paths.js';
import type { Hook } from '../../git/hook.js';
import { printablePath } from '../../report/escape.js';
import { commandName, EXIT, examples, type Invocation, shownPath } from '../invocation.js';
import { printNotices, stdout } from '../terminal.js';

function withHook(action: (hook: Hook, shown: string) => void): void {
  const { Workspace } = require('../../git/work-tree.js') as typeof import('../../git/work-tree.js');
  const hooks = require('../../git/hook.js') as typeof import('../../git/hook.js');
  const hook = new hooks.Hook(Workspace.around(resolvePath('.')));
  blaming(hook.path, () => action(hook, printablePath(shownPath(hook.path))));
}

function install(invocation: Invocation, { fix }: { fix?: boolean }): void {
  const command = fix ? 'fix' : 'check';
  withHook((hook, shown) => {
    if (hook.state === 'foreign') {
      const message = "this hook is another tool's or has been edited, so it is left alone. Add this line to it:";
      printNotices({ errors: [{ path: shownPath(hook.path), message }] });
      stdout.write(`${commandName(invocation)} ${command} --staged || exit 1\n`);
      invocation.exitCode = EXIT.trouble;
      return;
    }
    hook.install({ executable: process.execPath, script: invocation.script }, command);
    stdout.write(`Installed ${shown}: each commit now runs trimline ${command} --staged.\n`);
  });
}

function uninstall(): void {
  withHook((hook, shown) => {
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
    .addHelpText('after', installs)
    .action((flags: { fix?: boolean }) => install(invocation, flags));
  hook
    .command('uninstall')
    .description('remove the hook')
    .addHelpText('after', examples(['hook uninstall', 'commit without trimline again']))
    .action(uninstall);
}
