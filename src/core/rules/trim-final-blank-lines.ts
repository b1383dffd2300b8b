import type { Rule } from './rule.js';
import { blankRunsOf, reportExcess } from './utils/blank-runs.js';

export const trimFinalBlankLines: Rule = {
  id: 'trim_final_blank_lines',
  isOn: (settings): boolean => settings.trim_final_blank_lines === true,
  needsBlankRuns: (): boolean => true,
  judge(page, sheet): void {
    const run = page.frame.isLast ? blankRunsOf(page).at(-1) : undefined;
    if (run?.end === page.text.length) reportExcess(page, sheet, run, 0, 'blank lines at the end of the file');
  },
};
