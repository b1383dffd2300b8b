import { type Finding, findingCount, listedCount } from '../core/base/findings.js';
import type { FileResult } from '../runner/results.js';

export const count = (number: number, noun: string): string =>
  `${String(number).replace(/\B(?=(\d{3})+$)/g, ',')}${noun && ` ${noun}${number === 1 ? '' : 's'}`}`;

/** A finding's message for a person, with why `fix` leaves it. */
export const fullMessage = ({ message, reason }: Pick<Finding, 'message' | 'reason'>): string =>
  reason === undefined ? message : `${message} (unsafe to fix: ${reason})`;

/** The findings that are counted and not listed. */
export const unlistedIn = (file: FileResult): number => findingCount(file.counts) - listedCount(file.findings);

/** Writes items as the inside of a JSON array, one a line, without holding them all. */
export function listWriter(write: (text: string) => void): (json: string) => void {
  let separator = '\n';
  return (json): void => {
    write(separator + json);
    separator = ',\n';
  };
}
