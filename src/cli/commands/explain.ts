import { Notices } from '../../core/base/notices.js';
import { noticeOf } from '../../fs/errors.js';
import { resolvePath } from '../../fs/paths.js';
import { addSettingFlags, type SettingFlags, settingsOf } from '../flags.js';
import { EXIT, examples, type Invocation, shownNotices, shownPath } from '../invocation.js';
import { printNotices, stdout } from '../terminal.js';

interface ExplainFlags extends SettingFlags {
  readonly plain?: boolean;
}

function explainFile(invocation: Invocation, file: string, flags: ExplainFlags): void {
  const { explain } = require('../../runner/explain.js') as typeof import('../../runner/explain.js');
  const report = require('../../report/explanation.js') as typeof import('../../report/explanation.js');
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
  } catch (error) {
    notices.error(noticeOf(error, path));
  }
  stdout.flush();
  printNotices(shownNotices(notices));
  if (notices.errors.length > 0) invocation.exitCode = EXIT.trouble;
}

export function addExplain(invocation: Invocation): void {
  const command = invocation.program
    .command('explain')
    .summary("show where a file's settings come from, or why it is skipped")
    .description('Shows each setting of a file with the line that set it, or why it is skipped.')
    .argument('<file>')
    .option('--plain', 'print key=value, as the EditorConfig cores do');
  addSettingFlags(command)
    .addHelpText(
      'after',
      examples(['explain src/main.c', 'why this rule?'], ['explain dist/app.js', 'why is it skipped?']),
    )
    .action((file: string, flags: ExplainFlags) => explainFile(invocation, file, flags));
}
