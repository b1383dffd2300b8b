// What the rules for blank lines share.

import { nextLineAt, skipBlanks } from '../../base/bytes.js';
import { Filter } from '../../simd/index.js';
import { type Objection, stronger, unsafeBecause } from '../../source/protected-ranges.js';
import type { Page } from '../../source/source-window.js';
import type { Sheet } from '../rule-context.js';

export interface BlankRun {
  readonly start: number;
  end: number;
  lines: number;
}

export function blankRunsOf(page: Page): BlankRun[] {
  const runs: BlankRun[] = [];
  page.lines({ filters: Filter.Blank }, ({ start, end, next }) => {
    if (skipBlanks(page.text, start, end) < end) return;
    const last = runs.at(-1);
    if (last?.end === start) {
      last.end = next;
      last.lines++;
    } else runs.push({ start, end: next, lines: 1 });
  });
  return runs;
}

/** Reports the lines of a run beyond its first `kept`. Lines that the rule does not cover stay, and others go. */
export function reportExcess(page: Page, sheet: Sheet, run: BlankRun, kept: number, message: string): void {
  const { text, separator } = page;
  const eachCovered = (visit: (start: number, end: number) => void): void => {
    for (let start = run.start, end = start; start < run.end; start = end) {
      end = nextLineAt(text, start, separator);
      if (sheet.covers(start)) visit(start, end);
    }
  };
  const isAtTop = run.start === 0 && kept === 0 && page.frame.carry.isFirst && page.file.isProtected;
  const wakesShebang = isAtTop && text.toString('latin1', run.end, run.end + 2) === '#!';
  const hazard = unsafeBecause(wakesShebang ? 'the #! line would take effect' : undefined);
  let toKeep = kept - run.lines;
  eachCovered(() => toKeep++);
  const stretches: { start: number; end: number; objection: Objection | undefined }[] = [];
  eachCovered((start, end) => {
    if (toKeep-- > 0) return;
    const objection = stronger(page.guards.against('blank', start), hazard);
    const last = stretches.at(-1);
    if (last?.end === start && last.objection?.guard === objection?.guard) last.end = end;
    else stretches.push({ start, end, objection });
  });
  for (const { start, end, objection } of stretches) {
    sheet.report({ at: start, end, message, edits: [{ start, end, text: '' }], objection });
  }
}
