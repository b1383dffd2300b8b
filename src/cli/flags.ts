// The flags that several commands share. Each that repeats takes one value, so none can swallow the paths after it.

import { type Command, Option } from 'commander';
import { InputError } from '../core/base/errors.js';
import { PROPERTIES } from '../core/properties/index.js';
import { FORMATS, type Format } from '../report/index.js';
import type { CheckOptions, FixOptions } from '../runner/options.js';
import * as features from './features.js';
import type { Voice } from './terminal.js';

export interface SettingFlags extends Pick<CheckOptions, 'editorconfig' | 'config'> {
  readonly set?: readonly string[];
  readonly eol?: string;
}

export interface RunFlags extends Omit<FixOptions, 'settings' | 'cwd'>, SettingFlags, Voice {
  readonly format?: Format;
  readonly filesFrom?: string;
  readonly stdinFilepath?: string;
  readonly verbose?: boolean;
  readonly diff?: boolean;
  readonly interactive?: boolean;
  readonly exitCode?: boolean;
  readonly exitZero?: boolean;
  readonly strictBaseline?: boolean;
  readonly statistics?: boolean;
  readonly listFiles?: boolean;
  readonly outputFile?: string;
}

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];
const listed = (value: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...value.split(/[, ]+/).filter(Boolean),
];

export function addSettingFlags(command: Command): Command {
  return command
    .option('--set <key=value>', 'set a property over every file; repeatable', repeated)
    .addOption(
      new Option('--eol <ending>', 'lf, crlf, cr, auto, first or native').choices(PROPERTIES.end_of_line.words ?? []),
    )
    .option('--config <file>', "a policy that lies under the project's own")
    .option('--no-editorconfig', 'take the settings from flags alone');
}

export function addRuleFlags(command: Command): Command {
  return addSettingFlags(command)
    .option('--only <rule>', 'this rule alone; repeatable', listed)
    .option('--report-only <rule>', 'report this rule, never fix it; repeatable', listed)
    .option('--unsafe', 'also make the fixes that can change meaning');
}

export function addRunFlags(command: Command): Command {
  const isCheck = command.name() === 'check';
  addRuleFlags(command.optionsGroup('Rules:'))
    .optionsGroup('Files:')
    .option('--exclude <glob>', 'leave out, as .gitignore would; repeatable', repeated)
    .option('--exclude-regex <regex>', 'leave out the paths that match; repeatable', repeated)
    .option('--ext <list>', 'only these extensions, such as py,js', listed)
    .option('--no-gitignore', 'take the files that git ignores too')
    .option('--follow-symlinks', 'take what symlinks point to')
    .option('--files-from <file>', 'paths split by newlines or NULs; - is stdin')
    .option('--files-last', 'the last arguments are files, even one named -q')
    .option('--staged', 'the files in the index, as they are staged')
    .option('--since <ref>', 'the files changed since the merge base')
    .option('--changed-lines', 'with either: only added and changed lines');
  if (isCheck) command.option('--stdin-filepath <path>', 'the name that picks the settings of stdin');
  command
    .optionsGroup('Output:')
    .addOption(new Option('--format <name>', FORMATS.join('|')).choices(FORMATS))
    .option('--output-file <file>', 'write that report there, and the text to stdout')
    .option('--statistics', 'counts by rule and by folder, in place of the list');
  if (isCheck) command.option('--list-files', 'print the files that would be checked');
  command
    .option('--diff', 'print the patch that fix would make, and stop')
    .option('-q, --quiet', 'findings are silent: errors and the exit code only')
    .option('-v, --verbose', 'say what was skipped and spared, and why')
    .option('--color', 'always use colour')
    .option('--no-color', 'never use colour')
    .optionsGroup('Run:');
  if (isCheck)
    command
      .option('--write-baseline', "accept today's findings, so that only new ones fail")
      .option('--prune-baseline', 'drop its unused entries, and add none');
  return command
    .option('--strict-baseline', 'its unused entries fail the run')
    .option('--no-baseline', 'report what the baseline accepts too')
    .option('--exit-zero', 'findings do not fail the run; errors still do')
    .option('--cache', 'skip the files that have not changed')
    .option('--cache-location <path>', 'where that cache lives')
    .option('--jobs <n>', 'how many threads to use', Number)
    .configureHelp({ formatHelp: (own, help): string => features.groupedHelp().groupedHelp(own, help) });
}

export function settingsOf({ set = [], eol }: SettingFlags): Record<string, string> {
  const pairs = set.map((pair): [string, string] => {
    const at = pair.indexOf('=');
    if (at < 1) throw new InputError(`--set takes key=value, such as indent_style=tab, and got "${pair}"`);
    return [pair.slice(0, at).trim(), pair.slice(at + 1)];
  });
  return Object.fromEntries(eol === undefined ? pairs : [...pairs, ['trimline_end_of_line', eol]]);
}
