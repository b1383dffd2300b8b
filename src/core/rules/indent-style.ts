import { SPACE } from '../base/bytes.js';
import { type Settings, tabWidthOf } from '../base/settings.js';
import { Filter, type LineQuery } from '../simd/index.js';
import type { Page } from '../source/source-window.js';
import type { Rule } from './rule.js';
import {
  type Indentation,
  indentationOf,
  type Misindented,
  reportIndents,
  restyled,
  roundsUp,
} from './utils/indentation.js';

/** With no width to go by, one space may be a comment's; two are indentation. */
const spacesPerTab = (settings: Settings): number => tabWidthOf(settings) ?? 2;

function queryFor(settings: Settings): LineQuery {
  if (settings.indent_style === 'space') return { filters: Filter.OpeningTab | Filter.SpaceBeforeTab };
  if (roundsUp(settings)) return { filters: Filter.OpeningSpaces | Filter.SpaceAfterTab };
  return { filters: Filter.OpeningSpaces | Filter.SpaceBeforeTab, openingSpaces: spacesPerTab(settings) };
}

function faultOf(page: Page, indentation: Indentation): string | undefined {
  const { settings, text } = page;
  const { start, end, tabs, hasSpaceBeforeTab } = indentation;
  if (settings.indent_style === 'space') return tabs > 0 ? 'indented with a tab, expected spaces' : undefined;
  if (hasSpaceBeforeTab) return 'a space before a tab in the indentation';
  const wanted = roundsUp(settings) && text[end - 1] === SPACE ? restyled(page, indentation) : undefined;
  const isWrong =
    wanted !== undefined
      ? wanted !== text.toString('latin1', start, end)
      : tabs === 0 && end - start >= spacesPerTab(settings) && !page.brackets.aligns(start, end - start);
  return isWrong ? 'indented with spaces, expected tabs' : undefined;
}

export const indentStyle: Rule = {
  id: 'indent_style',
  isOn: (settings): boolean => settings.indent_style !== undefined,
  signOfFault: queryFor,
  judge(page, sheet): void {
    const hint = tabWidthOf(page.settings) === undefined ? ' (set tab_width to have it fixed)' : '';
    const lines: Misindented[] = [];
    page.lines(queryFor(page.settings), (line) => {
      const indentation = indentationOf(page, line);
      const fault = indentation && faultOf(page, indentation);
      if (indentation && fault) lines.push({ indentation, message: fault + hint });
    });
    reportIndents(page, sheet, lines);
  },
};
