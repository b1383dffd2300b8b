import { Filter } from '../scan/index.js';
import { indentationOf, type Misindented, reportIndents } from './indentation.js';
import type { Rule } from './rule.js';

export const noMixedIndent: Rule = {
  id: 'no_mixed_indent',
  isOn: (settings): boolean => settings.no_mixed_indent === true,
  judge(page, sheet): void {
    const lines: Misindented[] = [];
    page.lines({ filters: Filter.SpaceBeforeTab }, (line) => {
      const indentation = indentationOf(page, line);
      if (indentation?.hasSpaceBeforeTab)
        lines.push({ indentation, message: 'a space before a tab in the indentation' });
    });
    reportIndents(page, sheet, lines);
  },
};
