import { CR, LF } from '../base/bytes.js';
import { BOOLEAN } from '../base/settings.js';
import type { Hazard } from '../base/unsafe-kinds.js';
import { unsafeBecause } from '../source/protected-ranges.js';
import type { SourceWindow } from '../source/source-window.js';
import type { Rule, Trigger } from './rule.js';
import type { RuleContext } from './rule-context.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly insert_final_newline?: boolean;
  }
}

const PROMOTES_CR: Hazard = { reason: 'a CR inside the line would end it' };

function requireNewline({ text, newline, protectedRanges }: SourceWindow, context: RuleContext): void {
  const end = text.length;
  const edits = [{ start: end, end, text: newline }];
  const hazard = protectedRanges.syntax.addingFinalNewline;
  const restriction = unsafeBecause(hazard?.reason, hazard?.kind);
  context.report({ at: end, end, message: 'no newline at the end of the file', edits, restriction });
}

function forbidNewline({ text, file, protectedRanges, separator, isWhole }: SourceWindow, context: RuleContext): void {
  let at = text.length;
  while (text[at - 1] === LF || text[at - 1] === CR) at--;
  const rest = text.subarray(0, at);
  const promotesCr = file.isProtected && isWhole && separator === LF && rest.includes(CR) && !rest.includes(LF);
  const hazard = promotesCr ? PROMOTES_CR : protectedRanges.syntax.removingFinalNewline;
  const edits = [{ start: at, end: text.length, text: '' }];
  const message = 'a newline at the end of the file';
  context.report({ at, end: text.length, message, edits, restriction: unsafeBecause(hazard?.reason, hazard?.kind) });
}

export const insertFinalNewline: Rule = {
  id: 'insert_final_newline',
  summary: 'The file ends with a line ending, or does not',
  words: BOOLEAN,
  example: { settings: { insert_final_newline: true }, before: 'a\nb', after: 'a\nb\n' },
  isFileLevel: true,
  isOn: (settings): boolean => settings.insert_final_newline !== undefined,
  needsBlankRuns: (settings): boolean => settings.insert_final_newline === false,
  trigger: (settings): Trigger => (settings.insert_final_newline ? 'nothing' : 'anything'),
  check(window, context): void {
    const { text, settings } = window;
    const hasNewline = text[text.length - 1] === window.separator;
    if (!window.isLast || text.length === 0 || hasNewline === settings.insert_final_newline) return;
    if (hasNewline) forbidNewline(window, context);
    else requireNewline(window, context);
  },
};
