// Clears up after rewrites in place that were cut short. Nothing may tidy a torn file, or the damage would look meant.

import type { Notice, Notices } from '../core/base/notices.js';
import type { Source } from '../core/base/source.js';
import { attempt, causeOf, guarded } from './errors.js';
import { wholeFileSource } from './file-source.js';
import { rewriteInPlace } from './in-place.js';
import { Journal } from './journal.js';
import { fileIdOf, realPath } from './names.js';
import { isWithinAny, parentOf, withSlashes } from './paths.js';
import { realDirectory } from './project.js';
import { targetOf } from './replace.js';
import { journalStemOf, removeIfStray, spareJournals, temporariesIn } from './temporary.js';
import { type Condition, diagnose } from './torn.js';

/** Stages the old text wherever the torn one is staged, and returns what the user should hear of that. */
export type Restage = (torn: string, old: Source) => string[];

export interface Recovery {
  /** A word for the user on each file that holds its old text again. */
  readonly putBack: Notice[];
  /** The files that may still be torn. */
  readonly unsettled: string[];
}

export const TORN = 'was torn by an interrupted write';

const DOUBTS = {
  edited: 'has been edited since an interrupted write, which may have torn it',
  gone: 'is gone since an interrupted write, which may have torn it',
  unknown: 'may have been torn by an interrupted write, or edited since',
};

function complaintAbout(condition: Exclude<Condition, 'whole'>, { placeOfCopy: place }: Journal): string {
  if (condition === 'busy') return 'is being rewritten by another trimline run, so it is left alone';
  if (condition === 'torn') return `${TORN}: trimline fix or undo puts its old text back, which is ${place}`;
  return `${DOUBTS[condition]}. Its text from before is ${place}: keep what you need of both, then delete that copy`;
}

/** Of the journals that the spare directory knows, those about a file in one of the places, or one of the files. */
export function journalsWithin(
  spare: readonly string[],
  places: readonly string[],
  files: readonly string[] = [],
): string[] {
  const roots = new Set([...places, ...places.map(realDirectory)]);
  let ids: ReadonlySet<string> | undefined;
  return spare.flatMap((path) => {
    const journal = attempt(() => Journal.inSpare(path));
    const entry = attempt(() => journal?.read());
    if (journal === undefined || entry === undefined) return [];
    if (isWithinAny(entry.path, roots)) return journal.path;
    ids ??= new Set(files.map(fileIdOf));
    return ids.has(fileIdOf(entry.path)) ? journal.path : [];
  });
}

/** The leftovers of rewrites of these files, and of no others. */
export function journalsOf(files: readonly string[]): string[] {
  const paths = files.map((file) => attempt(() => withSlashes(realPath(file))) ?? file);
  const isAboutOne = (leftover: string): boolean => {
    const stem = journalStemOf(leftover);
    return stem !== undefined && paths.includes(attempt(() => diagnose(new Journal(stem)).path) ?? '');
  };
  const beside = [...new Set(paths.map(parentOf))].flatMap(temporariesIn).filter(isAboutOne);
  return [...beside, ...journalsWithin(spareJournals(), [], paths)];
}

function forEachRewrite(
  leftovers: readonly string[],
  notices: Notices,
  visit: (path: string, condition: Condition, journal: Journal) => void,
): void {
  for (const stem of new Set(leftovers.flatMap((path) => journalStemOf(path) ?? []))) {
    const journal = new Journal(stem);
    const diagnosis = guarded(notices, journal.copy, () => diagnose(journal));
    if (diagnosis) visit(diagnosis.path, diagnosis.condition, journal);
  }
}

/** Makes an error of each file that is torn, or may be. `leftovers` are paths of our temporary files, of any kind. */
export function reportTornFiles(leftovers: readonly string[], notices: Notices): void {
  forEachRewrite(leftovers, notices, (path, condition, journal) => {
    if (condition !== 'whole' && condition !== 'busy')
      notices.error({ path, message: complaintAbout(condition, journal) });
  });
}

/** A kill at any point leaves a state that the rewrite passed through, for the next run. */
function restoreFromCopy(path: string, journal: Journal, restage?: Restage): Notice {
  const old = wholeFileSource(journal.copy);
  const remarks = restage?.(path, old) ?? [];
  rewriteInPlace(targetOf(path), old, old, true);
  journal.remove();
  return { path, message: [`${TORN}, and is put back as it was before`, ...remarks].join('; ') };
}

/**
 * Puts back each file that is only torn; one that is edited too is an error, and keeps its copy.
 * Removes the leftovers that are of no more use.
 */
export function recoverTornFiles(leftovers: readonly string[], notices: Notices, restage?: Restage): Recovery {
  for (const path of leftovers) removeIfStray(path);
  const recovery: Recovery = { putBack: [], unsettled: [] };
  const leave = (path: string, message: string): void => {
    recovery.unsettled.push(path);
    notices.error({ path, message });
  };
  forEachRewrite(leftovers, notices, (path, condition, journal) => {
    try {
      if (condition === 'whole') journal.remove();
      else if (condition === 'torn') recovery.putBack.push(restoreFromCopy(path, journal, restage));
      else leave(path, complaintAbout(condition, journal));
    } catch (error) {
      leave(path, `${TORN}, and its old text, which is ${journal.placeOfCopy}, cannot be put back: ${causeOf(error)}`);
    }
  });
  return recovery;
}
