import type { FileEdit, FixKind } from '../../core/base/findings.js';
import { findingsOf } from '../../core/base/findings.js';
import type { Notice } from '../../core/base/notices.js';
import type { RuleId } from '../../core/base/settings.js';
import type { UnsafeKind } from '../../core/base/unsafe-kinds.js';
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

export interface DetailedFinding extends ReportedFinding {
  /** With `endColumn`, the place just past what is wrong. */
  readonly endLine: number;
  readonly endColumn: number;
  /** Why the fix is unsafe. */
  readonly reason?: string;
  /** What `allow_fixes` calls that reason, if it has a name. */
  readonly reasonKind?: UnsafeKind;
  /** The fix, in order. Empty where there is none, or none that text can express. */
  readonly edits: readonly FileEdit[];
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
  /** After a fix: the files that it changed. */
  readonly fixedFiles?: readonly string[];
  readonly summary: Summary;
}

export const reportedFindings = (file: FileResult, level: 'error' | 'warning'): DetailedFinding[] =>
  findingsOf(file)
    .filter((finding) => levelOf(finding) === level)
    .map(({ line, column, end, rule, message, fix, reason, reasonKind, edits = [] }) => ({
      path: file.path,
      line,
      column,
      endLine: end?.line ?? line,
      endColumn: end?.column ?? column,
      rule,
      message,
      fix,
      ...(reason !== undefined && { reason }),
      ...(reasonKind && { reasonKind }),
      edits,
    }));

export const reportedError = ({ path, line, message }: Notice): ReportedError => ({
  path,
  message: line === undefined ? message : `line ${line}: ${message}`,
});

export const fixedFiles = (files: readonly FileResult[]): string[] =>
  files.filter(({ repaired }) => repaired !== undefined).map(({ path }) => path);

export const json: Reporter = ({ files, errors, summary }, { write, didFix }): void => {
  write('{"version":1,\n"findings":[');
  const add = listWriter(write);
  for (const file of files) for (const finding of reportedFindings(file, 'error')) add(jsonOf(finding));
  write(`],\n"errors":${jsonOf(errors.map(reportedError))},\n"warnings":[`);
  const addWarning = listWriter(write);
  for (const file of files.filter(({ counts }) => counts.warnings > 0))
    for (const warning of reportedFindings(file, 'warning')) addWarning(jsonOf(warning));
  write(didFix ? `],\n"fixedFiles":${jsonOf(fixedFiles(files))}` : ']');
  write(`,\n"summary":${jsonOf(summary)}}\n`);
};
