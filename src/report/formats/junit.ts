import { findingsOf, listedCount } from '../../core/base/findings.js';
import { xml } from '../escape.js';
import { listedFindings } from '../listed.js';
import type { Reporter } from '../reporter.js';
import { reportedError } from './json.js';

/**
 * One test a finding, which fails unless it is a warning. A clean run has one passing test, since CI servers take an
 * empty report for a fault.
 */
export const junit: Reporter = ({ files, errors }, { write }): void => {
  const tests = files.reduce((sum, file) => sum + listedCount(file.findings), 0);
  const warned = files.filter(({ counts }) => counts.warnings > 0).flatMap(findingsOf);
  const failures = tests - warned.filter(({ isWarning }) => isWarning).length;
  const totals = `name="trimline" tests="${tests + errors.length || 1}" failures="${failures}" errors="${errors.length}"`;
  write(`<?xml version="1.0" encoding="UTF-8"?>\n<testsuites ${totals}>\n  <testsuite ${totals}>\n`);
  for (const file of files) {
    const path = xml(file.path);
    for (const finding of listedFindings(file)) {
      const { line, column, rule } = finding;
      const place = `${path}:${line}:${column}`;
      const message = xml(finding.message);
      write(`    <testcase classname="${path}" name="${place} ${rule}" file="${path}" line="${line}">\n`);
      const body = finding.isWarning
        ? `<system-out>${place}: warning: ${message}</system-out>`
        : `<failure type="${rule}" message="${message}">${place}: ${message}</failure>`;
      write(`      ${body}\n    </testcase>\n`);
    }
  }
  for (const { path, message } of errors.map(reportedError)) {
    write(`    <testcase classname="${xml(path)}" name="${xml(path || 'trimline')}">\n`);
    write(`      <error type="error" message="${xml(message)}"/>\n    </testcase>\n`);
  }
  if (tests + errors.length === 0) write('    <testcase classname="trimline" name="no findings"/>\n');
  write('  </testsuite>\n</testsuites>\n');
};
