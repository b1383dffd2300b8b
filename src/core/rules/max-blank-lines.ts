import { plural, type Rule, type Trigger } from './rule.js';
import { blankRunsOf, reportExcess } from './utils/blank-runs.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly max_blank_lines?: number;
  }
}

export const maxBlankLines: Rule = {
  id: 'max_blank_lines',
  summary: 'Runs of blank lines are no longer than a limit',
  range: [0, 1e6],
  example: { settings: { max_blank_lines: 1 }, before: 'a\n\n\n\nb\n', after: 'a\n\nb\n' },
  needsBlankRuns: (): boolean => true,
  trigger: (): Trigger => 'anything',
  check(window, context): void {
    const limit = window.settings.max_blank_lines ?? 0;
    for (const run of blankRunsOf(window)) {
      if (run.lines <= limit) continue;
      reportExcess(window, context, run, limit, `${plural(run.lines, 'blank line')} in a row, the limit is ${limit}`);
    }
  },
};
