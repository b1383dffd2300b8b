import { SPACE } from '../base/bytes.js';
import { type Settings, tabWidthOf } from '../base/settings.js';
import { LineFilter, type LineQuery } from '../simd/index.js';
import type { SourceWindow } from '../source/source-window.js';
import type { Rule, Trigger } from './rule.js';
import type { Indentation } from './utils/indentation.js';
import { narrowStepOf, showsNesting } from './utils/nesting.js';
import { Reindenter, reportIndents, roundsUp } from './utils/reindent.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly indent_style?: 'space' | 'tab';
  }
}

/** With no width to go by, one space may be a comment's; two are indentation. */
const spacesPerTab = (settings: Settings): number => tabWidthOf(settings) ?? 2;

function queryFor(settings: Settings): LineQuery {
  if (settings.indent_style === 'space') return { filters: LineFilter.OpeningTab | LineFilter.SpaceBeforeTab };
  if (roundsUp(settings)) return { filters: LineFilter.OpeningSpaces | LineFilter.SpaceAfterTab };
  return { filters: LineFilter.OpeningSpaces | LineFilter.SpaceBeforeTab, openingSpaces: spacesPerTab(settings) };
}

const SPACES_FOR_TABS = 'indented with spaces, expected tabs';
const TWO_SPACES: LineQuery = { filters: LineFilter.OpeningSpaces | LineFilter.SpaceBeforeTab, openingSpaces: 2 };

/** The width of a tab, where a tab is one level and a file could be indented in a narrower step. */
function levelWidthOf(settings: Settings): number | undefined {
  const { indent_style, indent_size = 'tab' } = settings;
  const width = tabWidthOf(settings) ?? 0;
  return indent_style === 'tab' && width > 2 && (indent_size === 'tab' || indent_size === width) ? width : undefined;
}

function triggerFor(settings: Settings): Trigger {
  const query = queryFor(settings);
  return levelWidthOf(settings) ? [query, { ...TWO_SPACES, unless: { filters: LineFilter.OpeningTab } }] : query;
}

function faultOf(window: SourceWindow, reindenter: Reindenter, indentation: Indentation): string | undefined {
  const { settings, text } = window;
  const { start, end, tabs, hasSpaceBeforeTab } = indentation;
  if (settings.indent_style === 'space') return tabs > 0 ? 'indented with a tab, expected spaces' : undefined;
  if (hasSpaceBeforeTab) return 'a space before a tab in the indentation';
  // What is spared anyway is not worth telling from alignment.
  if (tabs === 0 && window.protectedRanges.againstAllIndents) return SPACES_FOR_TABS;
  const wanted = roundsUp(settings) && text[end - 1] === SPACE ? reindenter.restyled(indentation) : undefined;
  const isWrong =
    wanted !== undefined
      ? wanted !== text.toString('latin1', start, end)
      : tabs === 0 && end - start >= spacesPerTab(settings) && !window.brackets.isAligned(start, end - start);
  return isWrong ? SPACES_FOR_TABS : undefined;
}

export const indentStyle: Rule = {
  id: 'indent_style',
  summary: 'Indentation uses spaces or tabs',
  words: ['space', 'tab'],
  tunedBy: ['tab_width', 'indent_size', 'indent_alignment'],
  example: { settings: { indent_style: 'space', tab_width: 4 }, before: '\ta\n', after: '    a\n' },
  trigger: triggerFor,
  wantsWholeText: showsNesting,
  check(window, context): void {
    const { settings } = window;
    const levelWidth = levelWidthOf(settings);
    const step = levelWidth && narrowStepOf(window, levelWidth);
    const reindenter = new Reindenter(window, step);
    if (step) {
      reportIndents(window, context, reindenter, TWO_SPACES, ({ start, end }) =>
        end - start < step || window.brackets.alignedIndent(start, end - start) === 0 ? undefined : SPACES_FOR_TABS,
      );
      return;
    }
    const hint = tabWidthOf(settings) === undefined ? ' (set tab_width to have it fixed)' : '';
    reportIndents(window, context, reindenter, queryFor(settings), (indentation) => {
      const fault = faultOf(window, reindenter, indentation);
      return fault && hint ? fault + hint : fault;
    });
  },
};
