import { type Range, rangeAt, searchable } from '../../base/bytes.js';
import { BOOLEAN } from '../../base/settings.js';
import { ContentFlags } from '../../simd/index.js';
import type { SourceWindow } from '../../source/source-window.js';
import type { BrokenRule, Fault } from './broken-rule.js';

declare module '../../base/settings.js' {
  interface Settings {
    readonly conflict_markers?: boolean | 'any';
  }
}

const MARKER = /(?<![^\r\n])(?:(<{7,}|>{7,})(?: [^\r\n]*)?|(={7,})[ \t]*)(?![^\r\n])/g;
const GIT_MARKER_SIZE = 7;
const MESSAGE = 'a merge conflict is left unresolved, so its markers and both sides are read as part of the file';
const EXAMPLE = '<<<<<<< ours\na\n=======\nb\n>>>>>>> theirs\n';

const FENCE = /^(?:```.*|~~~.*|-{4}|\.{4})$/gm;

/** A file of no known type may be a document in any markup, whose examples lie between fences. */
function fencedIn(text: string): Range[] {
  const fences = Array.from(text.matchAll(FENCE), ({ index }) => index);
  return fences.flatMap((end, index) => (index % 2 === 1 ? { start: fences[index - 1], end } : []));
}

/** The literals that span lines, and the examples in prose. */
function valuesOf({ scan, file }: SourceWindow, text: string): Range[] {
  const spans = file.unscannable ? [] : scan.syntax.spans;
  const values = spans.filter(({ protection }) => protection.blank === 'spared' && !protection.isOwnText);
  return searchable([...values, ...(file.type.kind ? fencedIn(text) : [])]);
}

/** A row of `=` alone may as well underline a heading. */
function* eachMarker({ text }: SourceWindow): Generator<Fault> {
  for (const { 0: line, 1: arrows, index } of text.toString('latin1').matchAll(MARKER))
    if (arrows?.length === GIT_MARKER_SIZE && line !== arrows)
      yield { start: index, end: index + line.length, message: 'a marker of a merge conflict is left in the file' };
}

function* wholeConflicts(window: SourceWindow): Generator<Fault> {
  const text = window.text.toString('latin1');
  let values: Range[] | undefined;
  let opener: { start: number; end: number; size: number; isDivided: boolean } | undefined;
  for (const { 0: line, 1: arrows, 2: divider, index } of text.matchAll(MARKER)) {
    if (arrows?.[0] === '<') opener = { start: index, end: index + line.length, size: arrows.length, isDivided: false };
    else if (opener === undefined || (arrows ?? divider).length !== opener.size) continue;
    else if (divider) opener.isDivided = true;
    else {
      const { start, end, isDivided } = opener;
      opener = undefined;
      values ??= valuesOf(window, text);
      if (isDivided && !rangeAt(values, start)) yield { start, end, message: MESSAGE };
    }
  }
}

export const conflictMarkers: BrokenRule = {
  id: 'conflict_markers',
  summary: 'No unresolved merge conflict',
  words: [...BOOLEAN, 'any'],
  isOnByDefault: true,
  failure: {
    breaks:
      'A merge was committed before its conflict was resolved. Code no longer parses, and a document or a config holds both sides.',
    mend: 'Keep the lines that are right and delete the three markers. There is no fix, since only the author knows which side that is.',
  },
  example: { settings: { conflict_markers: true }, before: EXAMPLE, after: EXAMPLE },
  suspects: (clues): boolean => clues.has(ContentFlags.ConflictMarker),
  suspectsAll: ({ conflict_markers }): boolean => conflict_markers === 'any',
  find: (window): Iterable<Fault> => (window.settings.conflict_markers === 'any' ? eachMarker : wholeConflicts)(window),
};
