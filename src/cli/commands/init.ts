import fs from 'node:fs';
import { Option } from 'commander';
import { InputError } from '../../core/base/errors.js';
import { Notices } from '../../core/base/notices.js';
import { sourceOf } from '../../core/base/source.js';
import { resolvePath } from '../../fs/paths.js';
import { printablePath } from '../../report/escape.js';
import { count } from '../../report/words.js';
import * as features from '../features.js';
import { commandName, examples, type Invocation, shownNotices, shownPath } from '../invocation.js';
import { nearestConfig } from '../nearest-config.js';
import { printNotices, stdout } from '../terminal.js';

interface InitFlags {
  readonly stdout?: boolean;
  readonly jbfl?: 'minimal' | 'complex';
}

function textFor({ jbfl }: InitFlags): string {
  if (jbfl) {
    return features.starterRules().STARTER_RULES[jbfl];
  }
  const notices = new Notices();
  const text = features.init().configForTree(resolvePath('.'), notices);
  printNotices(shownNotices(notices));
  return text;
}

async function printRemaining(command: string): Promise<void> {
  const { run } = features.runner();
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
  await features.save().saveFile(resolvePath(name), sourceOf(Buffer.from(text)), { mustBeNew: true });
  stdout.write(`Wrote ${name}.\n`);
  if (flags.jbfl) return;
  const outer = nearestConfig(resolvePath('..'));
  if (outer !== undefined && outer !== resolvePath(name))
    stdout.write(`  It says root = true, so ${printablePath(shownPath(outer))} no longer applies in this folder.\n`);
  stdout.flush();
  await printRemaining(commandName(invocation));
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
