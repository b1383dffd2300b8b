import { addCounts, findingCount, noCounts } from '../core/base/findings.js';
import { type Notice, Notices } from '../core/base/notices.js';
import { relativePath } from '../fs/paths.js';
import type { FileResult, RunResult, Skip } from './results.js';

/** What a batch of files came to, in a form that crosses threads. */
export interface Entries {
  checked: number;
  readonly files: FileResult[];
  readonly skips: Skip[];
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
  files: [],
  skips: [],
  errors: [],
  warnings: [],
  cleanKeys: [],
  keyed: [],
});

const compare = (left: string, right: string): number => (left < right ? -1 : Number(left > right));

/** Adds up a run, and puts it in an order that does not depend on which thread did what. */
export class Ledger {
  readonly notices = new Notices();
  /** Files finished so far, for the progress line. */
  done = 0;
  private checked = 0;
  private skipped = 0;
  private readonly files: FileResult[] = [];
  private readonly skips: Skip[] = [];
  private readonly conversions = new Set<string>();

  constructor(
    private readonly cwd: string,
    private readonly keepsSkips: boolean,
  ) {}

  skip(path: string, reason: string, counts = true): void {
    if (counts) this.skipped++;
    if (this.keepsSkips) this.skips.push({ path, reason });
  }

  add({ checked, files, skips, errors, warnings, convertedBy }: Entries): void {
    this.checked += checked;
    this.done += checked + skips.length;
    for (const file of files) this.files.push(file);
    for (const { path, reason } of skips) this.skip(path, reason);
    for (const error of errors) this.notices.error(error);
    for (const warning of warnings) this.notices.warn(warning);
    if (convertedBy) this.conversions.add(convertedBy);
  }

  get hasFixed(): boolean {
    return this.files.some(({ repaired }) => repaired !== undefined);
  }

  close(backup?: string): RunResult {
    if (this.conversions.size > 0) {
      const message =
        `git checks files out with CRLF here (${[...this.conversions].sort().join(', ')}) and commits them with LF, ` +
        'so their endings pass; "* text=auto eol=lf" in .gitattributes keeps LF everywhere';
      this.notices.warn({ path: '', message });
    }
    const shown = <T extends Notice | Skip | FileResult>(list: readonly T[]): T[] =>
      list
        .map((each) => ({ ...each, path: relativePath(this.cwd, each.path) }))
        .sort((left, right) => compare(left.path, right.path));
    const counts = noCounts();
    for (const file of this.files) addCounts(counts, file.counts);
    const fixed = this.files.filter(({ repaired }) => repaired !== undefined).length;
    return {
      files: shown(this.files),
      skips: shown(this.skips),
      errors: shown(this.notices.errors),
      warnings: shown(this.notices.warnings),
      summary: { checked: this.checked, skipped: this.skipped, findings: findingCount(counts), fixed },
      counts,
      backup,
    };
  }
}
