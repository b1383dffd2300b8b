import { BOOLEAN } from '../../base/settings.js';
import type { Condition } from '../../languages/needs.js';
import { type FilterQuery, LineFilter } from '../../simd/index.js';
import type { SourceWindow } from '../../source/source-window.js';
import { failureIn } from '../../source/type-needs.js';
import type { BrokenRule, Fault } from './broken-rule.js';
import type { Clues } from './clues.js';
import { faultOf, syntaxFaults } from './syntax-faults.js';

declare module '../../base/settings.js' {
  interface Settings {
    readonly broken_indentation?: boolean;
  }
}

const TABS: FilterQuery = { filters: LineFilter.OpeningTab | LineFilter.SpaceBeforeTab };
const SPACES: FilterQuery = { filters: LineFilter.OpeningSpaces | LineFilter.SpaceAfterTab, openingSpaces: 1 };
const SPACED_RECIPE: FilterQuery = { filters: LineFilter.UncontinuedSpace };
/** What Makefiles indent with spaces: a comment, a conditional, an assignment or a function's call. */
const NO_RECIPE = /^\s*(?:$|#|(?:ifn?(?:def|eq)|else|endif)\b|[\w.]+\s*[:+?]?=|\$\([a-z]+ )/;

function suspects(clues: Clues): boolean {
  const { indentation } = clues.needs;
  if (indentation === undefined) return false;
  if (indentation === 'recipeTabs') return clues.someLine(SPACED_RECIPE, (line) => !NO_RECIPE.test(line));
  return clues.hasLine(TABS) && (indentation === 'noTabs' || !clues.isWhole || clues.hasLine(SPACES));
}

function find(window: SourceWindow): Fault[] {
  const { file, tokens } = window;
  // A type that the config gives is no guess, whatever the name.
  const fits = (condition: Condition): boolean =>
    failureIn(file, file.settings.language ? { ...condition, name: undefined } : condition) !== undefined;
  if (file.type.needs?.indentationIn?.some(fits) === false) return [];
  return syntaxFaults(window, 'indentation')
    .filter(({ start }) => tokens.kindAt(start) !== 'string')
    .map((fault) => faultOf(fault, 'the indentation decides what the line belongs to'));
}

export const brokenIndentation: BrokenRule = {
  id: 'broken_indentation',
  summary: 'Indentation has the tabs or spaces that the language requires',
  words: BOOLEAN,
  isOnByDefault: true,
  failure: {
    breaks:
      'Make stops at "missing separator" where a recipe is indented with spaces. YAML allows no tab in its indentation. Python stops at a TabError where one block mixes the two.',
    mend: 'Indent the line as its neighbours are. fix --unsafe does so in a Makefile, and in YAML once indent_size or tab_width is set.',
  },
  example: {
    settings: { broken_indentation: true, language: 'makefile' },
    before: 'all:\n    cc a.c\n',
    after: 'all:\n\tcc a.c\n',
  },
  tunedBy: ['tab_width'],
  editsMidLine: true,
  sharedWith: ['indent_style', 'no_mixed_indent', 'replace_tabs', 'replace_spaces'],
  suspectsPlain: ({ needs }): boolean => needs?.indentation !== undefined,
  suspects,
  find,
};
