import { isContinuation, TAB } from '../bytes.js';
import { displayTabWidth } from '../settings.js';
import type { Rule } from './rule.js';

export const maxLineLength: Rule = {
  id: 'max_line_length',
  isOn: (settings): boolean => settings.max_line_length !== undefined,
  judge(page, sheet): void {
    const { text, settings } = page;
    const { isUtf8 } = page.frame;
    const limit = settings.max_line_length ?? 0;
    const tabWidth = displayTabWidth(settings);
    page.lines({ widerThan: limit, tabWidth }, ({ start, end, isPlain }) => {
      let width = end - start;
      let at = start + limit;
      if (!isPlain) {
        width = 0;
        for (let offset = start; offset < end; offset++) {
          const byte = text[offset];
          if (isUtf8 && isContinuation(byte)) continue;
          if (width <= limit) at = offset;
          width += byte === TAB ? tabWidth - (width % tabWidth) : 1;
        }
      }
      if (width <= limit || sheet.countsUnlisted(at)) return;
      sheet.report({ at, end, message: `line is ${width} columns wide, the limit is ${limit}` });
    });
  },
};
