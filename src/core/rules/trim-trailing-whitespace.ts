import { isBlank } from '../base/bytes.js';
import { BOOLEAN } from '../base/settings.js';
import { ContentFlags } from '../simd/index.js';
import { findTrailingBlanks } from '../simd/spans.js';
import { stronger } from '../source/protected-ranges.js';
import type { Rule, Trigger } from './rule.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly trim_trailing_whitespace?: boolean;
  }
}

export const trimTrailingWhitespace: Rule = {
  id: 'trim_trailing_whitespace',
  summary: 'No spaces or tabs at the end of a line',
  words: BOOLEAN,
  example: { settings: { trim_trailing_whitespace: true }, before: 'a \t\n', after: 'a\n' },
  trigger: (): Trigger => ContentFlags.BlankBeforeLf,
  check(window, context): void {
    const { text, flags, protectedRanges: ranges } = window;
    if (!(flags & (ContentFlags.BlankBeforeLf | ContentFlags.CarriageReturn)) && !isBlank(text[text.length - 1]))
      return;
    const report = (at: number, end: number): void => {
      const restriction = stronger(ranges.against('trailing', at), ranges.against('trailing', end - 1));
      context.report({ at, end, message: 'trailing whitespace', edits: [{ start: at, end, text: '' }], restriction });
    };
    findTrailingBlanks(window.layout, report, context.sparedFrom('trailing'));
  },
};
