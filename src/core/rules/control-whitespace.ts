import { Filter } from '../scan/index.js';
import type { Rule } from './rule.js';
import { substitute } from './substitute.js';

export const controlWhitespace: Rule = {
  id: 'control_whitespace',
  isOn: ({ control_whitespace }): boolean => control_whitespace === 'replace' || control_whitespace === 'remove',
  judge(page, sheet): void {
    const text = page.settings.control_whitespace === 'replace' ? ' ' : '';
    page.lines({ filters: Filter.Control }, (line) =>
      substitute(page, sheet, line, /[\v\f]/g, text, 'a vertical tab or form feed'),
    );
  },
};
