import { isAllWhitespace } from '../base/bytes.js';
import type { Rule } from './rule.js';
import { blankRunsOf, reportExcess } from './utils/blank-runs.js';

export const trimLeadingBlankLines: Rule = {
  id: 'trim_leading_blank_lines',
  isOn: (settings): boolean => settings.trim_leading_blank_lines === true,
  needsBlankRuns: (): boolean => true,
  judge(page, sheet): void {
    if (!page.frame.carry.isFirst || !isAllWhitespace(page.text.subarray(0, 1))) return;
    const run = blankRunsOf(page).at(0);
    if (run?.start === 0) reportExcess(page, sheet, run, 0, 'blank lines at the start of the file');
  },
};
