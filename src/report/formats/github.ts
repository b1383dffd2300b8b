import type { Finding } from '../../core/base/findings.js';
import { percentEncoded, printable, printablePath } from '../escape.js';
import { listedFindings } from '../listed.js';
import type { Reporter } from '../reporter.js';
import { headline } from '../summary.js';
import { count } from '../words.js';

/** GitHub shows this many error annotations of a step, and drops the rest unsaid. */
const MAX_ANNOTATIONS = 10;
const MAX_LOG_LINES = 1000;

/** The runner decodes exactly these, and more of them in a property than in the message. */
const data = (text: string): string => printable(text.replace(/[%\r\n]/g, percentEncoded));
const property = (text: string): string => data(text).replace(/[:,]/g, percentEncoded);

interface Placed extends Finding {
  readonly path: string;
  /** How many findings of its file come before it. */
  readonly rank: number;
}

export const github: Reporter = (result, context): void => {
  const { files, errors, summary } = result;
  const { write, fromRoot } = context;
  const shown: Placed[] = [];
  for (const file of files) {
    if (shown.length >= MAX_LOG_LINES) break;
    const path = fromRoot(file.path);
    shown.push(...listedFindings(file).map((finding, rank) => ({ ...finding, path, rank })));
  }
  // Each file gets an annotation before any gets a second.
  const room = Math.max(0, MAX_ANNOTATIONS - errors.length);
  const annotated = new Set(shown.toSorted((left, right) => left.rank - right.rank).slice(0, room));
  const logged = shown.filter((finding, index) => index < MAX_LOG_LINES || annotated.has(finding));
  for (const finding of logged) {
    const { path, line, column, rule, message } = finding;
    write(
      annotated.has(finding)
        ? `::error file=${property(path)},line=${line},col=${column},title=${rule}::${data(message)}\n`
        : `${printablePath(path)}:${line}:${column}: ${printable(message)} [${rule}]\n`,
    );
  }
  for (const { path, line, message } of errors) {
    const place = path === '' ? '' : `file=${property(fromRoot(path))},${line === undefined ? '' : `line=${line},`}`;
    write(`::error ${place}title=trimline::${data(message)}\n`);
  }
  if (summary.findings > annotated.size) {
    const inLog = logged.length < summary.findings ? count(logged.length, '') : 'them all';
    const note = `${annotated.size} of ${count(summary.findings, 'finding')} are annotated, since a step shows no more. The log lists ${inLog}.`;
    write(`::notice title=trimline::${note}\n`);
  }
  write(`${headline(result, context)}\n`);
};
