import { SPACE } from '../base/bytes.js';
import { displayTabWidth, type Settings, tabWidthOf } from '../base/settings.js';
import { LineFilter } from '../simd/index.js';
import type { FilterQuery, Indentation } from '../simd/spans.js';
import type { SourceWindow } from '../source/source-window.js';
import type { LineTrigger, Rule, Trigger } from './rule.js';
import { narrowStepOf, showsNesting } from './utils/nesting.js';
import { Reindenter, roundsUp, SPACE_BEFORE_TAB } from './utils/reindent.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly indent_style?: 'space' | 'tab';
  }
}

/** With no width to go by, one space may be a comment's; two are indentation. */
const spacesPerTab = (settings: Settings): number => tabWidthOf(settings) ?? 2;

function queryFor(settings: Settings): FilterQuery {
  if (settings.indent_style === 'space') return { filters: LineFilter.OpeningTab | LineFilter.SpaceBeforeTab };
  if (roundsUp(settings)) return { filters: LineFilter.OpeningSpaces | LineFilter.SpaceAfterTab };
  return { filters: LineFilter.OpeningSpaces | LineFilter.SpaceBeforeTab, openingSpaces: spacesPerTab(settings) };
}

const SPACES_FOR_TABS = 'indented with spaces, expected tabs';
const TWO_SPACES: FilterQuery = { filters: LineFilter.OpeningSpaces | LineFilter.SpaceBeforeTab, openingSpaces: 2 };

/** The width of a tab, where a tab is one level and a file could be indented in a narrower step. */
function levelWidthOf(settings: Settings): number | undefined {
  const { indent_style, indent_size = 'tab' } = settings;
  const width = tabWidthOf(settings) ?? 0;
  return indent_style === 'tab' && width > 2 && (indent_size === 'tab' || indent_size === width) ? width : undefined;
}

function triggerFor(settings: Settings): Trigger {
  const tabWidth = displayTabWidth(settings);
  // Most lines that a filter picks are comments or alignment, which the search for indentation leaves out.
  const exact = (query: FilterQuery, onlyLevels: boolean): LineTrigger => ({
    ...query,
    exactly: { ...query, onlyLevels, tabWidth },
  });
  const wrong = exact(queryFor(settings), !roundsUp(settings));
  const narrow = { ...exact(TWO_SPACES, true), unless: { filters: LineFilter.OpeningTab }, needsNesting: true };
  return levelWidthOf(settings) ? [wrong, narrow] : [wrong];
}

/** All that the query finds is wrong, but where alignment too is made of tabs: there a space that the fix keeps is not. */
function faultOf(window: SourceWindow, reindenter: Reindenter, indentation: Indentation): string | undefined {
  const { settings, text, protectedRanges } = window;
  const { start, end, tabs, aligned } = indentation;
  if (settings.indent_style === 'space') return 'indented with a tab, expected spaces';
  if (tabs > 0 && text.subarray(start, start + tabs).includes(SPACE)) return SPACE_BEFORE_TAB;
  if (!roundsUp(settings) || (tabs === 0 && protectedRanges.againstAllIndents)) return SPACES_FOR_TABS;
  const wanted = reindenter.restyled(indentation);
  const isWrong =
    wanted !== undefined
      ? wanted !== text.toString('latin1', start, end)
      : tabs === 0 && end - start >= spacesPerTab(settings) && aligned < 0;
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
      reindenter.report(context, TWO_SPACES, ({ start, end, aligned }) =>
        end - start < step || aligned === 0 ? undefined : SPACES_FOR_TABS,
      );
      return;
    }
    const hint = tabWidthOf(settings) === undefined ? ' (set tab_width to have it fixed)' : '';
    const messageOf = (indentation: Indentation): string | undefined =>
      faultOf(window, reindenter, indentation)?.concat(hint);
    const { filters, openingSpaces } = queryFor(settings);
    // What is spared anyway is not worth telling from alignment.
    const onlyLevels = !roundsUp(settings) && !window.protectedRanges.againstAllIndents;
    const tally = roundsUp(settings) ? undefined : context.sparedFrom('indent');
    reindenter.report(context, { filters, openingSpaces, onlyLevels }, messageOf, tally);
  },
};
