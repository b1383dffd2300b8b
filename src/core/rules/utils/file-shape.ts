// What the rules for empty and blank files share.

import { isAllWhitespace, TAB } from '../../base/bytes.js';
import type { FileShape, RuleId } from '../../base/settings.js';
import type { SourceWindow } from '../../source/source-window.js';
import type { RuleContext } from '../rule-context.js';

/** The only rule that may touch this window, where the window is an empty or blank file that a rule has claimed. */
export function soleRuleFor({ text, settings, isWhole }: SourceWindow): RuleId | undefined {
  const { empty_files, blank_files } = settings;
  if ((empty_files === undefined && blank_files === undefined) || !isWhole) return undefined;
  if (text.length === 0) return empty_files && 'empty_files';
  if (blank_files !== undefined) return isAllWhitespace(text) ? 'blank_files' : undefined;
  // The line that `empty_files` adds must outlast the rules that would take it away again.
  const isAddedLine = empty_files === 'one-line' && /^(\r|\r?\n)$/.test(text.toString('latin1', 0, 3));
  return isAddedLine ? 'end_of_line' : undefined;
}

export function requireShape(
  window: SourceWindow,
  context: RuleContext,
  shape: FileShape | undefined,
  fault: string,
): void {
  if (shape === 'ignore' || soleRuleFor(window) !== context.rule.id) return;
  const wanted = shape === 'empty' ? '' : window.file.newline;
  const end = window.text.length;
  if (window.text.toString('latin1', 0, 3) === wanted) return;
  const tab = window.text.indexOf(TAB);
  const message = `${fault}, expected ${shape === 'empty' ? 'an empty file' : 'one empty line'}`;
  context.report({
    at: 0,
    end,
    message,
    edits: [{ start: 0, end, text: wanted }],
    restriction: tab < 0 ? undefined : window.protectedRanges.against('tabs', tab),
  });
}
