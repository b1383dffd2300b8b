import { Filter, type LineQuery } from '../simd/index.js';
import type { Rule } from './rule.js';
import { substitute } from './utils/substitute.js';

const QUERY: LineQuery = { filters: Filter.Control };

export const controlWhitespace: Rule = {
  id: 'control_whitespace',
  isOn: ({ control_whitespace }): boolean => control_whitespace === 'replace' || control_whitespace === 'remove',
  signOfFault: (): LineQuery => QUERY,
  judge(page, sheet): void {
    const text = page.settings.control_whitespace === 'replace' ? ' ' : '';
    page.lines(QUERY, (line) => substitute(page, sheet, line, /[\v\f]/g, text, 'a vertical tab or form feed'));
  },
};
