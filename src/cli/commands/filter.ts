import { Notices } from '../../core/base/notices.js';
import { noticeOf } from '../../fs/errors.js';
import { resolvePath } from '../../fs/paths.js';
import type { CheckOptions } from '../../runner/options.js';
import type { FilterInput } from '../../runner/text-filter.js';
import * as features from '../features.js';
import { addRuleFlags, type SettingFlags, settingsOf } from '../flags.js';
import { EXIT, examples, type Invocation, shownNotices } from '../invocation.js';
import { printNotices, stdout, type Voice } from '../terminal.js';

interface FilterFlags extends SettingFlags, Voice, Pick<CheckOptions, 'unsafe' | 'reportOnly'> {
  readonly output?: string;
  readonly stdinFilepath?: string;
}

/** Stops the work once nobody reads its output. */
class ReaderLeft extends Error {}

function toStdout(bytes: Uint8Array): void {
  stdout.writeBytes(bytes);
  if (stdout.isClosed) throw new ReaderLeft();
}

async function filterAll(files: readonly string[], flags: FilterFlags, notices: Notices): Promise<void> {
  const { TextFilter } = features.textFilter();
  const { OutputFile } = features.outputFile();
  const { stdinChunks } = features.inputs();
  const filter = new TextFilter({ ...flags, settings: settingsOf(flags) }, notices);
  const inputs = (files.length > 0 ? files : ['-']).map(
    (file): FilterInput => (file === '-' ? { path: flags.stdinFilepath, stream: stdinChunks() } : { path: file }),
  );
  filter.examine(inputs);
  if (notices.errors.length > 0) return;
  const output =
    flags.output === undefined || flags.output === '-' ? undefined : new OutputFile(resolvePath(flags.output));
  for (const input of inputs) {
    try {
      await filter.pass(input, output?.write ?? toStdout);
    } catch (error) {
      if (error instanceof ReaderLeft) return;
      notices.error(noticeOf(error, filter.nameOf(input)));
    }
  }
  await output?.close(notices.errors.length === 0);
}

export function addFilter(invocation: Invocation): void {
  const command = invocation.program
    .command('filter')
    .summary('write fixed text to stdout')
    .description('Writes the fixed text of the files, or of stdin, to stdout.')
    .argument('[file...]')
    .option('-o, --output <file>', 'write there instead; it may be the input')
    .option('--stdin-filepath <path>', 'the name that picks the settings of stdin');
  addRuleFlags(command)
    .option('-q, --quiet', 'print errors only')
    .addHelpText(
      'after',
      examples(
        ['filter --eol lf < in > out', 'convert the endings'],
        ['filter --stdin-filepath src/a.py', 'format on save'],
      ),
    )
    .action(async (files: string[], flags: FilterFlags): Promise<void> => {
      const notices = new Notices();
      await filterAll(files, flags, notices);
      printNotices(shownNotices(notices), flags);
      if (notices.errors.length > 0) invocation.exitCode = EXIT.trouble;
    });
}
