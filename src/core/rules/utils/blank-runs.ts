// What the rules for blank lines share.

import { nextLineAt, skipBlanks } from '../../base/bytes.js';
import { LineFilter } from '../../simd/index.js';
import { type Restriction, stronger, unsafeBecause } from '../../source/protected-ranges.js';
import type { SourceWindow } from '../../source/source-window.js';
import type { RuleContext } from '../rule-context.js';

export interface BlankRun {
  readonly start: number;
  end: number;
  lines: number;
}

export function blankRunsOf(window: SourceWindow): BlankRun[] {
  const runs: BlankRun[] = [];
  window.lines({ filters: LineFilter.Blank }, ({ start, end, next }) => {
    if (skipBlanks(window.text, start, end) < end) return;
    const last = runs.at(-1);
    if (last?.end === start) {
      last.end = next;
      last.lines++;
    } else runs.push({ start, end: next, lines: 1 });
  });
  return runs;
}

/** Reports the lines of a run beyond its first `kept`. Lines that the rule does not cover stay, and others go. */
export function reportExcess(
  window: SourceWindow,
  context: RuleContext,
  run: BlankRun,
  kept: number,
  message: string,
): void {
  const { text, separator } = window;
  const eachCovered = (visit: (start: number, end: number) => void): void => {
    for (let start = run.start, end = start; start < run.end; start = end) {
      end = nextLineAt(text, start, separator);
      if (context.covers(start)) visit(start, end);
    }
  };
  const isAtTop = run.start === 0 && kept === 0 && window.state.isFirst && window.file.isProtected;
  const wakesShebang = isAtTop && text.toString('latin1', run.end, run.end + 2) === '#!';
  const hazard = unsafeBecause(wakesShebang ? 'the #! line would take effect' : undefined);
  let toKeep = kept - run.lines;
  eachCovered(() => toKeep++);
  const stretches: { start: number; end: number; places: number; restriction: Restriction | undefined }[] = [];
  eachCovered((start, end) => {
    if (toKeep-- > 0) return;
    const restriction = stronger(window.protectedRanges.against('blank', start), hazard);
    const last = stretches.at(-1);
    if (last?.end === start && last.restriction?.level === restriction?.level) {
      last.end = end;
      last.places++;
    } else stretches.push({ start, end, places: 1, restriction });
  });
  for (const { start, end, places, restriction } of stretches) {
    context.report({ at: start, end, message, edits: [{ start, end, text: '' }], places, restriction });
  }
}
