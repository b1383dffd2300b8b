import { type Counts, errorCount, findingCount, fixableCount } from '../core/base/findings.js';
import type { RuleId } from '../core/base/settings.js';
import type { ForeignKind } from '../core/base/skip.js';
import { RULE_IDS, RULE_META } from '../core/properties/index.js';
import type { RunResult, Summary } from '../runner/results.js';
import { printablePath } from './escape.js';
import type { ReportContext } from './reporter.js';
import { count } from './words.js';

const verb = (number: number, plural: string): string => (number === 1 ? `${plural}s` : plural);

/** How many of these findings a `fix` after this run would repair. */
export const stillFixable = (counts: Counts, { triedEveryFix, isUnsafe }: ReportContext): number =>
  triedEveryFix ? 0 : fixableCount(counts, isUnsafe);

export function headline(
  { summary, counts, files, errors, baseline }: RunResult,
  { didFix, colors, isBaselineStrict }: ReportContext,
): string {
  const faulty = files.filter((file) => errorCount(file.counts) > 0).length;
  const warned = files.filter((file) => file.counts.warnings > 0).length;
  const repaired = files.reduce((sum, file) => sum + (file.repaired ?? 0), 0);
  const left = `${count(summary.findings, 'finding')}${summary.fixed > 0 ? ' left' : ''} in ${count(faulty, 'file')}.`;
  const sentences = [
    summary.fixed > 0 && colors.green(`Fixed ${count(repaired, 'finding')} in ${count(summary.fixed, 'file')}.`),
    summary.findings > 0 && colors.red(left),
    warned > 0 && colors.yellow(`${count(counts.warnings, 'warning')} in ${count(warned, 'file')}.`),
    findingCount(counts) + summary.fixed + errors.length === 0 &&
      colors.green(didFix ? 'Nothing to fix.' : baseline?.passed ? 'No new findings.' : 'No findings.'),
    isBaselineStrict &&
      summary.baselineUnused &&
      colors.red(`${count(summary.baselineUnused, '')} unused in the baseline.`),
    errors.length > 0 && colors.red(`${count(errors.length, 'error')}.`),
  ];
  const skipped = summary.skipped > 0 ? `, skipped ${count(summary.skipped, '')}` : '';
  return `${colors.bold(sentences.filter(Boolean).join(' '))} Checked ${count(summary.checked, 'file')}${skipped}.`;
}

const KINDS: Readonly<Record<ForeignKind, (number: number) => string>> = {
  fixture: (number): string => count(number, 'fixture'),
  vendored: (number): string => `${count(number, '')} vendored`,
  generated: (number): string => `${count(number, '')} generated`,
  toolWritten: (number): string => `${count(number, '')} written by tools`,
  exactBytes: (number): string => `${count(number, '')} with exact bytes`,
};

function leftAloneLine({ leftAlone }: Summary): string | undefined {
  const parts = Object.entries(KINDS).flatMap(([kind, words]) => {
    const number = leftAlone?.[kind as ForeignKind];
    return number ? words(number) : [];
  });
  return leftAlone && `  Left alone: ${parts.join(', ')} (trimline_ignore = false takes them in)`;
}

function baselineLines(
  { baseline, counts }: RunResult,
  { command, baselineCommand, colors }: ReportContext,
): (string | false)[] {
  if (baseline === undefined) return [];
  const { passed, known, unused, renamed, written, isPruned } = baseline;
  const names = colors.bold(written.map(printablePath).join(', '));
  if (written.length > 0 && !isPruned)
    return [`  Wrote ${names}, with ${count(passed, 'finding')} from this run. Commit it, and only new ones fail`];
  const fresh = findingCount(counts) - known;
  const prune = !isPruned && baselineCommand && colors.bold(`${command} ${baselineCommand('prune')}`);
  return [
    known > 0 &&
      `  ${count(fresh, '')} ${fresh === 1 ? 'is' : 'are'} new; the others are in the baseline, and listed since any may be the new one`,
    passed > 0 && `  ${count(passed, '')} let through by the baseline (--no-baseline lists them)`,
    isPruned && `  Wrote ${names}, with ${count(unused, '')} dropped and none added`,
    Boolean(prune) && unused > 0 && `  The baseline can shrink by ${count(unused, '')}: run ${prune}`,
    Boolean(prune) &&
      unused === 0 &&
      renamed > 0 &&
      `  It has ${count(renamed, 'file')} under an old name: run ${prune}`,
  ];
}

/** What makes the run's warnings warnings. */
function warningLines({ files }: RunResult): (string | false)[] {
  const warned = files.filter(({ counts }) => counts.warnings > 0);
  const rules = RULE_IDS.filter((rule) => warned.some(({ countsByRule }) => countsByRule[rule]?.warnings));
  return [
    rules.some((rule) => RULE_META[rule].failure) && '  Warnings fail a run only with trimline_broken_files = error',
    rules.some((rule) => !RULE_META[rule].failure) && '  The rules in trimline_warn_only do not fail a run',
  ];
}

/** Names the kinds of the listed unsafe fixes. */
function allowLine({ files }: RunResult): string | false {
  const listed = files.filter(({ counts }) => counts.unsafe > 0).flatMap(({ findings }) => findings.kinds);
  const kinds = new Set(listed.flatMap(({ reasonKind }) => reasonKind ?? []));
  return kinds.size > 0 && `  Kinds that trimline_allow_fixes can allow: ${[...kinds].sort().join(', ')}`;
}

/** The closing lines: what happened, and what to do next. */
export function summaryOf(result: RunResult, context: ReportContext): string {
  const { counts, summary, backup } = result;
  const { isUnsafe, isVerbose, command, fixCommand, colors } = context;
  const fixable = stillFixable(counts, context);
  const unsafe = isUnsafe ? 0 : counts.unsafe;
  const byRequest = (rule: RuleId): number =>
    result.files.reduce((sum, file) => sum + (file.countsByRule[rule]?.none ?? 0), 0);
  const reported = [...new Set(context.reportOnly)].reduce((sum, rule) => sum + byRequest(rule), 0);
  const byGit = context.reportOnly.includes('git_line_endings') ? 0 : byRequest('git_line_endings');
  const byHand = counts.none - reported - byGit;
  const lines = [
    headline(result, context),
    summary.renormalized && `  The new endings of ${count(summary.renormalized, 'file')} are staged, and nothing else`,
    fixable > 0 && `  ${count(fixable, '')} can be repaired: run ${colors.bold(`${command} ${fixCommand()}`)}`,
    unsafe > 0 &&
      `  ${count(unsafe, '')} ${verb(unsafe, 'need')} --unsafe, since the fix could change what the file means`,
    unsafe > 0 && allowLine(result),
    byHand > 0 && `  ${count(byHand, '')} must be fixed by hand`,
    byGit > 0 && `  ${count(byGit, '')} ${verb(byGit, 'need')} fix --renormalize or a change to .gitattributes`,
    reported > 0 && `  ${count(reported, '')} ${reported === 1 ? 'is' : 'are'} only reported, as --report-only asks`,
    counts.spared > 0 &&
      `  ${count(counts.spared, 'place')} spared, where whitespace has meaning${isVerbose ? '' : ' (--verbose shows where)'}`,
    ...(counts.warnings > 0 ? warningLines(result) : []),
    leftAloneLine(summary),
    ...baselineLines(result, context),
    summary.checked === 0 && summary.skipped > 0 && !isVerbose && '  --verbose says why a file is skipped',
    backup !== undefined && `  To bring the originals back, run ${colors.bold(`${command} undo`)}`,
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}
