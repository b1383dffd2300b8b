import type { Settings } from '../base/settings.js';
import type { ContentFlags, LineQuery } from '../simd/index.js';
import type { SourceFile } from '../source/source-file.js';
import type { SourceWindow } from '../source/source-window.js';
import type { RuleContext } from './rule-context.js';
import type { RuleMeta } from './rule-meta.js';

export type LineTrigger = LineQuery & {
  /** The lines count only in a text that has none of this kind. */
  readonly unless?: LineQuery;
  /** A closer look at a small file. It does not hold where the type has all its indentation spared. */
  readonly exactly?: LineQuery;
  /** They count only in a type that `hasFreeIndentation`. */
  readonly needsNesting?: boolean;
};

/**
 * What a plain file (UTF-8, one ending, a final newline, no BOM) must hold for a rule to find anything in it: some
 * content, some kinds of line, `nothing` where no plain file can fail, or `anything` where every file must be read.
 */
export type Trigger = ContentFlags | LineQuery | readonly LineTrigger[] | 'nothing' | 'anything';

export interface Rule extends RuleMeta {
  /** By default a rule is on when its property is set, to anything but `false`. */
  isOn?(settings: Settings): boolean;
  /** Files without it never reach the rules, which is what makes a run fast. */
  trigger(settings: Settings): Trigger;
  /** Reports the window's problems in order. */
  check(window: SourceWindow, context: RuleContext): void;
  /** `encoding`: it runs once, on an empty window, before the text is decoded. `file`: its window is the whole text. */
  readonly reads?: 'encoding' | 'file';
  /** It judges such a file better in one piece, and gets it so up to the scan limit. */
  wantsWholeText?(file: SourceFile): boolean;
  /** It must see each run of blank lines whole, and know whether text follows. */
  needsBlankRuns?(settings: Settings): boolean;
}

/** Whether the rule may ask `kindAt` in this window, as far as its trigger tells without a search. */
export function mayAskKinds(rule: Rule, { settings, flags }: SourceWindow): boolean {
  if (rule.safeIn === undefined) return false;
  const trigger = rule.trigger(settings);
  return typeof trigger !== 'number' || (flags & trigger) !== 0;
}

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
