import { skipBlanks } from '../base/bytes.js';
import { MAX_TAB_WIDTH } from '../base/limits.js';
import { LineFilter } from '../simd/index.js';
import { plural, type Rule, type Trigger } from './rule.js';
import { substitute } from './utils/substitute.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly replace_spaces?: number;
  }
}

export const replaceSpaces: Rule = {
  id: 'replace_spaces',
  summary: 'Each run of a number of spaces becomes a tab',
  range: [1, MAX_TAB_WIDTH],
  example: { settings: { replace_spaces: 4 }, before: 'a    b\n', after: 'a\tb\n' },
  editsMidLine: true,
  // `condense` leaves no run of spaces, and would turn each tab back into one.
  isOn: (settings): boolean => settings.replace_spaces !== undefined && settings.condense === undefined,
  trigger: (): Trigger => 'anything',
  check(window, context): void {
    const { text, settings } = window;
    const count = settings.replace_spaces ?? 1;
    const pattern = new RegExp(` {${count}}`, 'g');
    const message = `${plural(count, 'space')}, expected a tab`;
    window.lines({ filters: LineFilter.Every }, ({ start, end }) => {
      // Under space style the indentation is that rule's, which would turn the tabs back.
      const from = settings.indent_style === 'space' ? skipBlanks(text, start, end) : start;
      substitute(window, context, { start: from, end }, pattern, '\t', message);
    });
  },
};
