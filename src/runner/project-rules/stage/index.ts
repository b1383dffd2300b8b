// Runs the project rules, once every file has its outcome and every fix is written, and decides which of their problems
// this run reports.

import { InputError } from '../../../core/base/errors.js';
import { findingCount } from '../../../core/base/findings.js';
import type { Detail } from '../../../core/base/lint-options.js';
import type { Notices } from '../../../core/base/notices.js';
import { causeOf, guarded, noticeOf } from '../../../fs/errors.js';
import type { FileLinters } from '../../file-linter.js';
import { outsideScopeOf } from '../../lint-file.js';
import type { ScopedResult } from '../../results.js';
import type { Project, ProjectFile, ProjectProblem, ProjectRule } from '../project-rule.js';
import { findingsFor, type ProblemsByRule } from './as-findings.js';
import { normalPath, projectFileAt, projectOf } from './project.js';
import type { RunFiles } from './run-files.js';
import { Texts } from './texts.js';

export interface StageSetup {
  readonly cwd: string;
  readonly linters: FileLinters;
  readonly notices: Notices;
  readonly detail?: Detail;
}

/** A rule that fails is an error of the run, and the others go on. */
function problemsOf(rule: ProjectRule, project: Project, notices: Notices): ProjectProblem[] {
  const problems: ProjectProblem[] = [];
  try {
    rule.check(project, (problem) => problems.push({ ...problem, path: normalPath(problem.path) }));
  } catch (error) {
    const message = `the rule ${rule.id} failed: ${causeOf(error)}`;
    notices.error(error instanceof InputError && error.path ? noticeOf(error, '') : { path: '', message });
  }
  return problems;
}

class Stage {
  private readonly texts: Texts;
  private readonly isStaged: boolean;
  private readonly reported = new Map<string, { file: ProjectFile; problems: Map<ProjectRule, ProjectProblem[]> }>();

  constructor(
    private readonly files: RunFiles,
    private readonly setup: StageSetup,
  ) {
    this.isStaged = files.options.staged === true;
    this.texts = new Texts(files, this.isStaged ? files.walker.folders.at(setup.cwd).repository : undefined);
  }

  run(): Map<string, ScopedResult> {
    const { files, setup, texts, isStaged } = this;
    const all = [...files.byPath.keys()].sort().flatMap((path) => projectFileAt(files, path) ?? []);
    for (const rule of files.rules) {
      const own = all.filter(({ settings }) => files.isShown(rule, settings));
      if (own.length > 0)
        this.keep(
          rule,
          problemsOf(rule, projectOf(own, { ...setup, texts, isStaged, folders: files.walker.folders }), setup.notices),
        );
    }
    const results = new Map<string, ScopedResult>();
    for (const [path, { file, problems }] of this.reported) {
      const result = guarded(setup.notices, path, () => this.resultOf(file, problems));
      if (result && findingCount(result.counts) > 0) results.set(path, result);
    }
    return results;
  }

  /** Keeps the problems that this run answers for, each once. */
  private keep(rule: ProjectRule, problems: readonly ProjectProblem[]): void {
    const { files, reported } = this;
    const seen = new Set<string>();
    for (const problem of problems) {
      const { path, line, column, message, causedBy } = problem;
      const key = [path, line, column, message].join('\0');
      if (seen.has(key) || !(files.byPath.has(path) || (causedBy && !files.isGitScope))) continue;
      const file = reported.get(path)?.file ?? projectFileAt(files, path);
      if (file === undefined) continue;
      // A config that turns the rule on for `*.bat` need not name the `.gitattributes` in which their problem lies.
      const followsCause = causedBy !== undefined && !file.origins.has(rule.id);
      if (!followsCause && !files.isOn(rule, file.settings)) continue;
      seen.add(key);
      const entry = reported.get(path) ?? { file, problems: new Map<ProjectRule, ProjectProblem[]>() };
      if (!entry.problems.get(rule)?.push(problem)) entry.problems.set(rule, [problem]);
      reported.set(path, entry);
    }
  }

  private resultOf({ path, settings, fileConfig }: ProjectFile, problems: ProblemsByRule): ScopedResult | undefined {
    const { linters, detail } = this.setup;
    const source = this.texts.sourceAt(path);
    // A clean file has not been searched yet for the signs that it is generated or vendored.
    if (fileConfig && linters.foreignBy(path, fileConfig, source)) return undefined;
    const changedLines = this.files.byPath.get(path)?.changedLines;
    const found = findingsFor(problems, source, { path, settings, changedLines, detail });
    if (!detail?.marks || changedLines === undefined) return found;
    const whole = findingsFor(problems, source, { path, settings, detail: { marks: true } });
    return { ...found, outsideScope: outsideScopeOf(found, whole) };
  }
}

/** The findings of the project rules, by path. */
export const checkProject = (files: RunFiles, setup: StageSetup): Map<string, ScopedResult> =>
  new Stage(files, setup).run();
