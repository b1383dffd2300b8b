import { BOOLEAN } from '../base/settings.js';
import { type FilterQuery, LineFilter } from '../simd/index.js';
import type { Rule, Trigger } from './rule.js';
import { Reindenter, SPACE_BEFORE_TAB } from './utils/reindent.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly no_mixed_indent?: boolean;
  }
}

const QUERY: FilterQuery = { filters: LineFilter.SpaceBeforeTab };

export const noMixedIndent: Rule = {
  id: 'no_mixed_indent',
  summary: 'No space before a tab in the indentation',
  words: BOOLEAN,
  tunedBy: ['indent_style', 'tab_width'],
  example: { settings: { no_mixed_indent: true, indent_style: 'tab', tab_width: 4 }, before: ' \ta\n', after: '\ta\n' },
  trigger: (): Trigger => QUERY,
  check(window, context): void {
    new Reindenter(window).report(context, QUERY, () => SPACE_BEFORE_TAB, context.sparedFrom('indent'));
  },
};
