import { isAllWhitespace } from '../base/bytes.js';
import { BOOLEAN } from '../base/settings.js';
import type { Rule, Trigger } from './rule.js';
import { blankRunsOf, reportExcess } from './utils/blank-runs.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly trim_leading_blank_lines?: boolean;
  }
}

export const trimLeadingBlankLines: Rule = {
  id: 'trim_leading_blank_lines',
  summary: 'No blank lines at the start of the file',
  words: BOOLEAN,
  example: { settings: { trim_leading_blank_lines: true }, before: '\n \na\n', after: 'a\n' },
  needsBlankRuns: (): boolean => true,
  trigger: (): Trigger => 'anything',
  check(window, context): void {
    if (!window.state.isFirst || !isAllWhitespace(window.text.subarray(0, 1))) return;
    const run = blankRunsOf(window).at(0);
    if (run?.start === 0) reportExcess(window, context, run, 0, 'blank lines at the start of the file');
  },
};
