// The baseline lets a project's old findings pass, so that a gate can stop new ones from its first day. `judge` does one
// file; `RunBaselines` applies the baselines of a run to its results, and writes or prunes them.

import { findingCount, ruleFindingCount } from '../../core/base/findings.js';
import { groupBy } from '../../core/base/group-by.js';
import type { Detail } from '../../core/base/lint-options.js';
import { unpackMarks } from '../../core/base/marks.js';
import type { RuleId } from '../../core/base/settings.js';
import { attempt } from '../../fs/errors.js';
import { exists, realPath } from '../../fs/names.js';
import { innermost, isWithin, isWithinAny, parentOf, prefixOf, withSlashes } from '../../fs/paths.js';
import { projectRootOf, treeOf } from '../../fs/project.js';
import { BASELINE_NAME } from '../../walk/skip-list.js';
import type { BaselineOutcome, FileResult } from '../results.js';
import { Baseline, type Change } from './baseline.js';
import { DamagedBaseline, readBaseline, writeBaseline } from './baseline-file.js';
import { type Entry, entriesOfMarks, tidied, totalOf } from './entries.js';
import { judge } from './judge.js';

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

/** `record` puts the run's findings in place of the entries that it covers. `prune` drops those that are unused. */
export type Rewrite = 'record' | 'prune';

const entriesOfResult = ({ marks = {} }: FileResult): Entry[] =>
  Object.entries(marks).flatMap(([rule, packed]) => entriesOfMarks(rule, unpackMarks(packed)));

/** An entry of format 1 gets the lines of its findings, unless some of those are new and nobody can tell which. */
function migrated(entry: Entry, file: FileResult): Entry[] {
  const rule = entry.rule as RuleId;
  const isKept = entry.hash !== undefined || ruleFindingCount(file, rule) > entry.count;
  return isKept ? [entry] : entriesOfMarks(rule, unpackMarks(file.marks?.[rule]));
}

export class RunBaselines {
  /** Set by a git scope. */
  change: Change | undefined;
  private readonly seen = new Set<string>();
  private readonly roots: ReadonlySet<string>;
  private readonly outcome = { passed: 0, known: 0, unused: 0, renamed: 0, unusedIn: [] as string[] };

  private constructor(
    private readonly baselines: readonly Baseline[],
    private readonly coverage: Coverage,
  ) {
    this.roots = new Set(coverage.roots);
  }

  static read(paths: readonly string[], coverage: Coverage, takesConflict = false): RunBaselines {
    return new RunBaselines(
      paths.map((path) => new Baseline(path, readBaseline(path, takesConflict))),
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
    if (!this.coverage.isWhole) this.seen.add(path.normalize());
  }

  /** What the files' results must hold. */
  get detail(): Detail {
    return { marks: true, listsMore: Math.max(...this.baselines.map(({ detail }) => detail.listsMore)) };
  }

  /** Lets the old findings pass. `write` then stores what `rewrite` has made of the entries. */
  apply(files: readonly FileResult[], rewrite?: Rewrite): BaselineOutcome & { readonly files: FileResult[] } {
    const groups = groupBy(files, ({ path }) => [innermost(path, this.baselines, ({ root }) => root)]);
    const judged = new Map<FileResult, FileResult>();
    for (const baseline of this.baselines) {
      const byName = new Map((groups.get(baseline) ?? []).map((file) => [baseline.nameOf(file.path), file]));
      this.followRenames(baseline, byName);
      if (rewrite === 'record') this.record(baseline, byName);
      for (const name of baseline.entries.keys()) if (!byName.has(name)) this.settle(baseline, name, [], rewrite);
      for (const [name, file] of byName) {
        const { result, known, used } = judge(file, baseline.entries.get(name) ?? []);
        this.outcome.passed += findingCount(file.counts) - findingCount(result.counts);
        this.outcome.known += known;
        this.settle(baseline, name, used, rewrite, file);
        judged.set(file, { ...file, ...result, marks: undefined });
      }
    }
    return { ...this.outcome, files: files.map((file) => judged.get(file) ?? file) };
  }

  /** Returns the files written. */
  async write(): Promise<string[]> {
    for (const { path, entries } of this.baselines) await writeBaseline(path, entries);
    return this.baselines.map(({ path }) => path);
  }

  private followRenames(baseline: Baseline, byName: ReadonlyMap<string, FileResult>): void {
    for (const [name, old] of baseline.renamesAmong(byName, this.change)) {
      baseline.entries.set(name, baseline.entries.get(old) ?? []);
      baseline.entries.delete(old);
      this.outcome.renamed++;
    }
  }

  private record(baseline: Baseline, byName: ReadonlyMap<string, FileResult>): void {
    const { entries } = baseline;
    for (const name of new Set([...entries.keys(), ...byName.keys()])) {
      const file = byName.get(name);
      const isCovered = this.coverageIn(baseline, name, file);
      // A project rule may report in a file beyond the run, of which it has seen only a part. Its entries stay.
      const kept = entries.get(name)?.filter((entry) => !isCovered(entry)) ?? [];
      entries.set(name, tidied(file ? kept.concat(entriesOfResult(file)) : kept));
    }
  }

  /** Counts what is unused of one path's entries, and drops it if asked to. */
  private settle(baseline: Baseline, name: string, used: readonly Entry[], rewrite?: Rewrite, file?: FileResult): void {
    const entries = baseline.entries.get(name);
    if (entries === undefined) return;
    const isCovered = this.coverageIn(baseline, name, file);
    if (!entries.some(isCovered)) return;
    // A run on a part of the project cannot tell a deleted file from one that has moved beyond it.
    const seesAll = this.coverage.isWhole && isWithinAny(baseline.root, this.roots);
    if (!file && !seesAll && baseline.isGone(name)) return;
    const covered = used.filter(isCovered);
    const unused = totalOf(entries.filter(isCovered)) - totalOf(covered);
    this.outcome.unused += unused;
    if (unused > 0) this.outcome.unusedIn.push(prefixOf(baseline.root) + name);
    if (rewrite !== 'prune') return;
    const kept = file ? covered.flatMap((entry) => migrated(entry, file)) : [];
    baseline.entries.set(name, tidied(kept.concat(entries.filter((entry) => !isCovered(entry)))));
  }

  /** Which of a path's entries the run can speak for. */
  private coverageIn(baseline: Baseline, name: string, file: FileResult | undefined): (entry: Entry) => boolean {
    const { isWhole, rules } = this.coverage;
    const path = prefixOf(baseline.root) + name;
    const isInRoots = this.roots.has(baseline.root) || isWithinAny(path, this.roots);
    const isWalked = isInRoots && (file !== undefined || !baseline.isLeftOut(name));
    const isTaken = (isWalked && isWhole) || this.seen.has(path.normalize()) || (isWalked && baseline.isGone(name));
    return ({ rule }): boolean => isTaken && (rules?.includes(rule as RuleId) ?? true);
  }
}
