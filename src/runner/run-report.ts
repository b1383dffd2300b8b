import { addCounts, findingCount, noCounts } from '../core/base/findings.js';
import { type Notice, Notices } from '../core/base/notices.js';
import type { ForeignKind, Skip } from '../core/base/skip.js';
import { relativePath } from '../fs/paths.js';
import type { RunBaselines } from './baseline/index.js';
import type { FileResult, RunResult, SkippedFile } from './results.js';

/** What a batch of files came to, in a form that crosses threads. */
export interface Entries {
  checked: number;
  /** Kept only when asked for. */
  readonly checkedPaths: string[];
  readonly files: FileResult[];
  readonly skips: SkippedFile[];
  readonly errors: Notice[];
  readonly warnings: Notice[];
  /** Files that passed only because git converts their endings, and the setting that makes it do so. */
  convertedBy?: string;
  /** The cache keys of the files newly found clean. */
  readonly cleanKeys: number[];
  /** The cache keys of the files with results: new ones, which are among `files`, and known ones, which are not. */
  readonly keyed: { readonly key: number; readonly path: string }[];
}

export const noEntries = (): Entries => ({
  checked: 0,
  checkedPaths: [],
  files: [],
  skips: [],
  errors: [],
  warnings: [],
  cleanKeys: [],
  keyed: [],
});

const compare = (left: string, right: string): number => (left < right ? -1 : Number(left > right));

/** Adds up a run, and puts it in an order that does not depend on which thread did what. */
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
  private readonly conversions = new Set<string>();

  constructor(
    private readonly cwd: string,
    private readonly keepsSkips: boolean,
  ) {}

  skip(
    path: string,
    { reason, kind, isCounted = true }: Pick<Skip, 'reason' | 'kind'> & { isCounted?: boolean },
  ): void {
    if (isCounted) this.skipped++;
    if (isCounted && kind) this.leftAlone[kind] = (this.leftAlone[kind] ?? 0) + 1;
    if (this.keepsSkips) this.skips.push({ path, reason, kind });
  }

  add({ checked, checkedPaths, files, skips, errors, warnings, convertedBy }: Entries): void {
    this.checked += checked;
    this.done += checked + skips.length;
    for (const file of files) this.files.push(file);
    for (const path of checkedPaths) this.checkedPaths.push(path);
    for (const skip of skips) this.skip(skip.path, skip);
    for (const error of errors) this.notices.error(error);
    for (const warning of warnings) this.notices.warn(warning);
    if (convertedBy) this.conversions.add(convertedBy);
  }

  get hasFixed(): boolean {
    return this.files.some(({ repaired }) => repaired !== undefined);
  }

  /** Lets the baselines' findings pass, after writing today's to them if `records`. */
  applyBaselines(baselines: RunBaselines, records: boolean): void {
    const written = records ? baselines.record(this.files).map((path) => relativePath(this.cwd, path)) : [];
    const { files, ...outcome } = baselines.apply(this.files);
    this.files = files;
    this.baseline = { ...outcome, written };
  }

  close(backup?: string): RunResult {
    if (this.conversions.size > 0) {
      const message =
        `git checks files out with CRLF here (${[...this.conversions].sort().join(', ')}) and commits them with LF, ` +
        'so their endings pass; "* text=auto eol=lf" in .gitattributes keeps LF everywhere';
      this.notices.warn({ path: '', message });
    }
    const shown = <T extends Notice | SkippedFile | FileResult>(list: readonly T[]): T[] =>
      list
        .map((each) => ({ ...each, path: relativePath(this.cwd, each.path) }))
        .sort((left, right) => compare(left.path, right.path));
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
        findings: findingCount(counts),
        fixed,
        ...(Object.keys(leftAlone).length > 0 && { leftAlone }),
        ...(baseline && { baselined: baseline.passed }),
      },
      counts,
      backup,
      baseline,
      checkedPaths: this.checkedPaths.map((path) => relativePath(this.cwd, path)).sort(),
    };
  }
}
