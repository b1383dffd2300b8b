// What a file's job comes to. A file on disk, a staged blob and standard input all end in one of these, and
// `RunReport` adds them up.

import { errorCount, findingCount, type LintResult, ruleFindingCount } from '../core/base/findings.js';
import type { Notice } from '../core/base/notices.js';
import type { RuleId } from '../core/base/settings.js';
import type { Skip } from '../core/base/skip.js';
import type { Source } from '../core/base/source.js';
import type { FixResult, Linter } from '../core/linter/linter.js';
import { isMissing, noticeOf } from '../fs/errors.js';
import type { Sizes } from '../git/stored-endings.js';
import type { FileConfig } from '../walk/file-config.js';
import type { EndingNotes } from './endings/notes.js';
import type { FileResult, ScopedResult, SkippedFile } from './results.js';

/** A file to lint. */
export interface Task {
  readonly path: string;
  readonly fileConfig: FileConfig;
  /** Its text is what git stores, and not the working file. */
  readonly isBlob?: boolean;
  /** What git knows of it, if git has been asked ahead. */
  readonly sizes?: Sizes;
}

interface Read {
  readonly path: string;
  readonly endings?: EndingNotes;
}

interface Checked extends Read {
  /** The key under which the cache is to keep this outcome. */
  readonly cacheKey?: number;
}

export interface Clean extends Checked {
  readonly kind: 'clean';
}

export interface Skipped extends Read {
  readonly kind: 'skipped';
  readonly skip: Omit<SkippedFile, 'path'>;
}

/** There is something to say of the file, and nothing more to do to it. */
export interface Linted extends Checked, Pick<FixResult, 'guess' | 'changedLines'> {
  readonly kind: 'linted';
  readonly result: Omit<FileResult, 'path'>;
}

/** A fix would change the file. It holds the linter and the text, so it must be settled before the next file is read. */
export interface Fixable extends Checked {
  readonly kind: 'fixable';
  readonly result: ScopedResult;
  readonly linter: Linter;
  readonly source: Source;
}

export interface Failed {
  readonly kind: 'failed';
  readonly error: Notice;
  /** The file was checked before the failure, and no other outcome counts it. */
  readonly isChecked?: boolean;
}

/** An outcome that leaves nothing to do. These are plain data, and so cross threads. */
export type Settled = Clean | Skipped | Linted | Failed;

export type Outcome = Settled | Fixable;

export const skipped = (path: string, { reason, kind }: Skip): Skipped => ({
  kind: 'skipped',
  path,
  skip: { reason, kind },
});

export const failed = (path: string, error: unknown): Failed => ({ kind: 'failed', error: noticeOf(error, path) });

/** Builds and editors remove files while a run goes on, which is no fault. */
export const failedToRead = (path: string, error: unknown): Failed | Skipped =>
  isMissing(error) ? { kind: 'skipped', path, skip: { reason: 'gone before it was read' } } : failed(path, error);

export const failedAfterCheck = (path: string, error: unknown): Failed => ({ ...failed(path, error), isChecked: true });

/** The file keeps its findings: no fix was asked for, or it was declined, or it failed. */
export const unfixed = ({ path, result, endings, cacheKey }: Fixable): Linted => ({
  kind: 'linted',
  path,
  result,
  endings,
  cacheKey,
});

/** How many findings a fix made go away; at least the one that called for it. */
const repairedCount = (found: LintResult, remaining: LintResult): number =>
  Math.max(1, findingCount(found.counts) - findingCount(remaining.counts));

export const fixed = ({ path, result, endings }: Fixable, { remaining, guess, changedLines }: FixResult): Linted => ({
  kind: 'linted',
  path,
  result: {
    ...remaining,
    outsideScope: result.outsideScope,
    repaired: repairedCount(result, remaining),
    repairedRules: (Object.keys(result.countsByRule) as RuleId[]).filter(
      (rule) => ruleFindingCount(result, rule) > ruleFindingCount(remaining, rule),
    ),
    repairedOnlyWarnings:
      errorCount(result.counts) <= errorCount(remaining.counts) && result.counts.warnings > remaining.counts.warnings,
  },
  endings,
  guess,
  changedLines,
});
