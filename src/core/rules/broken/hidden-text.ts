import { lineStartAt, nextLineAt } from '../../base/bytes.js';
import { BOOLEAN } from '../../base/settings.js';
import { Oddity } from '../../simd/index.js';
import { unsafeBecause } from '../../source/protected-ranges.js';
import type { SourceWindow } from '../../source/source-window.js';
import { type Character, codeOf, eachNonAscii, textBefore } from '../utils/characters.js';
import type { BrokenRule, Fault } from './broken-rule.js';

declare module '../../base/settings.js' {
  interface Settings {
    readonly hidden_text?: boolean;
  }
}

const POP_EMBEDDING = 0x202c;
const POP_ISOLATE = 0x2069;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
/** The flag of a region: a few letters or digits after a black flag, and a tag that ends them. */
const REGION = /^[a-z\d]{3,7}\x7f$/;
const SHOWN_LENGTH = 40;
const MAY_BE_MEANT = unsafeBecause('the characters may be meant', 'invisible-character');

const isIsolate = (point: number): boolean => point >= 0x2066 && point < POP_ISOLATE;
const isOverride = (point: number): boolean => point === 0x202d || point === 0x202e;
const isBidi = (point: number): boolean =>
  (point >= 0x202a && point <= 0x202e) || (point >= 0x2066 && point <= POP_ISOLATE);
const isTag = (point: number): boolean => point >= 0xe0000 && point <= 0xe007f;
const isSelector = (point: number): boolean =>
  (point >= 0xfe00 && point <= 0xfe0f) || (point >= 0xe0100 && point <= 0xe01ef);

const removalOf = (start: number, end: number, message: string): Fault => ({
  start,
  end,
  message,
  edits: [{ start, end, text: '' }],
  restriction: MAY_BE_MEANT,
});

/** An override that opens in a comment or a string and reaches into code shows that code out of order. */
function reachesCode({ tokens }: SourceWindow, opener: Character, closer: Character): boolean {
  if (tokens.kindAt(opener.start) === 'text') return false;
  for (let at = opener.end; at < closer.start; at++) if (tokens.kindAt(at) === 'code') return true;
  return false;
}

/** A row of a chart of Unicode lists them in order. */
const isChart = (controls: readonly Character[]): boolean =>
  controls.length >= 4 && controls.every(({ point }, index) => point === controls[0].point + index);

/** `controls` are those of one line. */
function bidiFault(window: SourceWindow, controls: readonly Character[]): Fault | undefined {
  const { text, separator } = window;
  const { type } = window.file;
  const faultAt = ({ start, end, point }: Character, what: string): Fault => {
    const name = isOverride(point) ? 'override' : isIsolate(point) ? 'isolate' : 'embedding';
    const message = `a bidi ${name} (${codeOf(point)}) ${what}, so the line is shown in another order than it is read`;
    return removalOf(start, end, message);
  };
  const open: Character[] = [];
  let isolates = 0;
  for (const control of controls) {
    const { point } = control;
    const innermost = open.at(-1);
    if (point === POP_ISOLATE) {
      if (isolates > 0) open.length = open.findLastIndex((each) => isIsolate(each.point));
      isolates = Math.max(0, isolates - 1);
    } else if (point !== POP_EMBEDDING) {
      open.push(control);
      if (isIsolate(point)) isolates++;
    } else if (innermost && !isIsolate(innermost.point)) {
      open.pop();
      if (isOverride(innermost.point) && open.length === 0 && reachesCode(window, innermost, control))
        return faultAt(innermost, 'reaches into code');
    }
  }
  const isProse = type.isProse || type.kind !== undefined;
  if (open.length === 0 || (isProse && isChart(controls))) return undefined;
  // Writers of Arabic and Hebrew open a line with an embedding, which is closed by the line's end.
  const line = text.toString(
    'utf8',
    lineStartAt(text, open[0].start, separator),
    nextLineAt(text, open[0].start, separator),
  );
  const allowsEmbedding = isProse || RIGHT_TO_LEFT.test(line);
  const first = open.find(({ point }) => isOverride(point) || isIsolate(point) || !allowsEmbedding);
  return first && faultAt(first, 'is left open');
}

/** `run` holds tags, or variation selectors, with nothing between them. */
function runFault({ text }: SourceWindow, run: readonly Character[]): Fault | undefined {
  const [{ start, point }] = run;
  const { end } = run[run.length - 1];
  if (isSelector(point)) {
    // Editors and emoji pickers often double the two that choose between text and emoji.
    if (run.filter((each) => each.point !== 0xfe0e && each.point !== 0xfe0f).length < 2) return undefined;
    return removalOf(
      start,
      end,
      `${run.length} variation selectors in a row carry data that a program can read and a person cannot see`,
    );
  }
  const spelled = run.map((each) => String.fromCharCode(each.point - 0xe0000)).join('');
  if (run.length < 2 || (REGION.test(spelled) && textBefore(text, run[0]).endsWith('\u{1f3f4}'))) return undefined;
  const shown = spelled.slice(0, SHOWN_LENGTH).replace(/[^ -~]/g, '') + (spelled.length > SHOWN_LENGTH ? '...' : '');
  return removalOf(start, end, `tag characters spell "${shown}", which a program can read and a person cannot see`);
}

/** Sorts the characters that pass `isWanted` into groups, each going on while `continues`. */
function groupsOf(
  window: SourceWindow,
  isWanted: (point: number) => boolean,
  continues: (last: Character, next: Character) => boolean,
): Character[][] {
  const groups: Character[][] = [];
  eachNonAscii(window, (character) => {
    if (!isWanted(character.point)) return;
    const group = groups.at(-1);
    if (group && continues(group[group.length - 1], character)) group.push(character);
    else groups.push([character]);
  });
  return groups;
}

function find(window: SourceWindow): Fault[] {
  const { text, separator } = window;
  const lines = groupsOf(window, isBidi, (last, next) => !text.subarray(last.end, next.start).includes(separator));
  const runs = [isTag, isSelector].flatMap((isWanted) =>
    groupsOf(window, isWanted, (last, next) => last.end === next.start),
  );
  const found = runs.flatMap((run) => runFault(window, run) ?? []);
  return found
    .concat(lines.flatMap((controls) => bidiFault(window, controls) ?? []))
    .sort((left, right) => left.start - right.start);
}

export const hiddenText: BrokenRule = {
  id: 'hidden_text',
  summary: 'No text that a program reads and a reviewer cannot see',
  words: BOOLEAN,
  isOnByDefault: true,
  failure: {
    breaks:
      'A bidi control that is left open shows a line in another order than the compiler reads it. Tag characters and runs of variation selectors show nothing, and can carry code, or orders for a language model.',
    mend: 'Find out who added the characters, and why. fix --unsafe deletes them.',
  },
  example: { settings: { hidden_text: true }, before: 'a\u202eb\n', after: 'ab\n' },
  editsMidLine: true,
  rewritesContent: true,
  sharedWith: ['no_invisible_characters'],
  suspects: ({ oddities }): boolean => (oddities & Oddity.Hidden) !== 0,
  find,
};
