import { Filter, type LineQuery } from '../simd/index.js';
import type { Rule } from './rule.js';
import { indentationOf, type Misindented, reportIndents } from './utils/indentation.js';

const QUERY: LineQuery = { filters: Filter.SpaceBeforeTab };

export const noMixedIndent: Rule = {
  id: 'no_mixed_indent',
  isOn: (settings): boolean => settings.no_mixed_indent === true,
  signOfFault: (): LineQuery => QUERY,
  judge(page, sheet): void {
    const lines: Misindented[] = [];
    page.lines(QUERY, (line) => {
      const indentation = indentationOf(page, line);
      if (indentation?.hasSpaceBeforeTab)
        lines.push({ indentation, message: 'a space before a tab in the indentation' });
    });
    reportIndents(page, sheet, lines);
  },
};
