import { MAX_TAB_WIDTH } from '../base/limits.js';
import { type FilterQuery, LineFilter } from '../simd/index.js';
import { plural, type Rule, type Trigger } from './rule.js';
import { substitute } from './utils/substitute.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly replace_tabs?: number;
  }
}

const QUERY: FilterQuery = { filters: LineFilter.Tab };

export const replaceTabs: Rule = {
  id: 'replace_tabs',
  summary: 'Each tab becomes a number of spaces',
  range: [0, MAX_TAB_WIDTH],
  example: { settings: { replace_tabs: 2 }, before: '\ta\tb\n', after: '  a  b\n' },
  editsMidLine: true,
  trigger: (): Trigger => QUERY,
  check(window, context): void {
    const count = window.settings.replace_tabs ?? 0;
    const message = `a tab, expected ${plural(count, 'space')}`;
    window.lines(QUERY, (line) => substitute(window, context, line, /\t/g, ' '.repeat(count), message));
  },
};
