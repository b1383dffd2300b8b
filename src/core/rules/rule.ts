import type { RuleId, Settings } from '../base/settings.js';
import type { LineQuery } from '../simd/index.js';
import type { Page } from '../source/source-window.js';
import type { Sheet } from './rule-context.js';

export interface Rule {
  readonly id: RuleId;
  isOn(settings: Settings): boolean;
  /** Reports the page's problems in order. */
  judge(page: Page, sheet: Sheet): void;
  /** The `Mark`s or the lines without which a plain file (see `screen.ts`) has no finding, if it can say. */
  signOfFault?(settings: Settings): number | LineQuery | undefined;
  /** It judges the file and not a line, so line directives and `--changed-lines` do not narrow it. */
  readonly judgesFile?: boolean;
  /** Its problems add up to one finding a file. */
  readonly reportsOnce?: boolean;
  /** It changes more than whitespace, on the user's request. */
  readonly rewritesContent?: boolean;
  /** It must see each run of blank lines whole, and know whether text follows. */
  needsBlankRuns?(settings: Settings): boolean;
}

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
