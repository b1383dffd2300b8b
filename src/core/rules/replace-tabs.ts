import { Filter, type LineQuery } from '../simd/index.js';
import { plural, type Rule } from './rule.js';
import { substitute } from './utils/substitute.js';

const QUERY: LineQuery = { filters: Filter.Tab };

export const replaceTabs: Rule = {
  id: 'replace_tabs',
  isOn: (settings): boolean => settings.replace_tabs !== undefined,
  signOfFault: (): LineQuery => QUERY,
  judge(page, sheet): void {
    const count = page.settings.replace_tabs ?? 0;
    const message = `a tab, expected ${plural(count, 'space')}`;
    page.lines(QUERY, (line) => substitute(page, sheet, line, /\t/g, ' '.repeat(count), message));
  },
};
