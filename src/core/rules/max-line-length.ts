import { isContinuation, type Line, TAB } from '../base/bytes.js';
import { displayTabWidth, type Settings } from '../base/settings.js';
import type { LineQuery } from '../simd/index.js';
import type { Page } from '../source/source-window.js';
import type { Rule } from './rule.js';

const limitOf = (settings: Settings): number => settings.max_line_length ?? 0;
const queryFor = (settings: Settings): LineQuery => ({
  widerThan: limitOf(settings),
  tabWidth: displayTabWidth(settings),
});

/** The line's width, and the offset of its first column too many. */
function measure({ text, settings, frame }: Page, { start, end, width: known }: Line): { width: number; at: number } {
  const limit = limitOf(settings);
  if (known === end - start) return { width: known, at: start + limit };
  const tabWidth = displayTabWidth(settings);
  let width = 0;
  let at = start;
  for (let offset = start; offset < end; offset++) {
    if (frame.isUtf8 && isContinuation(text[offset])) continue;
    if (width <= limit) at = offset;
    width += text[offset] === TAB ? tabWidth - (width % tabWidth) : 1;
  }
  return { width, at };
}

export const maxLineLength: Rule = {
  id: 'max_line_length',
  isOn: (settings): boolean => settings.max_line_length !== undefined,
  signOfFault: queryFor,
  judge(page, sheet): void {
    const limit = limitOf(page.settings);
    // A generated file has thousands of long lines, of a few widths.
    const messages = new Map<number, string>();
    page.lines(queryFor(page.settings), (line) => {
      if (line.width > limit && sheet.countsUnlisted(line.start)) return;
      const { width, at } = measure(page, line);
      if (width <= limit) return;
      const message = messages.get(width) ?? `line is ${width} columns wide, the limit is ${limit}`;
      messages.set(width, message);
      sheet.report({ at, end: line.end, message });
    });
  },
};
