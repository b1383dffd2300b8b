import type { Settings } from '../base/settings.js';
import { Filter } from '../simd/index.js';
import { plural, type Rule } from './rule.js';
import { continuesComment, indentationOf } from './utils/indentation.js';

const levelOf = ({ indent_size, tab_width }: Settings): number | undefined =>
  indent_size === 'tab' ? tab_width : indent_size;

export const strictIndentSize: Rule = {
  id: 'strict_indent_size',
  isOn: (settings): boolean => settings.strict_indent_size === true && levelOf(settings) !== undefined,
  judge(page, sheet): void {
    const level = levelOf(page.settings) ?? 1;
    page.lines({ filters: Filter.OpeningSpaces }, (line) => {
      const indentation = indentationOf(page, line);
      if (indentation === undefined || indentation.tabs > 0) return;
      const { start: at, end } = indentation;
      if ((end - at) % level === 0 || continuesComment(page, indentation) || page.brackets.aligns(at, end - at)) return;
      const message = `indented by ${plural(end - at, 'space')}, not a multiple of ${level}`;
      sheet.report({ at, end, message, objection: page.guards.against('indent', at) });
    });
  },
};
