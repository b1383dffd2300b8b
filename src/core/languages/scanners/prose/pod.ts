/** Perl's POD, and the markup like it in which an indented paragraph is a code sample. */

import { Found } from '../../toolkit/found.js';
import { isBlank, isBlankLine, type Line, linesOf, matchAt } from '../../toolkit/lines.js';
import type { KindOptions, Protection, Syntax } from '../../types.js';

/** Formatters expand tabs to stops of 8, whatever the project's width is. */
const LAYOUT: Protection = { reason: 'the indentation of embedded documentation', indent: 'spared', needsTabs: true };
const PARAGRAPHS: Protection = { reason: 'between paragraphs of embedded documentation', blank: 'spared' };

export const POD_START = /(?<=^|\n)=[a-zA-Z]/g;
const POD_END = /\n=cut(?![a-zA-Z])[^\n]*/g;

/** Where the POD ends that begins at `start`. A `=cut` that begins it does not end it. */
export function podEnd(text: string, start: number): number {
  const end = matchAt(POD_END, text, start);
  return end ? end.index + end[0].length : text.length;
}

/** One blank line parts two paragraphs. Inside a code sample or a `=begin` region, all of them are printed. */
export function protectPod(found: Found, start: number, end: number): void {
  found.add(start, end, LAYOUT);
  let above: Line | undefined;
  let isVerbatim = false;
  let regions = 0;
  for (const line of linesOf(found.text, start, end)) {
    if (isBlankLine(line)) continue;
    if (above && above.next < line.start) {
      const wasVerbatim = isVerbatim;
      isVerbatim = isBlank(line.text.charCodeAt(0));
      const keepsAll = (wasVerbatim && isVerbatim) || regions > 0;
      found.add(above.next, keepsAll ? line.start : above.next + 1, PARAGRAPHS);
    }
    if (/^=begin\b/.test(line.text)) regions++;
    else if (/^=end\b/.test(line.text) && regions > 0) regions--;
    above = line;
  }
}

/** For text from `start` on that only a formatter reads. */
export function protectPodFrom(found: Found, start: number): void {
  const first = matchAt(POD_START, found.text, start);
  if (first) protectPod(found, first.index, found.text.length);
}

export function scanPod(text: string, options: KindOptions): Syntax {
  const found = new Found(text, options, 'comment');
  protectPodFrom(found, 0);
  return found;
}
