import { findingCount, fixableCount } from '../core/base/findings.js';
import type { RunResult } from '../runner/results.js';
import type { ReportContext } from './index.js';
import { count } from './words.js';

const verb = (number: number, plural: string): string => (number === 1 ? `${plural}s` : plural);

function headline({ summary, files, errors }: RunResult, { didFix, colors }: ReportContext): string {
  const faulty = files.filter((file) => findingCount(file.counts) > 0).length;
  const repaired = files.reduce((sum, file) => sum + (file.repaired ?? 0), 0);
  const left = `${count(summary.findings, 'finding')}${summary.fixed > 0 ? ' left' : ''} in ${count(faulty, 'file')}.`;
  const sentences = [
    summary.fixed > 0 && colors.green(`Fixed ${count(repaired, 'finding')} in ${count(summary.fixed, 'file')}.`),
    summary.findings > 0 && colors.red(left),
    summary.findings + summary.fixed + errors.length === 0 && colors.green(didFix ? 'Nothing to fix.' : 'No findings.'),
    errors.length > 0 && colors.red(`${count(errors.length, 'error')}.`),
  ];
  const skipped = summary.skipped > 0 ? `, skipped ${count(summary.skipped, '')}` : '';
  return `${colors.bold(sentences.filter(Boolean).join(' '))} Checked ${count(summary.checked, 'file')}${skipped}.`;
}

/** The closing lines: what happened, and what to do next. */
export function summaryOf(result: RunResult, context: ReportContext): string {
  const { counts, summary, backup } = result;
  const { didFix, isUnsafe, isVerbose, command, fixCommand, colors } = context;
  const fixable = didFix ? 0 : fixableCount(counts, isUnsafe);
  const unsafe = isUnsafe ? 0 : counts.unsafe;
  const fix = colors.bold(`${command} ${fixCommand}`);
  const lines = [
    headline(result, context),
    fixable > 0 && `  ${count(fixable, '')} can be repaired: run ${fix}`,
    unsafe > 0 &&
      `  ${count(unsafe, '')} ${verb(unsafe, 'need')} --unsafe, since the fix could change what the file means`,
    counts.none > 0 && `  ${count(counts.none, '')} must be fixed by hand`,
    counts.spared > 0 &&
      `  ${count(counts.spared, 'place')} spared, where whitespace has meaning${isVerbose ? '' : ' (--verbose shows where)'}`,
    summary.checked === 0 && summary.skipped > 0 && !isVerbose && '  --verbose says why a file is skipped',
    backup !== undefined && `  To bring the originals back, run ${colors.bold(`${command} undo`)}`,
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}
