import { type FilterQuery, LineFilter } from '../simd/index.js';
import type { Rule, Trigger } from './rule.js';
import { substitute } from './utils/substitute.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly control_whitespace?: 'ignore' | 'replace' | 'remove';
  }
}

const QUERY: FilterQuery = { filters: LineFilter.Control };

export const controlWhitespace: Rule = {
  id: 'control_whitespace',
  summary: 'No vertical tabs or form feeds',
  words: ['ignore', 'replace', 'remove'],
  example: { settings: { control_whitespace: 'replace' }, before: 'a\fb\n', after: 'a b\n' },
  editsMidLine: true,
  isOn: ({ control_whitespace }): boolean => control_whitespace === 'replace' || control_whitespace === 'remove',
  trigger: (): Trigger => QUERY,
  check(window, context): void {
    const text = window.settings.control_whitespace === 'replace' ? ' ' : '';
    window.lines(QUERY, (line) => substitute(window, context, line, /[\v\f]/g, text, 'a vertical tab or form feed'));
  },
};
