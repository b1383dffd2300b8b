// Line endings that git converts. A file's job judges them by `core/git/verdict.ts`, and leaves `EndingNotes` for what
// takes the whole run: `notices.ts` says what git leaves unenforced, and `git_line_endings` looks at the rest.
// `sizes-ahead.ts` and `blob-check.ts` ask git about blobs, and `renormalize/` is `fix --renormalize`.

import { fileNameOf, type RuleScope } from '../../core/base/lint-options.js';
import type { Conversion, FileSettings } from '../../core/base/settings.js';
import { Skip } from '../../core/base/skip.js';
import type { Source } from '../../core/base/source.js';
import { profileOf, textOf } from '../../core/encoding/profile.js';
import { statsOf, type TextStats } from '../../core/git/text-stats.js';
import { settingsUnder, type Verdict, verdictOn } from '../../core/git/verdict.js';
import { brokenRulesFor } from '../../core/rules/broken/index.js';
import { failsWithCrlf, requiredLineEnding } from '../../core/rules/broken/required-line-ending.js';
import { detectionAt, headOf } from '../../core/source/source-file.js';
import { isPlainlyLf, type Sizes } from '../../git/stored-endings.js';
import type { FileConfig } from '../../walk/file-config.js';

/** A `Task`, as far as it counts here. */
interface Subject {
  readonly path: string;
  readonly fileConfig: FileConfig;
  readonly isBlob?: boolean;
  readonly sizes?: Sizes;
}

export interface EndingNotes {
  readonly conversion: Conversion;
  readonly stats: TextStats;
  /** It passes with the ending that git gives it here, and the config asks for the other. */
  readonly isUnenforced: boolean;
  /** It is a script that the CRLF of this checkout breaks. */
  readonly isBrokenHere: boolean;
  /** It was judged as if its blob had LF, which git has yet to confirm. */
  readonly restsOnBlob: boolean;
}

/** Git converts a file with a `working-tree-encoding` once it has decoded it. */
export function statsInGit(source: Source, settings: FileSettings): TextStats {
  const profile = settings.workingEncoding && profileOf(source, settings);
  return statsOf(profile && !(profile instanceof Skip) ? textOf(source, profile) : source.chunks());
}

function isBrokenByCrlf(path: string, source: Source, settings: FileSettings): boolean {
  if (!brokenRulesFor(settings).includes(requiredLineEnding)) return false;
  const head = headOf(source);
  return failsWithCrlf(fileNameOf(path), head, detectionAt(path, head, settings).language, settings);
}

/** It has an ending that its `eol` does not give it, or a CRLF that its blob may not have. */
function mayDefyAttributes({ isAuto, setBy, checkout }: Conversion, { lf, crlf }: TextStats): boolean {
  return (crlf > 0 && !isAuto) || (setBy === 'eol' && (checkout === 'lf' ? crlf : lf) > 0);
}

/** Whether they say more of this file than that the config is unenforced, which a run need hear only once. */
export const concernTheFile = ({ isBrokenHere, conversion, stats }: EndingNotes): boolean =>
  isBrokenHere || mayDefyAttributes(conversion, stats);

/** Undefined where there is nothing to note, as for nearly every file of a checkout with LF. */
export function notesOn(
  { fileConfig, sizes }: Subject,
  stats: TextStats,
  verdict: Verdict,
  isBrokenHere = false,
): EndingNotes | undefined {
  const { settings, muted, isStoredWithCrlf } = fileConfig;
  const { conversion } = settings;
  if (conversion === undefined || stats.hasNul) return undefined;
  const isUnenforced = verdict.isUnenforced === true && !muted?.includes('end_of_line');
  const isExcused = isUnenforced || isBrokenHere;
  if (!isExcused && !mayDefyAttributes(conversion, stats)) return undefined;
  const isBlobKnown = isStoredWithCrlf !== undefined || (sizes !== undefined && isPlainlyLf(stats, sizes));
  const restsOnBlob = isExcused && verdict.isCrlfHereOnly === true && !isBlobKnown;
  return { conversion, stats, isUnenforced, isBrokenHere, restsOnBlob };
}

/** The rules that hold for a text, given what git does with it. A stream has no `source`, and no git. */
export function underGit(task: Subject, source: Source | undefined): RuleScope & { readonly endings?: EndingNotes } {
  const { path, fileConfig, isBlob } = task;
  const { settings, muted = [], isStoredWithCrlf, isEndingOrdered } = fileConfig;
  if (settings.conversion === undefined || source === undefined) return fileConfig;
  const stats = statsInGit(source, settings);
  const verdict = verdictOn(stats, settings, { isBlob, isStoredWithCrlf, isEndingOrdered });
  const isBrokenHere = verdict.isCrlfHereOnly && isBrokenByCrlf(path, source, settings);
  return {
    settings: settingsUnder(verdict, settings),
    muted: verdict.isCrlfHereOnly ? [...muted, 'required_line_ending'] : muted,
    endings: notesOn(task, stats, verdict, isBrokenHere),
  };
}
