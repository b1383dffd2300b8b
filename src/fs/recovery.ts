// Clears up after rewrites in place that were cut short. Nothing may tidy a torn file, or the damage would look meant.

import type { Notice, Notices } from '../core/base/notices.js';
import { attempt, guarded } from './errors.js';
import { wholeFileSource } from './file-source.js';
import { rewriteInPlace } from './in-place.js';
import { Journal } from './journal.js';
import { isWithinAny } from './paths.js';
import { realDirectory } from './project.js';
import { targetOf } from './replace.js';
import { journalStemOf, removeIfStray } from './temporary.js';
import { type Diagnosis, diagnose } from './torn.js';

export interface Recovery {
  /** A word for the user on each file that holds its old text again. */
  readonly putBack: Notice[];
  /** The files that may still be torn. */
  readonly unsettled: string[];
}

const TORN = 'was torn by an interrupted write';

function complaintAbout({ condition }: Diagnosis, { placeOfCopy: place }: Journal): string {
  if (condition === 'busy') return 'is being rewritten by another trimline run, so it is left alone';
  if (condition === 'torn') return `${TORN}: trimline fix or undo puts its old text back, which is ${place}`;
  return (
    `${condition === 'gone' ? 'is gone' : 'has been edited'} since an interrupted write, which may have torn it. ` +
    `Its text from before is ${place}: keep what you need of both, then delete that copy`
  );
}

/** Of the spare directory's files, which all projects share, those that are about a file in one of the places. */
export function journalsWithin(spare: readonly string[], places: readonly string[]): string[] {
  const roots = new Set([...places, ...places.map(realDirectory)]);
  return spare.filter((path) => {
    const entry = attempt(() => new Journal(journalStemOf(path) ?? path).read());
    return entry !== undefined && isWithinAny(entry.path, roots);
  });
}

function forEachRewrite(
  leftovers: readonly string[],
  notices: Notices,
  visit: (diagnosis: Diagnosis, journal: Journal) => void,
): void {
  for (const stem of new Set(leftovers.flatMap((path) => journalStemOf(path) ?? []))) {
    const journal = new Journal(stem);
    const diagnosis = guarded(notices, journal.copy, () => diagnose(journal));
    if (diagnosis) guarded(notices, diagnosis.path, () => visit(diagnosis, journal));
  }
}

/** Makes an error of each file that is torn, or may be. `leftovers` are paths of our temporary files, of any kind. */
export function reportTornFiles(leftovers: readonly string[], notices: Notices): void {
  forEachRewrite(leftovers, notices, (diagnosis, journal) => {
    if (diagnosis.condition !== 'whole' && diagnosis.condition !== 'busy')
      notices.error({ path: diagnosis.path, message: complaintAbout(diagnosis, journal) });
  });
}

/**
 * Puts back each file that is only torn; one that is edited too is an error, and keeps its copy.
 * Removes the leftovers that are of no more use.
 */
export function recoverTornFiles(leftovers: readonly string[], notices: Notices): Recovery {
  for (const path of leftovers) removeIfStray(path);
  const putBack: Notice[] = [];
  const unsettled: string[] = [];
  forEachRewrite(leftovers, notices, (diagnosis, journal) => {
    const { path, condition } = diagnosis;
    if (condition === 'whole') return journal.remove();
    unsettled.push(path);
    if (condition !== 'torn') return notices.error({ path, message: complaintAbout(diagnosis, journal) });
    // A kill at this point leaves a mixture of the same two texts, for the next run.
    const old = wholeFileSource(journal.copy);
    rewriteInPlace(targetOf(path), old, old, true);
    journal.remove();
    unsettled.pop();
    putBack.push({ path, message: `${TORN}, and is put back as it was before` });
  });
  return { putBack, unsettled };
}
