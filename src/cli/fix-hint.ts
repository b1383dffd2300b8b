import path from 'node:path';
import { shellWord } from '../report/escape.js';
import type { RunResult } from '../runner/results.js';
import type { RunFlags } from './flags.js';

const MAX_LENGTH = 100;
const REPORT_FLAG = /^(-[qv]+|--(quiet|verbose|(no-)?color|diff|cache|(format|jobs|cache-location)(=.*)?))$/;
const REPORT_FLAG_WITH_VALUE = /^--(format|jobs|cache-location)$/;

const joined = (words: readonly string[]): string => words.map(shellWord).join(' ');

/** A hook runs at the repository's root, while its user stands in `GIT_PREFIX` and may have staged nothing at all. */
function forHook(flags: readonly string[], { files }: RunResult): string {
  const { isThrowaway } = require('../git/staging.js') as typeof import('../git/staging.js');
  const here = `/${process.env.GIT_PREFIX ?? ''}`;
  const fromHere = (name: string): string => path.posix.relative(here, `/${name}`).replace(/^-/, './-');
  const root = here === '/' ? [] : [fromHere('')];
  if (!isThrowaway(process.env.GIT_INDEX_FILE)) return joined(['fix', ...flags, ...root]);
  const others = flags.filter((flag) => flag !== '--staged');
  const named = joined([
    'fix',
    ...others,
    ...files.filter(({ counts }) => counts.safe > 0).map((file) => fromHere(file.path)),
  ]);
  const needsScope = named.length > MAX_LENGTH || others.includes('--changed-lines');
  return needsScope ? joined(['fix', '--since', 'HEAD', ...others, ...root]) : named;
}

/** The command that repairs what this check found: its own arguments, less those that shape the report. */
export function fixCommandFor(args: readonly string[], flags: RunFlags, result: RunResult): string {
  const kept = args.filter(
    (arg, index) =>
      !(index === 0 && /^(check|fix|write)$/.test(arg)) &&
      !REPORT_FLAG.test(arg) &&
      !REPORT_FLAG_WITH_VALUE.test(args[index - 1]),
  );
  if (flags.staged && process.env.GIT_INDEX_FILE && kept.every((arg) => arg.startsWith('-')))
    return forHook(kept, result);
  const command = kept.includes('-') && flags.filesFrom !== '-' ? 'filter' : 'fix';
  const text = joined([command, ...kept]);
  return text.length > MAX_LENGTH ? `${command} with the same arguments` : text;
}
