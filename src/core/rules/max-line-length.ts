import { lineStartAt } from '../base/bytes.js';
import { displayTabWidth, type Settings } from '../base/settings.js';
import { findLongLines } from '../simd/spans.js';
import type { SourceWindow } from '../source/source-window.js';
import type { Rule, Trigger } from './rule.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly max_line_length?: number;
  }
}

const limitOf = (settings: Settings): number => settings.max_line_length ?? 0;

const URL = /[a-z][a-z\d+.-]{0,31}:\/\/[^\s<>"'`]+/gi;

/** Whether the line would fit without its URLs, which cannot be wrapped. */
function fitsWithoutUrls({ text, separator, isUtf8 }: SourceWindow, at: number, end: number, excess: number): boolean {
  const start = lineStartAt(text, at, separator);
  if (!text.subarray(start, end).includes('://')) return false;
  const urls = text.toString(isUtf8 ? 'utf8' : 'latin1', start, end).match(URL) ?? [];
  return [...urls.join('')].length >= excess;
}

export const maxLineLength: Rule = {
  id: 'max_line_length',
  summary: 'Lines are no wider than a limit',
  range: [1, 1e9],
  tunedBy: ['tab_width', 'allow_long_urls'],
  example: { settings: { max_line_length: 3 }, before: 'abcd\n', after: 'abcd\n' },
  trigger: (settings): Trigger => ({ widerThan: limitOf(settings), tabWidth: displayTabWidth(settings) }),
  check(window, context): void {
    const limit = limitOf(window.settings);
    const allowsUrls = window.settings.allow_long_urls === true;
    // A generated file has thousands of long lines, of a few widths.
    const messages = new Map<number, string>();
    const report = (at: number, end: number, width: number): void => {
      if (allowsUrls && fitsWithoutUrls(window, at, end, width - limit)) return;
      const message = messages.get(width) ?? `line is ${width} columns wide, the limit is ${limit}`;
      messages.set(width, message);
      context.report({ at, end, message });
    };
    findLongLines(window.layout, limit, report, allowsUrls ? undefined : context.unlisted());
  },
};
