import fs from 'node:fs';
import { Option } from 'commander';
import { InputError } from '../../core/base/errors.js';
import { Notices } from '../../core/base/notices.js';
import { blaming } from '../../fs/errors.js';
import { resolvePath } from '../../fs/paths.js';
import { count } from '../../report/words.js';
import { commandName, examples, type Invocation, shownNotices } from '../invocation.js';
import { printNotices, stdout } from '../terminal.js';

interface InitFlags {
  readonly stdout?: boolean;
  readonly jbfl?: 'minimal' | 'complex';
}

function textFor({ jbfl }: InitFlags): string {
  if (jbfl) {
    return (
      require('../../house-styles/jbeam/starter-rules.js') as typeof import('../../house-styles/jbeam/starter-rules.js')
    ).STARTER_RULES[jbfl];
  }
  const notices = new Notices();
  const text = (require('../../init/index.js') as typeof import('../../init/index.js')).configForTree(
    resolvePath('.'),
    notices,
  );
  printNotices(shownNotices(notices));
  return text;
}

async function printRemaining(command: string): Promise<void> {
  const { run } = require('../../runner/index.js') as typeof import('../../runner/index.js');
  const { summary, counts } = await run(['.'], { action: 'check' });
  const checked = `Checked ${count(summary.checked, 'file')}`;
  if (summary.findings === 0) return stdout.write(`${checked}: 0 findings remain.\n`);
  const repairs = counts.safe > 0 ? `, and ${command} fix repairs ${count(counts.safe, '')}` : '';
  const remain = `${count(summary.findings, 'finding')} ${summary.findings === 1 ? 'remains' : 'remain'}`;
  stdout.write(`${checked}: ${remain}.\n  ${command} check lists them${repairs}.\n`);
}

async function init(invocation: Invocation, flags: InitFlags): Promise<void> {
  if (flags.stdout) return stdout.write(textFor(flags));
  const name = flags.jbfl ? '.jbeam_edit.jbfl' : '.editorconfig';
  if (fs.lstatSync(name, { throwIfNoEntry: false })) {
    throw new InputError('exists already, and is never overwritten (--stdout prints a new one)', resolvePath(name));
  }
  const text = textFor(flags);
  blaming(resolvePath(name), () => fs.writeFileSync(name, text, { flag: 'wx' }));
  stdout.write(`Wrote ${name}.\n`);
  stdout.flush();
  if (!flags.jbfl) await printRemaining(commandName(invocation));
}

export function addInit(invocation: Invocation): void {
  invocation.program
    .command('init')
    .summary('write the .editorconfig that the tree already follows')
    .description('Writes the .editorconfig that the files here already follow.')
    .option('--stdout', 'print it instead')
    .addOption(
      new Option('--jbfl <set>', 'write JBeam layout rules instead: minimal or complex').choices([
        'minimal',
        'complex',
      ]),
    )
    .addHelpText('after', examples(['init', 'start a project off'], ['init --stdout', 'compare with the one you have']))
    .action((flags: InitFlags) => init(invocation, flags));
}
