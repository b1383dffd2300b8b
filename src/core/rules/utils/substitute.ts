import type { Line } from '../../base/bytes.js';
import type { Edit } from '../../base/edits.js';
import type { Objection } from '../../source/protected-ranges.js';
import type { Page } from '../../source/source-window.js';
import type { Sheet } from '../rule-context.js';

/**
 * Reports one problem for all matches of `pattern` in a line. They are replaced inside strings too,
 * as the user asked, but not where the format needs its tabs.
 */
export function substitute(
  page: Page,
  sheet: Sheet,
  { start, end }: Pick<Line, 'start' | 'end'>,
  pattern: RegExp,
  text: string,
  message: string,
): void {
  const edits: Edit[] = [];
  let spared: { at: number; objection: Objection } | undefined;
  for (const match of page.text.toString('latin1', start, end).matchAll(pattern)) {
    const at = start + match.index;
    const objection = (match[0] + text).includes('\t') ? page.guards.against('tabs', at) : undefined;
    if (objection) spared ??= { at, objection };
    else edits.push({ start: at, end: at + match[0].length, text });
  }
  if (spared) sheet.report({ ...spared, end: spared.at + 1, message });
  if (edits.length > 0) sheet.report({ at: edits[0].start, end: edits[0].end, message, edits });
}
