import { BOOLEAN, type Settings } from '../base/settings.js';
import { LineFilter } from '../simd/index.js';
import { findIndents } from '../simd/spans.js';
import { plural, type Rule, type Trigger } from './rule.js';
import { continuesComment } from './utils/indentation.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly strict_indent_size?: boolean;
  }
}

const levelOf = ({ indent_size, tab_width }: Settings): number | undefined =>
  indent_size === 'tab' ? tab_width : indent_size;

export const strictIndentSize: Rule = {
  id: 'strict_indent_size',
  summary: 'Space indentation is a multiple of indent_size',
  words: BOOLEAN,
  tunedBy: ['indent_size'],
  example: { settings: { strict_indent_size: true, indent_size: 4 }, before: '   a\n', after: '   a\n' },
  isOn: (settings): boolean => settings.strict_indent_size === true && levelOf(settings) !== undefined,
  trigger: (): Trigger => ({ filters: LineFilter.OpeningSpaces }),
  check(window, context): void {
    const level = levelOf(window.settings) ?? 1;
    findIndents(window.layout, { filters: LineFilter.OpeningSpaces, onlyLevels: true }, (indentation) => {
      const { start: at, end, tabs } = indentation;
      if (tabs > 0 || (end - at) % level === 0 || continuesComment(window, indentation)) return;
      const message = `indented by ${plural(end - at, 'space')}, not a multiple of ${level}`;
      context.report({ at, end, message, restriction: window.protectedRanges.against('indent', at) });
    });
  },
};
