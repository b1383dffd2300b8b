// What the formats for CI share.

import { type Finding, findingsOf, ruleFindingCount } from '../core/base/findings.js';
import type { RuleId } from '../core/base/settings.js';
import type { FileResult } from '../runner/results.js';
import { count, fullMessage } from './words.js';

export const levelOf = ({ isWarning }: Pick<Finding, 'isWarning'>): 'warning' | 'error' =>
  isWarning ? 'warning' : 'error';

/** The file's findings, each with its whole message. The last one listed of a rule says how many more there are. */
export function listedFindings(file: FileResult): Finding[] {
  const findings = findingsOf(file);
  const listed = new Map<RuleId, { number: number; last: Finding }>();
  for (const finding of findings)
    listed.set(finding.rule, { number: (listed.get(finding.rule)?.number ?? 0) + 1, last: finding });
  return findings.map((finding) => {
    const { number = 0, last } = listed.get(finding.rule) ?? {};
    const more = finding === last ? ruleFindingCount(file, finding.rule) - number : 0;
    const note = more > 0 ? ` (and ${count(more, '')} more in this file, not listed)` : '';
    return { ...finding, message: fullMessage(finding) + note };
  });
}
