// One file's text in, its outcome out. Nothing is counted, reported or written here.

import { findingCount, fixableCount, type LintResult, ruleFindingCount } from '../core/base/findings.js';
import { packMarks, unpackMarks } from '../core/base/marks.js';
import type { RuleId } from '../core/base/settings.js';
import { Skip } from '../core/base/skip.js';
import type { Source } from '../core/base/source.js';
import { Linter } from '../core/linter/linter.js';
import type { FileLinters } from './file-linter.js';
import { failedToRead, type Outcome, skipped, type Task } from './outcome.js';
import type { ScopedResult } from './results.js';

/** What is the same for every file of a run. */
export interface LintSetup {
  readonly linters: FileLinters;
}

/** A baseline judges the whole file, so the findings beyond the changed lines must be known too. */
export function outsideScopeOf(found: LintResult, whole: LintResult): ScopedResult['outsideScope'] {
  const outsideOf = (rule: RuleId): { count: number; marks: Float64Array } => {
    const inside = new Set(unpackMarks(found.marks?.[rule]).map(({ line, column }) => `${line}:${column}`));
    const marks = unpackMarks(whole.marks?.[rule]).filter(({ line, column }) => !inside.has(`${line}:${column}`));
    return { count: ruleFindingCount(whole, rule) - ruleFindingCount(found, rule), marks: packMarks(marks) };
  };
  return Object.fromEntries(Object.keys(whole.countsByRule).map((rule) => [rule, outsideOf(rule as RuleId)]));
}

function withOutsideScope(found: LintResult, { options }: Linter, source: Source): ScopedResult {
  if (findingCount(found.counts) === 0) return found;
  const whole = new Linter({ ...options, changedLines: undefined, detail: { marks: true } }).check(source);
  return whole instanceof Skip ? found : { ...found, outsideScope: outsideScopeOf(found, whole) };
}

/** A file that a tool wrote is left alone, unless it has a finding. */
export function unlessLeftAlone({ path, fileConfig: { leftAlone } }: Task, outcome: Outcome): Outcome {
  if (!leftAlone || outcome.kind === 'linted' || outcome.kind === 'fixable') return outcome;
  return { ...skipped(path, leftAlone), ...(outcome.kind === 'clean' && { endings: outcome.endings }) };
}

export const lintFile = (task: Task, source: Source, setup: LintSetup): Outcome =>
  unlessLeftAlone(task, lint(task, source, setup));

function lint(task: Task, source: Source, setup: LintSetup): Outcome {
  const { path, fileConfig } = task;
  try {
    const linter = setup.linters.for(path, fileConfig, source, task);
    if (linter instanceof Skip) return skipped(path, linter);
    const found = linter.check(source);
    if (found instanceof Skip) return skipped(path, found);
    const { endings, options } = linter;
    if (findingCount(found.counts) + found.counts.spared === 0) return { kind: 'clean', path, endings };
    const result = options.detail?.marks && fileConfig.changedLines ? withOutsideScope(found, linter, source) : found;
    if (fixableCount(found.counts, options.unsafe) === 0) return { kind: 'linted', path, result, endings };
    return { kind: 'fixable', path, result, endings, linter, source };
  } catch (error) {
    return failedToRead(path, error);
  }
}
