// What a terminal gets in place of a list that would scroll away.

import { FINDING_FIELDS, findingCount, listedCount } from '../core/base/findings.js';
import type { RuleId } from '../core/base/settings.js';
import { RULE_META } from '../core/properties/index.js';
import type { FileResult, RunResult } from '../runner/results.js';
import { printable } from './escape.js';
import { writeFindings } from './formats/text.js';
import type { ReportContext, Reporter } from './reporter.js';
import { countsByFolder, statisticsOf } from './statistics.js';
import { stillFixable, summaryOf } from './summary.js';
import { count } from './words.js';

const SAMPLE_SIZE = 4;
const MAX_FOLDERS = 5;

/**
 * One finding of each rule as far as there is room, those for broken files first, and then others, each from a file of
 * its own where it can be.
 */
function sampleOf(files: readonly FileResult[]): FileResult[] {
  const sample = new Map<string, FileResult>();
  const rules = new Set<RuleId>();
  const take = (file: FileResult, at: number): void => {
    const numbers = file.findings.numbers.subarray(at, at + FINDING_FIELDS);
    if (sample.size < SAMPLE_SIZE)
      sample.set(`${file.path}\0${at}`, { ...file, findings: { ...file.findings, numbers } });
  };
  const takeOneOfEach = (isWanted: (rule: RuleId) => boolean): void => {
    for (const file of files) {
      const { kinds, numbers } = file.findings;
      for (let at = 0; at < numbers.length; at += FINDING_FIELDS) {
        const { rule } = kinds[numbers[at + 2]];
        if (rules.has(rule) || !isWanted(rule)) continue;
        take(file, at);
        rules.add(rule);
      }
    }
  };
  takeOneOfEach((rule) => RULE_META[rule].failure !== undefined);
  takeOneOfEach(() => true);
  for (let index = 0; index < SAMPLE_SIZE; index++)
    for (const file of files) if (index < listedCount(file.findings)) take(file, index * FINDING_FIELDS);
  return [...sample].sort(([left], [right]) => (left < right ? -1 : 1)).map(([, file]) => file);
}

function ignoreAdvice(
  { files, summary, counts }: RunResult,
  { sectionFor, colors }: ReportContext,
): string | undefined {
  const [{ folder, findings }] = countsByFolder(files);
  const holdsEveryFile = files.filter(({ path }) => path.startsWith(folder)).length * 2 > summary.checked;
  const section =
    folder !== '' && findings * 2 > findingCount(counts) && !holdsEveryFile ? sectionFor?.(folder) : undefined;
  if (section === undefined) return undefined;
  const lines = [`[${section.name}]`, 'trimline_ignore = true'].map((line) => `      ${colors.bold(printable(line))}`);
  return `  If ${printable(folder)} is not yours to tidy, add to ${printable(section.config)}:\n${lines.join('\n')}`;
}

function nextSteps(result: RunResult, context: ReportContext): string {
  const { command, colors, baselineCommand, listCommand } = context;
  const { counts, baseline } = result;
  const fixable = stillFixable(counts, context);
  const which = fixable === 0 ? 'these' : fixable === findingCount(counts) ? 'them for now' : 'the rest';
  const lines = [
    ignoreAdvice(result, context),
    baselineCommand !== undefined &&
      baseline === undefined &&
      `  To accept ${which} and fail only on new ones, run ${colors.bold(`${command} ${baselineCommand('write')}`)}`,
    `  To list them all, run ${colors.bold(`${command} ${listCommand()}`)}`,
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}

export const overview: Reporter = (result, context): void => {
  const { write, colors } = context;
  const findings = findingCount(result.counts);
  const sample = sampleOf(result.files);
  for (const file of sample) writeFindings(file, context);
  if (findings > sample.length) write(colors.dim(`… and ${count(findings - sample.length, '')} more\n`));
  if (findings > 0) write(`\n${findings > sample.length ? statisticsOf(result, context, MAX_FOLDERS) : ''}`);
  write(summaryOf(result, context) + (findings > sample.length ? nextSteps(result, context) : ''));
};

export const statistics: Reporter = (result, context): void =>
  context.write(statisticsOf(result, context) + summaryOf(result, context));
