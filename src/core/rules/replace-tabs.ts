import { Filter } from '../scan/index.js';
import { plural, type Rule } from './rule.js';
import { substitute } from './substitute.js';

export const replaceTabs: Rule = {
  id: 'replace_tabs',
  isOn: (settings): boolean => settings.replace_tabs !== undefined,
  judge(page, sheet): void {
    const count = page.settings.replace_tabs ?? 0;
    const message = `a tab, expected ${plural(count, 'space')}`;
    page.lines({ filters: Filter.Tab }, (line) => substitute(page, sheet, line, /\t/g, ' '.repeat(count), message));
  },
};
