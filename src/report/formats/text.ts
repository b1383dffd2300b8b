import { findingCount } from '../../core/base/findings.js';
import type { FileResult } from '../../runner/results.js';
import { printable, printablePath } from '../escape.js';
import type { ReportContext, Reporter } from '../reporter.js';
import { summaryOf } from '../summary.js';
import { mostlyVisible, visible } from '../visible.js';
import { count, fullMessage, unlistedIn } from '../words.js';

export function writeFindings(file: FileResult, { write, colors, showsExcerpts }: ReportContext): void {
  const path = colors.cyan(printablePath(file.path));
  // A file's findings share a few wordings, so each is escaped once.
  const { kinds, numbers } = file.findings;
  const tails = kinds.map((kind) => {
    const level = kind.isWarning ? `${colors.yellow('warning')}: ` : '';
    const tail = `: ${level}${printable(fullMessage(kind))} ${colors.dim(`[${kind.rule}]`)}\n`;
    if (!showsExcerpts || kind.excerpt === undefined || !Object.values(kind.excerpt).some(Boolean)) return tail;
    const { before, culprit, after } = kind.excerpt;
    const marked = kind.rule === 'max_line_length' ? mostlyVisible(culprit) : visible(culprit);
    return `${tail}  ${colors.dim('│')} ${mostlyVisible(before)}${colors.inverse(colors.red(marked || (after ? '' : '∎')))}${mostlyVisible(after)}\n`;
  });
  let text = '';
  for (let at = 0; at < numbers.length; at += 3)
    text += `${path}:${numbers[at]}:${numbers[at + 1]}${tails[numbers[at + 2]]}`;
  write(text);
}

function writeFile(file: FileResult, context: ReportContext): void {
  const { write, colors } = context;
  const path = colors.cyan(printablePath(file.path));
  if (file.repaired !== undefined)
    write(`${colors.green('fixed')} ${path} ${colors.dim(`(${count(file.repaired, 'finding')})`)}\n`);
  writeFindings(file, context);
  const unlisted = unlistedIn(file);
  if (unlisted > 0) write(`${path}: ${count(unlisted, 'more finding')}, counted and not listed\n`);
  for (const { line, column, rule, reason } of file.spared) {
    write(`${path}:${line}:${column}: ${colors.dim(`spared: ${printable(reason)} [${rule}]`)}\n`);
  }
}

export const text: Reporter = (result, context): void => {
  for (const file of result.files) writeFile(file, context);
  const hasListed = context.isVerbose
    ? result.files.length > 0
    : findingCount(result.counts) + result.summary.fixed > 0;
  context.write((hasListed ? '\n' : '') + summaryOf(result, context));
};
