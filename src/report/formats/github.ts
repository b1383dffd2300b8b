import { errorCount, type Finding, findingCount } from '../../core/base/findings.js';
import { percentEncoded, printable, printablePath } from '../escape.js';
import { levelOf, listedFindings } from '../listed.js';
import type { Reporter } from '../reporter.js';
import { headline } from '../summary.js';
import { count } from '../words.js';

/** GitHub shows this many annotations of each level in a step, and drops the rest unsaid. */
const MAX_ANNOTATIONS = 10;
const MAX_LOG_LINES = 1000;

/** The runner decodes exactly these, and more of them in a property than in the message. */
const data = (text: string): string => printable(text.replace(/[%\r\n]/g, percentEncoded));
const property = (text: string): string => data(text).replace(/[:,]/g, percentEncoded);

interface Placed extends Finding {
  readonly path: string;
  /** How many findings of its file and level come before it. */
  readonly rank: number;
}

export const github: Reporter = (result, context): void => {
  const { files, errors, counts } = result;
  const { write, fromRoot } = context;
  const shown: Placed[] = [];
  const taken = { error: 0, warning: 0 };
  for (const file of files) {
    const hasRoom = (level: 'error' | 'warning', number: number): boolean => number > 0 && taken[level] < MAX_LOG_LINES;
    if (!hasRoom('error', errorCount(file.counts)) && !hasRoom('warning', file.counts.warnings)) continue;
    const path = fromRoot(file.path);
    const ranks = { error: 0, warning: 0 };
    for (const finding of listedFindings(file)) {
      shown.push({ ...finding, path, rank: ranks[levelOf(finding)]++ });
      taken[levelOf(finding)]++;
    }
  }
  // Each file gets an annotation before any gets a second.
  const byRank = shown.toSorted((left, right) => left.rank - right.rank);
  const annotated = new Set([
    ...byRank.filter(({ isWarning }) => !isWarning).slice(0, Math.max(0, MAX_ANNOTATIONS - errors.length)),
    ...byRank.filter(({ isWarning }) => isWarning).slice(0, MAX_ANNOTATIONS),
  ]);
  const logged = shown.filter((finding, index) => index < MAX_LOG_LINES || annotated.has(finding));
  for (const finding of logged) {
    const { path, line, column, rule, message } = finding;
    write(
      annotated.has(finding)
        ? `::${levelOf(finding)} file=${property(path)},line=${line},col=${column},title=${rule}::${data(message)}\n`
        : `${printablePath(path)}:${line}:${column}: ${finding.isWarning ? 'warning: ' : ''}${printable(message)} [${rule}]\n`,
    );
  }
  for (const { path, line, message } of errors) {
    const place = path === '' ? '' : `file=${property(fromRoot(path))},${line === undefined ? '' : `line=${line},`}`;
    write(`::error ${place}title=trimline::${data(message)}\n`);
  }
  if (context.isBaselineStrict && result.summary.baselineUnused)
    write('::error title=trimline::The baseline has unused entries, which check --prune-baseline drops.\n');
  const total = findingCount(counts);
  if (total > annotated.size) {
    const inLog = logged.length < total ? count(logged.length, '') : 'them all';
    const note = `${annotated.size} of ${count(total, 'finding')} are annotated, since a step shows no more. The log lists ${inLog}.`;
    write(`::notice title=trimline::${note}\n`);
  }
  write(`${headline(result, context)}\n`);
};
