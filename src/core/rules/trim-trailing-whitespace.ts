import { isBlank, skipBlanksBack } from '../base/bytes.js';
import { Filter, Mark } from '../simd/index.js';
import { stronger } from '../source/protected-ranges.js';
import type { Rule } from './rule.js';

export const trimTrailingWhitespace: Rule = {
  id: 'trim_trailing_whitespace',
  isOn: (settings): boolean => settings.trim_trailing_whitespace === true,
  signOfFault: (): number => Mark.BlankBeforeLf,
  judge(page, sheet): void {
    const { text, marks } = page;
    if (!(marks & (Mark.BlankBeforeLf | Mark.CarriageReturn)) && !isBlank(text[text.length - 1])) return;
    page.lines({ filters: Filter.TrailingBlank }, ({ start, end }) => {
      const at = skipBlanksBack(text, start, end);
      if (at === end) return;
      const objection = stronger(page.guards.against('trailing', at), page.guards.against('trailing', end - 1));
      sheet.report({ at, end, message: 'trailing whitespace', edits: [{ start: at, end, text: '' }], objection });
    });
  },
};
