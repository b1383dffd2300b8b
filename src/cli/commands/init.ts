import fs from 'node:fs';
import { Option } from 'commander';
import { InputError } from '../../core/base/errors.js';
import { Notices } from '../../core/base/notices.js';
import { sourceOf } from '../../core/base/source.js';
import { isWithin, resolvePath } from '../../fs/paths.js';
import { locationAround } from '../../git/discovery.js';
import { printablePath } from '../../report/escape.js';
import { count } from '../../report/words.js';
import * as features from '../features.js';
import { commandName, examples, type Invocation, shownNotices, shownPath } from '../invocation.js';
import { nearestConfig } from '../nearest-config.js';
import { printNotices, stdout } from '../terminal.js';

interface InitFlags {
  readonly stdout?: boolean;
  readonly gitattributes?: boolean;
  readonly jbfl?: 'minimal' | 'complex';
}

function textFor({ jbfl, gitattributes }: InitFlags): string {
  if (jbfl) {
    return features.starterRules().STARTER_RULES[jbfl];
  }
  const notices = new Notices();
  const text = features.init().configForTree(resolvePath('.'), notices, gitattributes);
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

async function writeNew(name: string, text: string): Promise<void> {
  await features.save().saveFile(resolvePath(name), sourceOf(Buffer.from(text)), { mustBeNew: true });
  stdout.write(`Wrote ${name}.\n`);
}

async function initAttributes(invocation: Invocation, flags: InitFlags): Promise<void> {
  const cwd = resolvePath('.');
  const outer = nearestConfig(cwd);
  const root = locationAround(cwd)?.root;
  // A config above the repository is no part of a clone.
  const editorconfig = outer && (root === undefined || isWithin(outer, root)) ? undefined : textFor(flags);
  const notices = new Notices();
  const { path, block, text, isChanged } = features.initAttributes().attributesForTree(cwd, notices, editorconfig);
  if (flags.stdout) stdout.writeBytes(block);
  else {
    if (editorconfig) await writeNew('.editorconfig', editorconfig);
    if (isChanged) await features.save().saveFile(path, sourceOf(text));
    stdout.write(isChanged ? 'Wrote a block in .gitattributes.\n' : '.gitattributes is up to date.\n');
    const add = `git add ${editorconfig ? '.editorconfig ' : ''}.gitattributes`;
    stdout.write(`  To apply it, run ${add}, then ${commandName(invocation)} fix --renormalize, and commit.\n`);
  }
  stdout.flush();
  printNotices(shownNotices(notices));
}

async function init(invocation: Invocation, flags: InitFlags): Promise<void> {
  if (flags.gitattributes) return initAttributes(invocation, flags);
  if (flags.stdout) return stdout.write(textFor(flags));
  const name = flags.jbfl ? '.jbeam_edit.jbfl' : '.editorconfig';
  if (fs.lstatSync(name, { throwIfNoEntry: false })) {
    throw new InputError('exists already, and is never overwritten (--stdout prints a new one)', resolvePath(name));
  }
  await writeNew(name, textFor(flags));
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
    .addOption(new Option('--gitattributes', 'make git give every clone those endings').conflicts('jbfl'))
    .option('--stdout', 'print it instead')
    .addOption(
      new Option('--jbfl <set>', 'write JBeam layout rules instead: minimal or complex').choices([
        'minimal',
        'complex',
      ]),
    )
    .addHelpText(
      'after',
      examples(
        ['init', 'start a project off'],
        ['init --gitattributes', 'one ending for every clone'],
        ['init --stdout', 'compare with the one you have'],
      ),
    )
    .action((flags: InitFlags) => init(invocation, flags));
}
