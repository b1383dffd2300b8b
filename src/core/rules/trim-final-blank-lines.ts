import { BOOLEAN } from '../base/settings.js';
import type { Rule, Trigger } from './rule.js';
import { blankRunsOf, reportExcess } from './utils/blank-runs.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly trim_final_blank_lines?: boolean;
  }
}

export const trimFinalBlankLines: Rule = {
  id: 'trim_final_blank_lines',
  summary: 'No blank lines at the end of the file',
  words: BOOLEAN,
  example: { settings: { trim_final_blank_lines: true }, before: 'a\n \n\n', after: 'a\n' },
  needsBlankRuns: (): boolean => true,
  trigger: (): Trigger => 'anything',
  check(window, context): void {
    const run = window.isLast ? blankRunsOf(window).at(-1) : undefined;
    if (run?.end === window.text.length) reportExcess(window, context, run, 0, 'blank lines at the end of the file');
  },
};
