import { lastStartingBy } from '../../base/bytes.js';
import type { SourceFile } from '../../source/source-file.js';
import type { SourceWindow } from '../../source/source-window.js';
import type { Problem } from '../problem.js';
import type { RuleContext } from '../rule-context.js';
import type { RuleMeta } from '../rule-meta.js';
import type { BrokenRule, Fault } from './broken-rule.js';
import { Clues } from './clues.js';

/** For one rule in one window, since faults are held until the style rules have run. A fix goes on to the rest. */
const MAX_FAULTS = 100_000;

function firstFaults(faults: Iterable<Fault>): Fault[] {
  const first: Fault[] = [];
  for (const fault of faults) if (first.push(fault) === MAX_FAULTS) break;
  return first;
}

/** Makes one finding of each fault: that of a style rule which reports the same bytes, or else its own rule's. */
export class Faults {
  private readonly claimed = new Set<Fault>();

  private constructor(private readonly byRule: ReadonlyMap<BrokenRule, readonly Fault[]>) {}

  /** Undefined where there are none, as in nearly every file. */
  private static of(
    file: SourceFile,
    rules: readonly BrokenRule[],
    find: (rule: BrokenRule) => readonly Fault[] | undefined,
  ): Faults | undefined {
    let byRule: Map<BrokenRule, readonly Fault[]> | undefined;
    for (const rule of rules) {
      const faults = file.options.muted?.includes(rule.id) ? undefined : find(rule);
      if (faults?.length && !file.isOff(rule.id)) byRule = (byRule ?? new Map()).set(rule, faults);
    }
    return byRule && new Faults(byRule);
  }

  static inEncoding(file: SourceFile, rules: readonly BrokenRule[]): Faults | undefined {
    return Faults.of(file, rules, (rule) => {
      const fault = rule.findInEncoding?.(file);
      return fault && [fault];
    });
  }

  static inText(window: SourceWindow, rules: readonly BrokenRule[]): Faults | undefined {
    if (rules.length === 0) return undefined;
    const { text, flags, file, isWhole, isUtf8 } = window;
    const clues = new Clues(text, flags, file.type, isWhole, isUtf8);
    return Faults.of(file, rules, (rule) =>
      rule.find && (rule.suspects(clues) || rule.suspectsAll?.(file.settings))
        ? firstFaults(rule.find(window))
        : undefined,
    );
  }

  /** The rules that have found something. */
  get rules(): Iterable<BrokenRule> {
    return this.byRule.keys();
  }

  /** The message of the fault that a style rule's problem stands for, if there is one. */
  claim(style: RuleMeta, { at, end }: Problem): string | undefined {
    for (const [{ sharedWith }, faults] of this.byRule) {
      if (!sharedWith?.includes(style.id)) continue;
      const fault = faults[style.isFileLevel ? 0 : lastStartingBy(faults, Math.max(at, end - 1))];
      if (fault === undefined || (!style.isFileLevel && fault.end <= at)) continue;
      this.claimed.add(fault);
      return fault.message;
    }
    return undefined;
  }

  reportUnclaimed(rule: BrokenRule, context: RuleContext): void {
    for (const fault of this.byRule.get(rule) ?? []) {
      if (!this.claimed.has(fault)) context.report({ ...fault, at: fault.start });
    }
  }
}
