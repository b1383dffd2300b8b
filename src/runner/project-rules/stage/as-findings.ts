// A project rule's problems are handed to the linter as if a rule for files had found them. So directives, changed
// lines, excerpts and the limit on listed findings apply to them by the same code as to all others.

import { CR, isContinuation, LF, NO_BYTES, nextLineAt } from '../../../core/base/bytes.js';
import { CLEAN, type LintResult } from '../../../core/base/findings.js';
import type { LintOptions } from '../../../core/base/lint-options.js';
import { Skip } from '../../../core/base/skip.js';
import { type Source, sourceOf } from '../../../core/base/source.js';
import { Linter } from '../../../core/linter/linter.js';
import type { Rule, Trigger } from '../../../core/rules/rule.js';
import type { SourceWindow } from '../../../core/source/source-window.js';
import type { ProjectProblem, ProjectRule } from '../project-rule.js';

/** The problems in one file. */
export type ProblemsByRule = ReadonlyMap<ProjectRule, readonly ProjectProblem[]>;

const byPosition = (left: ProjectProblem, right: ProjectProblem): number =>
  (left.line ?? 1) - (right.line ?? 1) || (left.column ?? 1) - (right.column ?? 1);

const trigger = (): Trigger => 'anything';

/** From the column to the end of the line that starts at `start`. */
function stretchOf({ text, separator, isUtf8 }: SourceWindow, start: number, column = 1): { at: number; end: number } {
  let end = nextLineAt(text, start, separator);
  while (end > start && (text[end - 1] === LF || text[end - 1] === CR)) end--;
  let at = start;
  for (let passed = 1; passed < column && at < end; passed++) {
    at++;
    while (isUtf8 && at < end && isContinuation(text[at])) at++;
  }
  return { at, end };
}

const reportingAtLines = (rule: ProjectRule, problems: readonly ProjectProblem[]): Rule => ({
  ...rule,
  trigger,
  check(window, context): void {
    const { text, separator, state, isLast } = window;
    let current = state.line;
    let start = 0;
    for (const { line = 1, column, message } of problems) {
      if (line < current) continue;
      for (; current < line && start < text.length; current++) start = nextLineAt(text, start, separator);
      if (start === text.length && !isLast) return;
      context.report({ ...stretchOf(window, start, column), message });
    }
  },
});

const reportingForFile = (rule: ProjectRule, problems: readonly ProjectProblem[]): Rule => ({
  ...rule,
  trigger,
  isFileLevel: true,
  check({ state }, context): void {
    if (!state.isFirst) return;
    for (const { line = 1, column = 1, message } of problems)
      context.report({ at: 0, end: 0, position: { line, column }, message });
  },
});

/** There is no `source` for a file that is missing. That, or one that is not text, has no lines to look at. */
export function findingsFor(problems: ProblemsByRule, source: Source | undefined, options: LintOptions): LintResult {
  const { charset, source_charset, ignore, broken_files, warn_only } = options.settings;
  const only = [...problems.keys()].map(({ id }) => id);
  // Only what decides the level and how the bytes are read: a scanner or a rule for blank files has no say in these findings.
  const settings = { charset, source_charset, ignore, broken_files, warn_only, protect: false };
  const lint = (text: Source, hasLines: boolean): LintResult | Skip => {
    const isAtLine = ({ line }: ProjectProblem): boolean => hasLines && line !== undefined;
    const rules = [...problems].flatMap(([rule, own]) => [
      reportingForFile(rule, own.filter((problem) => !isAtLine(problem)).sort(byPosition)),
      reportingAtLines(rule, own.filter(isAtLine).sort(byPosition)),
    ]);
    return new Linter({ ...options, settings, only }, rules).check(text);
  };
  const found = source && lint(source, true);
  const result = found === undefined || found instanceof Skip ? lint(sourceOf(NO_BYTES), false) : found;
  return result instanceof Skip ? CLEAN : result;
}
