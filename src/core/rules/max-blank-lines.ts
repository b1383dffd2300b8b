import { plural, type Rule } from './rule.js';
import { blankRunsOf, reportExcess } from './utils/blank-runs.js';

export const maxBlankLines: Rule = {
  id: 'max_blank_lines',
  isOn: (settings): boolean => settings.max_blank_lines !== undefined,
  needsBlankRuns: (): boolean => true,
  judge(page, sheet): void {
    const limit = page.settings.max_blank_lines ?? 0;
    for (const run of blankRunsOf(page)) {
      if (run.lines <= limit) continue;
      reportExcess(page, sheet, run, limit, `${plural(run.lines, 'blank line')} in a row, the limit is ${limit}`);
    }
  },
};
