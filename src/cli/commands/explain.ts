import { InputError } from '../../core/base/errors.js';
import { Notices } from '../../core/base/notices.js';
import { propertyNamed, ruleNamed } from '../../core/properties/index.js';
import { noticeOf } from '../../fs/errors.js';
import { resolvePath } from '../../fs/paths.js';
import { printable } from '../../report/escape.js';
import * as features from '../features.js';
import { addSettingFlags, type SettingFlags, settingsOf } from '../flags.js';
import { commandName, EXIT, examples, type Invocation, shownNotices, shownPath } from '../invocation.js';
import { printNotices, stdout } from '../terminal.js';

interface ExplainFlags extends SettingFlags {
  readonly plain?: boolean;
  readonly rules?: boolean;
  readonly rule?: string;
}

function explainFile(invocation: Invocation, file: string, flags: ExplainFlags): void {
  const { explain } = features.explain();
  const report = features.explanation();
  const path = resolvePath(file);
  const options = { ...flags, settings: settingsOf(flags) };
  const notices = new Notices();
  try {
    const explanation = explain(path, options, notices);
    stdout.write(
      flags.plain
        ? report.plainExplanation(explanation.resolved)
        : report.explanationOf(shownPath(path), explanation, shownPath),
    );
    const rule = file.replaceAll('-', '_');
    if (!flags.plain && !explanation.exists && propertyNamed(rule))
      stdout.write(`For the rule of that name, run ${commandName(invocation)} explain --rule ${printable(rule)}\n`);
  } catch (error) {
    notices.error(noticeOf(error, path));
  }
  stdout.flush();
  printNotices(shownNotices(notices));
  if (notices.errors.length > 0) invocation.exitCode = EXIT.trouble;
}

function explain(invocation: Invocation, file: string | undefined, flags: ExplainFlags): void {
  const { rule, rules } = flags;
  if ([file, rule, rules].filter((each) => each !== undefined).length !== 1)
    throw new InputError('explain takes a file, --rules or --rule NAME');
  if (file !== undefined) explainFile(invocation, file, flags);
  else if (rule === undefined) stdout.write(features.ruleHelp().allRules(commandName(invocation)));
  else stdout.write(features.ruleHelp().oneRule(propertyNamed(rule) ?? ruleNamed(rule)));
}

export function addExplain(invocation: Invocation): void {
  const command = invocation.program
    .command('explain')
    .summary("show a file's settings or why it is skipped, or describe a rule")
    .description('Shows each setting of a file with the line that set it, or why it is skipped.')
    .argument('[file]')
    .option('--rules', 'list all rules instead')
    .option('--rule <name>', 'show one rule, with its values and an example')
    .option('--plain', 'print key=value, as the EditorConfig cores do');
  addSettingFlags(command)
    .addHelpText(
      'after',
      examples(
        ['explain src/main.c', 'why this rule?'],
        ['explain dist/app.js', 'why is it skipped?'],
        ['explain --rule charset', 'what does it do?'],
      ),
    )
    .action((file: string | undefined, flags: ExplainFlags) => explain(invocation, file, flags));
}
