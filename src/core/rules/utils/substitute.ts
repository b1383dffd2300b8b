import { type Line, TAB } from '../../base/bytes.js';
import type { Edit } from '../../base/edits.js';
import type { Restriction } from '../../source/protected-ranges.js';
import type { SourceWindow } from '../../source/source-window.js';
import type { RuleContext } from '../rule-context.js';

/**
 * Reports one problem for all matches of `pattern` in a line. They are replaced inside strings too,
 * as the user asked, but not where the format needs its tabs.
 */
export function substitute(
  window: SourceWindow,
  context: RuleContext,
  { start, end }: Pick<Line, 'start' | 'end'>,
  pattern: RegExp,
  text: string,
  message: string,
): void {
  const restrictionOf = (edit: Edit): Restriction | undefined =>
    text.includes('\t') || window.text[edit.start] === TAB
      ? window.protectedRanges.against('tabs', edit.start)
      : undefined;
  // A line may hold millions of matches, so they are found again in place of being kept.
  const matches = function* (areSpared: boolean): Generator<Edit> {
    for (const { 0: match, index } of window.text.toString('latin1', start, end).matchAll(pattern)) {
      const edit = { start: start + index, end: start + index + match.length, text };
      if ((restrictionOf(edit) !== undefined) === areSpared) yield edit;
    }
  };
  const [spared] = matches(true);
  if (spared) context.report({ at: spared.start, end: spared.start + 1, message, restriction: restrictionOf(spared) });
  const [first] = matches(false);
  if (first) context.report({ at: first.start, end: first.end, message, edits: () => matches(false) });
}
