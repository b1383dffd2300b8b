import { CR, LF } from '../base/bytes.js';
import { unsafeBecause } from '../source/protected-ranges.js';
import type { Page } from '../source/source-window.js';
import type { Rule } from './rule.js';
import type { Sheet } from './rule-context.js';

function requireNewline({ text, newline, guards }: Page, sheet: Sheet): void {
  const end = text.length;
  const edits = [{ start: end, end, text: newline }];
  const objection = unsafeBecause(guards.syntax.addingFinalNewline);
  sheet.report({ at: end, end, message: 'no newline at the end of the file', edits, objection });
}

function forbidNewline({ text, file, guards, separator, isWhole }: Page, sheet: Sheet): void {
  let at = text.length;
  while (text[at - 1] === LF || text[at - 1] === CR) at--;
  const rest = text.subarray(0, at);
  const promotesCr = file.isProtected && isWhole && separator === LF && rest.includes(CR) && !rest.includes(LF);
  const hazard = promotesCr ? 'a CR inside the line would end it' : guards.syntax.removingFinalNewline;
  const edits = [{ start: at, end: text.length, text: '' }];
  const message = 'a newline at the end of the file';
  sheet.report({ at, end: text.length, message, edits, objection: unsafeBecause(hazard) });
}

export const insertFinalNewline: Rule = {
  id: 'insert_final_newline',
  judgesFile: true,
  isOn: (settings): boolean => settings.insert_final_newline !== undefined,
  needsBlankRuns: (settings): boolean => settings.insert_final_newline === false,
  signOfFault: (settings): number | undefined => (settings.insert_final_newline ? 0 : undefined),
  judge(page, sheet): void {
    const { text, settings } = page;
    const hasNewline = text[text.length - 1] === page.separator;
    if (!page.frame.isLast || text.length === 0 || hasNewline === settings.insert_final_newline) return;
    if (hasNewline) forbidNewline(page, sheet);
    else requireNewline(page, sheet);
  },
};
