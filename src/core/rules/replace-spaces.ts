import { skipBlanks } from '../base/bytes.js';
import { Filter } from '../simd/index.js';
import { plural, type Rule } from './rule.js';
import { substitute } from './utils/substitute.js';

export const replaceSpaces: Rule = {
  id: 'replace_spaces',
  // `condense` leaves no run of spaces, and would turn each tab back into one.
  isOn: (settings): boolean => settings.replace_spaces !== undefined && settings.condense === undefined,
  judge(page, sheet): void {
    const { text, settings } = page;
    const count = settings.replace_spaces ?? 1;
    const pattern = new RegExp(` {${count}}`, 'g');
    const message = `${plural(count, 'space')}, expected a tab`;
    page.lines({ filters: Filter.Every }, ({ start, end }) => {
      // Under space style the indentation is that rule's, which would turn the tabs back.
      const from = settings.indent_style === 'space' ? skipBlanks(text, start, end) : start;
      substitute(page, sheet, { start: from, end }, pattern, '\t', message);
    });
  },
};
