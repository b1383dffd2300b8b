import { isAllWhitespace, isBlank, type Line, type Range, skipBlanks, TAB } from '../base/bytes.js';
import type { Edit } from '../base/edits.js';
import { Filter } from '../simd/index.js';
import type { Objection } from '../source/protected-ranges.js';
import type { Page } from '../source/source-window.js';
import type { Rule } from './rule.js';
import type { Sheet } from './rule-context.js';

/** Drops the blanks at both ends of a line and makes each inner run one space. */
function squeeze({ text }: Page, { start, end }: Line): Edit[] {
  const edits: Edit[] = [];
  for (let at = start; at < end; at++) {
    if (!isBlank(text[at])) continue;
    const runEnd = skipBlanks(text, at, end);
    const isInner = at > start && runEnd < end;
    if (!isInner || runEnd - at > 1 || text[at] === TAB)
      edits.push({ start: at, end: runEnd, text: isInner ? ' ' : '' });
    at = runEnd;
  }
  return edits;
}

function neededTab(page: Page, { start, end }: Range): Objection | undefined {
  for (let at = start; at < end; at++) {
    const objection = page.text[at] === TAB ? page.guards.against('tabs', at) : undefined;
    if (objection) return objection;
  }
  return undefined;
}

function replace(sheet: Sheet, { start, end }: Range, text: string, message: string): void {
  sheet.report({ at: start, end, message, edits: [{ start, end, text }] });
}

export const condense: Rule = {
  id: 'condense',
  isOn: (settings): boolean => settings.condense !== undefined,
  needsBlankRuns: (): boolean => true,
  judge(page, sheet): void {
    const { text, settings, separator } = page;
    const mode = settings.condense;
    const joinsLines = mode === 'flat-para' || mode === 'single-line';
    const keepsOneBlank =
      mode === 'multi-para' ||
      mode === 'flat-para' ||
      (mode === 'single-line' && page.isWhole && isAllWhitespace(text));
    let followsBlank = false;
    /** The ending of the line above, if that line ends in text and can be joined to this one. */
    let joint: Range | undefined;
    const join = (): void => {
      if (joint && joinsLines && !isBlank(text[joint.start])) replace(sheet, joint, ' ', 'a line break to join');
    };
    page.lines({ filters: Filter.Every }, (line) => {
      const { start, end, next } = line;
      const objection = neededTab(page, line);
      const isKept = objection !== undefined || !sheet.covers(start);
      const hasText = isKept || skipBlanks(text, start, end) < end;
      const isExtraBlank = !hasText && (followsBlank || !keepsOneBlank);
      if (hasText && !isKept) join();
      followsBlank = !hasText;
      joint = hasText && !isKept && !isBlank(text[end - 1]) ? { start: end, end: next } : undefined;
      if (isExtraBlank) return replace(sheet, { start, end: next }, '', 'an extra blank line');
      const runs = squeeze(page, line);
      const needed = objection ? runs.filter((run) => neededTab(page, run)) : [];
      for (const edits of [needed, objection ? runs.filter((run) => !neededTab(page, run)) : runs]) {
        if (edits.length === 0) continue;
        const [{ start: at, end: runEnd }] = edits;
        sheet.report({
          at,
          end: runEnd,
          message: 'extra whitespace',
          edits,
          objection: edits === needed ? objection : undefined,
        });
      }
      if (!isKept && text[next - 1] !== separator && page.frame.isLast && settings.insert_final_newline !== false) {
        replace(sheet, { start: end, end }, page.newline, 'the last line has no ending');
      }
    });
    // The next window is known to open with text.
    if (!page.frame.isLast && sheet.covers(text.length)) join();
  },
};
