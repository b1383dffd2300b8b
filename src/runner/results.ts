// What a run produces: all that the reporters know.

import type { Counts, LintResult } from '../core/base/findings.js';
import type { Notice } from '../core/base/notices.js';
import type { RuleId } from '../core/base/settings.js';
import type { ForeignKind } from '../core/base/skip.js';
import type { OpenFile } from '../fs/file-source.js';

export interface ScopedResult extends LintResult {
  /** Under `--changed-lines` with a baseline: each rule's findings on the other lines. */
  readonly outsideScope?: Readonly<Partial<Record<RuleId, { readonly count: number; readonly marks: Float64Array }>>>;
}

/** After a fix, its findings are those that are left. */
export interface FileResult extends ScopedResult {
  readonly path: string;
  /** How many findings the fix repaired, if it changed the file. */
  readonly repaired?: number;
  /** The rules that it repaired findings of. */
  readonly repairedRules?: readonly RuleId[];
  /** All of those findings were warnings. */
  readonly repairedOnlyWarnings?: boolean;
  /** The unified diff that a fix would make, as bytes, one a character. A long one waits in a file. */
  readonly diff?: string | OpenFile;
}

export interface SkippedFile {
  readonly path: string;
  readonly reason: string;
  readonly kind?: ForeignKind;
}

export interface Summary {
  readonly checked: number;
  readonly skipped: number;
  /** Those that fail the run. */
  readonly findings: number;
  readonly fixed: number;
  /** Left out where there are none. */
  readonly warnings?: number;
  /** Of the skipped files, those that are not the project's to tidy, by kind. Left out where there are none. */
  readonly leftAlone?: Readonly<Partial<Record<ForeignKind, number>>>;
  /** The files whose blob `--renormalize` has changed in the index. Left out where there are none. */
  readonly renormalized?: number;
  /** The findings that the baseline let pass, which `findings` does not count. Left out without a baseline. */
  readonly baselined?: number;
  /** Those that it accepts and the files no longer have. Left out without a baseline. */
  readonly baselineUnused?: number;
}

/** Numbers of findings. */
export interface BaselineOutcome {
  readonly passed: number;
  /** Old ones that are reported all the same, since an entry of format 1 cannot tell them from the new. */
  readonly known: number;
  /** Those that the baseline allows and the files no longer have. */
  readonly unused: number;
  /** The paths that have any such. */
  readonly unusedIn: readonly string[];
  /** How many files have taken over the entries of a path that is gone. */
  readonly renamed: number;
}

/** Paths are relative to the working directory, and every list is sorted by them. */
export interface RunResult {
  /** The files that there is something to say about. */
  readonly files: readonly FileResult[];
  /** Kept only when asked for. */
  readonly skips: readonly SkippedFile[];
  readonly errors: readonly Notice[];
  readonly warnings: readonly Notice[];
  readonly summary: Summary;
  readonly counts: Readonly<Counts>;
  /** The run that `undo` would restore. */
  readonly backup?: string;
  readonly baseline?: BaselineOutcome & { readonly written: readonly string[]; readonly isPruned: boolean };
  /** Kept only when asked for. */
  readonly checkedPaths: readonly string[];
}
