// The baseline lets a project's old findings pass, so that a gate can stop new ones from its first day. `Baseline`
// judges one file; `RunBaselines` applies the baselines of a run to its results, and writes them.

import { findingCount } from '../../core/base/findings.js';
import type { RuleId } from '../../core/base/settings.js';
import { attempt } from '../../fs/errors.js';
import { exists, realPath } from '../../fs/names.js';
import { innermost, isWithin, isWithinAny, parentOf, prefixOf, relativePath, withSlashes } from '../../fs/paths.js';
import { projectRootOf, treeOf } from '../../fs/project.js';
import { BASELINE_NAME } from '../../walk/skip-list.js';
import type { BaselineOutcome, FileResult } from '../results.js';
import { Baseline } from './baseline.js';
import { DamagedBaseline, writeBaseline } from './baseline-file.js';

/** What a run looks at, and so can speak for. */
export interface Coverage {
  /** The files and folders that it walks. */
  readonly roots: readonly string[];
  /** No flag leaves any of their files out. */
  readonly isWhole: boolean;
  readonly rules?: readonly RuleId[];
}

/** The project's root, spelled as the path is, which may lead through a symlink. */
function rootAbove(path: string): string {
  const start = treeOf(path);
  const root = projectRootOf(start);
  for (let at = start; at !== parentOf(at); at = parentOf(at))
    if (attempt(() => withSlashes(realPath(at))) === root) return at;
  return root;
}

export class RunBaselines {
  private readonly seen = new Set<string>();

  private constructor(
    private readonly baselines: readonly Baseline[],
    private readonly coverage: Coverage,
  ) {}

  static read(paths: readonly string[], coverage: Coverage): RunBaselines {
    return new RunBaselines(
      paths.map((path) => new Baseline(path)),
      coverage,
    );
  }

  /** For `record`: those that exist, and a new one for each project that has none. */
  static toWrite(
    existing: readonly string[],
    starts: readonly string[],
    cwd: string,
    coverage: Coverage,
  ): RunBaselines {
    const paths = new Set(existing);
    for (const start of starts) {
      if ([...paths].some((path) => isWithin(start, parentOf(path)))) continue;
      // Where nothing marks a project's root, the working directory is the best guess.
      const root = rootAbove(start);
      const isMarked = ['.git', '.editorconfig'].some((name) => exists(prefixOf(root) + name));
      paths.add(prefixOf(isMarked || !isWithin(start, cwd) ? root : cwd) + BASELINE_NAME);
    }
    const baselines = [...paths].map((path) => {
      try {
        return new Baseline(path);
      } catch (error) {
        // Only a run that covers the whole project has no need of the old entries.
        const coversAll = !coverage.rules && coverage.roots.some((root) => isWithin(path, root));
        if (error instanceof DamagedBaseline && coversAll) return new Baseline(path, new Map());
        throw error;
      }
    });
    return new RunBaselines(baselines, coverage);
  }

  /** Notes a file that the run has taken. */
  see(path: string): void {
    if (!this.coverage.isWhole) this.seen.add(path);
  }

  /** Puts the run's findings in place of the entries that it covers, and returns the files written. */
  async record(files: readonly FileResult[]): Promise<string[]> {
    for (const [baseline, name, rule] of [...this.coveredEntries()]) baseline.counts.get(name)?.delete(rule);
    for (const file of files) {
      const baseline = this.of(file.path);
      const name = baseline && relativePath(baseline.root, file.path);
      if (name === undefined) continue;
      const rules = baseline?.counts.get(name) ?? new Map<string, number>();
      // An entry that is still here is of a file beyond the run, where a project rule may have seen only a part.
      for (const [rule, counts] of Object.entries(file.countsByRule))
        if (findingCount(counts) > 0) rules.set(rule, Math.max(findingCount(counts), rules.get(rule) ?? 0));
      baseline?.counts.set(name, rules);
    }
    for (const { path, counts } of this.baselines) await writeBaseline(path, counts);
    return this.baselines.map(({ path }) => path);
  }

  apply(files: readonly FileResult[]): BaselineOutcome & { readonly files: FileResult[] } {
    const byPath = new Map(files.map((file) => [file.path.normalize(), file]));
    let gone = 0;
    for (const [baseline, name, rule, count] of this.coveredEntries()) {
      const counts = byPath.get((prefixOf(baseline.root) + name).normalize())?.countsByRule[rule as RuleId];
      gone += Math.max(0, count - (counts ? findingCount(counts) : 0));
    }
    let passed = 0;
    let known = 0;
    const judged = files.map((file): FileResult => {
      const result = this.of(file.path)?.apply(file.path, file);
      if (result === undefined) return file;
      passed += findingCount(file.counts) - findingCount(result.counts);
      known += result.known;
      return { ...file, ...result };
    });
    return { files: judged, passed, known, gone };
  }

  private of(path: string): Baseline | undefined {
    return innermost(path, this.baselines, ({ root }) => root);
  }

  private *coveredEntries(): Generator<readonly [Baseline, name: string, rule: string, count: number]> {
    const { isWhole, rules } = this.coverage;
    const roots = new Set(this.coverage.roots);
    for (const baseline of this.baselines) {
      for (const [name, counts] of baseline.counts) {
        const path = prefixOf(baseline.root) + name;
        if (!this.seen.has(path) && !(isWithinAny(path, roots) && (isWhole || !exists(path)))) continue;
        for (const [rule, count] of counts)
          if (rules?.includes(rule as RuleId) ?? true) yield [baseline, name, rule, count];
      }
    }
  }
}
