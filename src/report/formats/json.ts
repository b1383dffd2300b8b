import type { FixKind } from '../../core/base/findings.js';
import { findingsOf } from '../../core/base/findings.js';
import type { Notice } from '../../core/base/notices.js';
import type { RuleId } from '../../core/base/settings.js';
import type { FileResult, Summary } from '../../runner/results.js';
import { jsonOf } from '../escape.js';
import { levelOf } from '../listed.js';
import type { Reporter } from '../reporter.js';
import { listWriter } from '../words.js';

export interface ReportedFinding {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly rule: RuleId;
  readonly message: string;
  readonly fix: FixKind;
}

export interface ReportedError {
  readonly path: string;
  readonly message: string;
}

/** What `--format json` prints. */
export interface JsonReport {
  readonly version: 1;
  /** What fails the run. */
  readonly findings: readonly ReportedFinding[];
  readonly errors: readonly ReportedError[];
  readonly warnings: readonly ReportedFinding[];
  readonly summary: Summary;
}

export const reportedFindings = (file: FileResult, level: 'error' | 'warning'): ReportedFinding[] =>
  findingsOf(file)
    .filter((finding) => levelOf(finding) === level)
    .map(({ line, column, rule, message, fix }) => ({
      path: file.path,
      line,
      column,
      rule,
      message,
      fix,
    }));

export const reportedError = ({ path, line, message }: Notice): ReportedError => ({
  path,
  message: line === undefined ? message : `line ${line}: ${message}`,
});

export const json: Reporter = ({ files, errors, summary }, { write }): void => {
  write('{"version":1,\n"findings":[');
  const add = listWriter(write);
  for (const file of files) for (const finding of reportedFindings(file, 'error')) add(jsonOf(finding));
  write(`],\n"errors":${jsonOf(errors.map(reportedError))},\n"warnings":[`);
  const addWarning = listWriter(write);
  for (const file of files.filter(({ counts }) => counts.warnings > 0))
    for (const warning of reportedFindings(file, 'warning')) addWarning(jsonOf(warning));
  write(`],\n"summary":${jsonOf(summary)}}\n`);
};
