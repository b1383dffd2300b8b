import { isContinuation, type Line, TAB } from '../base/bytes.js';
import { displayTabWidth, type Settings } from '../base/settings.js';
import type { LineQuery } from '../simd/index.js';
import type { SourceWindow } from '../source/source-window.js';
import type { Rule } from './rule.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly max_line_length?: number;
  }
}

const limitOf = (settings: Settings): number => settings.max_line_length ?? 0;
const queryFor = (settings: Settings): LineQuery => ({
  widerThan: limitOf(settings),
  tabWidth: displayTabWidth(settings),
});

/** The line's width, and the offset of its first column too many. */
function measure(
  { text, settings, isUtf8 }: SourceWindow,
  { start, end, width: known }: Line,
): { width: number; at: number } {
  const limit = limitOf(settings);
  if (known === end - start) return { width: known, at: start + limit };
  const tabWidth = displayTabWidth(settings);
  let width = 0;
  let at = start;
  for (let offset = start; offset < end; offset++) {
    if (isUtf8 && isContinuation(text[offset])) continue;
    if (width <= limit) at = offset;
    width += text[offset] === TAB ? tabWidth - (width % tabWidth) : 1;
  }
  return { width, at };
}

const URL = /[a-z][a-z\d+.-]{0,31}:\/\/[^\s<>"'`]+/gi;

/** Whether the line would fit without its URLs, which cannot be wrapped. */
function fitsWithoutUrls({ text, isUtf8 }: SourceWindow, { start, end }: Line, excess: number): boolean {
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
  trigger: queryFor,
  check(window, context): void {
    const limit = limitOf(window.settings);
    const allowsUrls = window.settings.allow_long_urls === true;
    // A generated file has thousands of long lines, of a few widths.
    const messages = new Map<number, string>();
    window.lines(queryFor(window.settings), (line) => {
      if (line.width > limit && !allowsUrls && context.countsUnlisted(line.start)) return;
      const { width, at } = measure(window, line);
      if (width <= limit || (allowsUrls && fitsWithoutUrls(window, line, width - limit))) return;
      const message = messages.get(width) ?? `line is ${width} columns wide, the limit is ${limit}`;
      messages.set(width, message);
      context.report({ at, end: line.end, message });
    });
  },
};
