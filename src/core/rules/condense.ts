import { isAllWhitespace, isBlank, type Range, skipBlanks, TAB } from '../base/bytes.js';
import type { Edit } from '../base/edits.js';
import { LineFilter } from '../simd/index.js';
import type { Restriction } from '../source/protected-ranges.js';
import type { SourceWindow } from '../source/source-window.js';
import type { Rule, Trigger } from './rule.js';
import type { RuleContext } from './rule-context.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly condense?: 'multi-para' | 'flat-para' | 'single-para' | 'single-line';
  }
}

/** Drops the blanks at both ends of a line and makes each inner run one space. */
function* squeeze({ text }: SourceWindow, { start, end }: Range): Generator<Edit> {
  for (let at = start; at < end; at++) {
    if (!isBlank(text[at])) continue;
    const runEnd = skipBlanks(text, at, end);
    const isInner = at > start && runEnd < end;
    if (!isInner || runEnd - at > 1 || text[at] === TAB) yield { start: at, end: runEnd, text: isInner ? ' ' : '' };
    at = runEnd;
  }
}

function neededTab(window: SourceWindow, { start, end }: Range): Restriction | undefined {
  for (let at = start; at < end; at++) {
    const restriction = window.text[at] === TAB ? window.protectedRanges.against('tabs', at) : undefined;
    if (restriction) return restriction;
  }
  return undefined;
}

function replace(context: RuleContext, { start, end }: Range, text: string, message: string): void {
  context.report({ at: start, end, message, edits: [{ start, end, text }] });
}

/** Reports the line's runs of blanks as one problem: with a restriction those that hold a needed tab, else the others. */
function reportRuns(
  window: SourceWindow,
  context: RuleContext,
  line: Range,
  restriction: Restriction | undefined,
): void {
  const edits = function* (): Generator<Edit> {
    for (const run of squeeze(window, line)) if (!neededTab(window, run) === !restriction) yield run;
  };
  const [first] = edits();
  if (first) context.report({ at: first.start, end: first.end, message: 'extra whitespace', edits, restriction });
}

export const condense: Rule = {
  id: 'condense',
  summary: 'Whitespace is condensed',
  words: ['multi-para', 'flat-para', 'single-para', 'single-line'],
  example: { settings: { condense: 'flat-para' }, before: ' a  b\nc\n\n\nd\n', after: 'a b c\n\nd\n' },
  editsMidLine: true,
  needsBlankRuns: (): boolean => true,
  trigger: (): Trigger => 'anything',
  check(window, context): void {
    const { text, settings, separator } = window;
    const mode = settings.condense;
    const joinsLines = mode === 'flat-para' || mode === 'single-line';
    const keepsOneBlank =
      mode === 'multi-para' ||
      mode === 'flat-para' ||
      (mode === 'single-line' && window.isWhole && isAllWhitespace(text));
    let followsBlank = false;
    /** The ending of the line above, if that line ends in text and can be joined to this one. */
    let joint: Range | undefined;
    const join = (): void => {
      if (joint && joinsLines && !isBlank(text[joint.start])) replace(context, joint, ' ', 'a line break to join');
    };
    window.lines({ filters: LineFilter.Every }, (line) => {
      const { start, end, next } = line;
      const restriction = neededTab(window, line);
      const isKept = restriction !== undefined || !context.covers(start);
      const hasText = isKept || skipBlanks(text, start, end) < end;
      const isExtraBlank = !hasText && (followsBlank || !keepsOneBlank);
      if (hasText && !isKept) join();
      followsBlank = !hasText;
      joint = hasText && !isKept && !isBlank(text[end - 1]) ? { start: end, end: next } : undefined;
      if (isExtraBlank) return replace(context, { start, end: next }, '', 'an extra blank line');
      if (restriction) reportRuns(window, context, { start, end }, restriction);
      reportRuns(window, context, { start, end }, undefined);
      if (!isKept && text[next - 1] !== separator && window.isLast && settings.insert_final_newline !== false) {
        replace(context, { start: end, end }, window.newline, 'the last line has no ending');
      }
    });
    // The next window is known to open with text.
    if (!window.isLast && context.covers(text.length)) join();
  },
};
