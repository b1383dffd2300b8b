import { compare } from '../core/base/compare.js';
import { addCounts, CLEAN, errorCount, noCounts } from '../core/base/findings.js';
import { type Notice, Notices } from '../core/base/notices.js';
import type { ForeignKind, Skip } from '../core/base/skip.js';
import { mergeFindings } from '../core/linter/file-report.js';
import { relativePath } from '../fs/paths.js';
import type { Rewrite, RunBaselines } from './baseline/index.js';
import { EndingNotices } from './endings/notices.js';
import { guessWarning } from './file-linter.js';
import type { RunOptions } from './options.js';
import type { Settled } from './outcome.js';
import type { FileResult, RunResult, ScopedResult, SkippedFile } from './results.js';

/** The two have no rule in common. */
function merged(file: FileResult, added: ScopedResult): FileResult {
  const counts = { ...file.counts };
  addCounts(counts, added.counts);
  return {
    ...file,
    findings: mergeFindings(file.findings, added.findings),
    counts,
    countsByRule: { ...file.countsByRule, ...added.countsByRule },
    marks: { ...file.marks, ...added.marks },
    outsideScope: { ...file.outsideScope, ...added.outsideScope },
  };
}

/** Adds up a run's outcomes, and puts them in an order that does not depend on which thread did what. */
export class RunReport {
  readonly notices = new Notices();
  /** Files finished so far, for the progress line. */
  done = 0;
  private checked = 0;
  private skipped = 0;
  private files: FileResult[] = [];
  private readonly checkedPaths: string[] = [];
  private readonly leftAlone: Partial<Record<ForeignKind, number>> = {};
  private baseline: RunResult['baseline'];
  readonly skips: SkippedFile[] = [];
  private readonly renormalized = new Set<string>();
  private restaged = 0;
  private readonly endingNotices = new EndingNotices();

  constructor(
    private readonly cwd: string,
    private readonly options: Pick<RunOptions, 'isVerbose' | 'listFiles'>,
  ) {}

  skip(
    path: string,
    { reason, kind, isCounted = true }: Pick<Skip, 'reason' | 'kind'> & { isCounted?: boolean },
  ): void {
    if (isCounted) this.skipped++;
    if (isCounted && kind) this.leftAlone[kind] = (this.leftAlone[kind] ?? 0) + 1;
    if (this.options.isVerbose) this.skips.push({ path, reason, kind });
  }

  add(outcome: Settled): void {
    if (outcome.kind === 'failed') {
      this.notices.error(outcome.error);
      if (outcome.isChecked) this.countChecked(1);
      return;
    }
    const { path, endings } = outcome;
    if (endings) this.endingNotices.add(path, endings);
    if (outcome.kind === 'skipped') {
      this.done++;
      this.skip(path, outcome.skip);
      return;
    }
    this.countChecked(1);
    if (this.options.listFiles) this.checkedPaths.push(path);
    if (outcome.kind === 'clean') return;
    this.files.push({ path, ...outcome.result });
    if (outcome.guess) this.notices.warn(guessWarning(path, outcome.guess));
  }

  /** Joins the findings of the project rules to those that each path has, so that it keeps one result. */
  addProjectFindings(results: ReadonlyMap<string, ScopedResult>): void {
    const places = new Map(this.files.map(({ path }, place) => [path, place]));
    for (const [path, result] of results) {
      const place = places.get(path);
      if (place === undefined) this.files.push({ path, ...result });
      else this.files[place] = merged(this.files[place], result);
    }
  }

  /** `isStaged`: its blob has changed, and not only its working copy. */
  addRenormalized(path: string, isStaged: boolean): void {
    this.renormalized.add(path);
    if (isStaged) this.restaged++;
  }

  countChecked(files: number): void {
    this.checked += files;
    this.done += files;
  }

  /** The files that there is something to say about so far. */
  get results(): readonly FileResult[] {
    return this.files;
  }

  get hasFixed(): boolean {
    return this.renormalized.size > 0 || this.files.some(({ repaired }) => repaired !== undefined);
  }

  /** Lets the baselines' findings pass, and writes them if there is a `rewrite`. */
  async applyBaselines(baselines: RunBaselines, rewrite: Rewrite | undefined): Promise<void> {
    const shown = (paths: readonly string[]): string[] => paths.map((path) => relativePath(this.cwd, path)).sort();
    const { files, unusedIn, ...outcome } = baselines.apply(this.files, rewrite);
    const written = rewrite ? shown(await baselines.write()) : [];
    this.files = files;
    this.baseline = { ...outcome, unusedIn: shown(unusedIn), written, isPruned: rewrite === 'prune' };
  }

  /** Its endings count as one repair of a file, beside those of the ordinary fix. */
  private countRenormalized(): void {
    const left = new Set(this.renormalized);
    if (left.size === 0) return;
    this.files = this.files.map((file) =>
      left.delete(file.path) ? { ...file, repaired: (file.repaired ?? 0) + 1, repairedOnlyWarnings: false } : file,
    );
    for (const path of left) this.files.push({ path, ...CLEAN, repaired: 1 });
  }

  close(backup?: string): RunResult {
    for (const notice of this.endingNotices.list((path) => relativePath(this.cwd, path))) this.notices.warn(notice);
    const shown = <T extends Notice | SkippedFile | FileResult>(list: readonly T[]): T[] =>
      list
        .map((each) => ({ ...each, path: relativePath(this.cwd, each.path) }))
        .sort((left, right) => compare(left.path, right.path));
    this.countRenormalized();
    const counts = noCounts();
    for (const file of this.files) addCounts(counts, file.counts);
    const fixed = this.files.filter(({ repaired }) => repaired !== undefined).length;
    const { leftAlone, baseline } = this;
    return {
      files: shown(this.files),
      skips: shown(this.skips),
      errors: shown(this.notices.errors),
      warnings: shown(this.notices.warnings),
      summary: {
        checked: this.checked,
        skipped: this.skipped,
        findings: errorCount(counts),
        fixed,
        ...(counts.warnings > 0 && { warnings: counts.warnings }),
        ...(Object.keys(leftAlone).length > 0 && { leftAlone }),
        ...(this.restaged > 0 && { renormalized: this.restaged }),
        ...(baseline && { baselined: baseline.passed, baselineUnused: baseline.isPruned ? 0 : baseline.unused }),
      },
      counts,
      backup,
      baseline,
      checkedPaths: this.checkedPaths.map((path) => relativePath(this.cwd, path)).sort(),
    };
  }
}
