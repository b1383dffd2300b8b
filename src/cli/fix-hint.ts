import path from 'node:path';
import { RULE_META } from '../core/properties/index.js';
import { canBeShown, isQuotable, shellLine } from '../report/escape.js';
import type { FileResult, RunResult } from '../runner/results.js';
import { choosingArguments } from './check-hint.js';
import * as features from './features.js';
import type { RunFlags } from './flags.js';

/** A hook runs at the repository's root, while its user stands in `GIT_PREFIX` and may have staged nothing at all. */
function forHook(given: readonly string[], { files }: RunResult): string {
  const { isThrowaway } = features.staging();
  const here = `/${process.env.GIT_PREFIX ?? ''}`;
  const fromHere = (name: string): string => path.posix.relative(here, `/${name}`).replace(/^-/, './-');
  const flags = given.map((flag) =>
    flag.replace(/(?<=^--config=).*/s, (policy) => (path.isAbsolute(policy) ? policy : fromHere(policy))),
  );
  if (!flags.every(isQuotable)) return "fix with the hook's arguments";
  const root = here === '/' ? [] : [fromHere('')];
  if (!isThrowaway(process.env.GIT_INDEX_FILE)) return shellLine(['fix', ...flags, ...root]);
  const others = flags.filter((flag) => flag !== '--staged');
  const named = ['fix', ...others, ...files.filter(({ counts }) => counts.safe > 0).map((file) => fromHere(file.path))];
  const needsScope = !canBeShown(named) || others.includes('--changed-lines');
  return shellLine(needsScope ? ['fix', '--since', 'HEAD', ...others, ...root] : named);
}

const hasBrokenWarning = ({ findings }: FileResult): boolean =>
  findings.kinds.some(({ rule, isWarning }) => isWarning && RULE_META[rule].failure);

/** The command that repairs what this check found: its own arguments, less those that shape the report. */
export function fixCommandFor(args: readonly string[], flags: RunFlags, result: RunResult): string {
  const kept = choosingArguments(args);
  if (flags.staged && process.env.GIT_INDEX_FILE && kept.every((arg) => arg.startsWith('-')))
    return forHook(kept, result);
  const command = kept.includes('-') && flags.filesFrom !== '-' ? 'filter' : 'fix';
  // A filter applies the rules for broken files only where a setting asks for them.
  const level = command === 'filter' && result.files.some(hasBrokenWarning) ? ['--set', 'broken_files=warn'] : [];
  const words = [command, ...level, ...kept];
  return canBeShown(words) ? shellLine(words) : `${command} with the same arguments`;
}
