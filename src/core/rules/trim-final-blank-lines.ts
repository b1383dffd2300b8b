import { blankRunsOf, reportExcess } from './blank-runs.js';
import type { Rule } from './rule.js';

export const trimFinalBlankLines: Rule = {
  id: 'trim_final_blank_lines',
  isOn: (settings): boolean => settings.trim_final_blank_lines === true,
  needsBlankRuns: (): boolean => true,
  judge(page, sheet): void {
    const run = page.frame.isLast ? blankRunsOf(page).at(-1) : undefined;
    if (run?.end === page.text.length) reportExcess(page, sheet, run, 0, 'blank lines at the end of the file');
  },
};
