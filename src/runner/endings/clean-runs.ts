// In a checkout with CRLF nearly every file is clean and has notes. An object for each would be slow to send between
// threads, so files whose notes differ only in their counts travel together.

import type { Clean } from '../outcome.js';
import { concernTheFile, type EndingNotes } from './notes.js';

export interface CleanRun {
  readonly notes: EndingNotes;
  readonly paths: string[];
  /** For each path its size, and then how many CRLFs it has. */
  readonly counts: number[];
}

const areAlike = (left: EndingNotes, right: EndingNotes): boolean =>
  left.conversion === right.conversion &&
  left.isUnenforced === right.isUnenforced &&
  left.isBrokenHere === right.isBrokenHere &&
  left.stats.lf === right.stats.lf &&
  left.stats.cr === right.stats.cr &&
  left.stats.looksBinary === right.stats.looksBinary;

/** Whether a clean file's notes add anything to those of `runs`. */
export const isNews = (notes: EndingNotes, runs: readonly CleanRun[]): boolean =>
  concernTheFile(notes) || !runs.some((run) => !concernTheFile(run.notes) && run.notes.conversion === notes.conversion);

export function addToRuns(runs: CleanRun[], path: string, notes: EndingNotes): void {
  let run = runs.at(-1);
  if (run === undefined || !areAlike(run.notes, notes)) {
    run = { notes, paths: [], counts: [] };
    runs.push(run);
  }
  run.paths.push(path);
  run.counts.push(notes.stats.size, notes.stats.crlf);
}

export function outcomesOf({ notes, paths, counts }: CleanRun): Clean[] {
  const { conversion, isUnenforced, isBrokenHere, restsOnBlob } = notes;
  const { lf, cr, hasNul, looksBinary } = notes.stats;
  // Spelled out, since spreading would take several times as long.
  return paths.map((path, at) => {
    const stats = { size: counts[2 * at], lf, crlf: counts[2 * at + 1], cr, hasNul, looksBinary };
    return { kind: 'clean', path, endings: { conversion, stats, isUnenforced, isBrokenHere, restsOnBlob } };
  });
}
