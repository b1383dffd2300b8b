import { LF, lineStartAt, nextLineAt, type Range } from '../../base/bytes.js';
import { BOOLEAN } from '../../base/settings.js';
import type { Continuation } from '../../languages/needs.js';
import { ContentFlags, contains, type FilterQuery, hasPaddedTerminator, LineFilter } from '../../simd/index.js';
import { findTrailingBlanks } from '../../simd/spans.js';
import { unsafeBecause } from '../../source/protected-ranges.js';
import type { SourceWindow } from '../../source/source-window.js';
import type { BrokenRule, Fault } from './broken-rule.js';
import type { Clues } from './clues.js';
import { faultOf, syntaxFaults } from './syntax-faults.js';

declare module '../../base/settings.js' {
  interface Settings {
    readonly broken_continuation?: boolean;
  }
}

/** Where a line ends in one escaped space on purpose: it is an argument of `tr`, a delimiter, a value or a drawing. */
const ESCAPED_SPACE = /(?:\btr\s[^|;&]*|\s-[dF] |\s[:+?]?=\s*|^\s*@?echo\b.*|[^\s&|]). $/i;
const LINE_REACH = 200;
const TRAILING_BLANK: FilterQuery = { filters: LineFilter.TrailingBlank };
const GOES_ON = /^\s*(?:--?\w|&&|\|)/;

const indentOf = (line: string): number => line.replaceAll('\t', '        ').search(/[^ ]|$/);

/** Whether the lines around one that ends in an escaped blank show that it was to go on. */
function wasToGoOn({ text, separator }: SourceWindow, { start, end }: Range, marker: string): boolean {
  const next = nextLineAt(text, end, separator);
  const line = text.toString('latin1', start, end);
  const above = text.toString('latin1', lineStartAt(text, Math.max(0, start - 1), separator), start).trimEnd();
  const below = text.toString('latin1', next, nextLineAt(text, next, separator)).trimEnd();
  const isMeant = ESCAPED_SPACE.test(line.slice(-LINE_REACH));
  if (below === '') return !isMeant && above.endsWith(marker);
  return !isMeant || above.endsWith(marker) || indentOf(below) > indentOf(line) || GOES_ON.test(below);
}

function cutLines(window: SourceWindow, continuation: Continuation): Fault[] {
  const { marker, fails, escapesSpace, ignoresQuotes, harmlessIn } = continuation;
  const { text, separator } = window;
  const message = `blanks after ${marker} keep it from continuing the line, so ${fails}`;
  const restriction = unsafeBecause('it joins the line to the next');
  const faults: Fault[] = [];
  findTrailingBlanks(window.layout, (start, end) => {
    let markers = 0;
    while (text[start - markers - 1] === marker.charCodeAt(0)) markers++;
    if (markers % 2 === 0) return;
    const kind = window.tokens.kindAt(start - 1);
    if (ignoresQuotes ? kind === 'comment' : kind !== 'code') return;
    const line = { start: lineStartAt(text, start, separator), end };
    if (harmlessIn?.test(text.toString('latin1', Math.max(line.start, end - LINE_REACH), end))) return;
    if (escapesSpace && !wasToGoOn(window, line, marker)) return;
    faults.push({ start, end, message, edits: [{ start, end, text: '' }], restriction });
  });
  return faults;
}

function find(window: SourceWindow): Fault[] {
  const { continuation, heredocs } = window.file.type.needs ?? {};
  const terminators = heredocs ? syntaxFaults(window, 'terminator') : [];
  return terminators
    .map((fault) => faultOf(fault, 'the lines below become code'))
    .concat(continuation ? cutLines(window, continuation) : [])
    .sort((left, right) => left.start - right.start);
}

function mayHaveCutLine(clues: Clues): boolean {
  const marker = clues.needs.continuation?.marker;
  const mayEndInBlank =
    clues.has(ContentFlags.BlankBeforeLf | ContentFlags.CarriageReturn) || clues.text[clues.text.length - 1] !== LF;
  return (
    marker !== undefined && mayEndInBlank && clues.someLine(TRAILING_BLANK, (line) => line.trimEnd().endsWith(marker))
  );
}

function mayHavePaddedTerminator({ needs: { heredocs }, text, isWhole }: Clues): boolean {
  if (heredocs === 'powershell') return [' "@', " '@", '\t"@', "\t'@"].some((closer) => contains(text, closer));
  return heredocs !== undefined && (!isWhole || hasPaddedTerminator(text, heredocs === 'ruby'));
}

export const brokenContinuation: BrokenRule = {
  id: 'broken_continuation',
  summary: 'No blanks that cut a continued line, or keep a heredoc open',
  words: BOOLEAN,
  isOnByDefault: true,
  failure: {
    breaks:
      'A backslash, backtick or ^ continues a line only as its last character. With a blank after it the command ends early, and the next line runs by itself. A heredoc whose closing word has blanks beside it swallows the code below.',
    mend: 'Delete the blanks, or run fix --unsafe. Where an escaped space is meant, put it in quotes.',
  },
  example: {
    settings: { broken_continuation: true, language: 'shell' },
    before: 'cp a \\ \n  b\n',
    after: 'cp a \\\n  b\n',
  },
  editsMidLine: true,
  sharedWith: ['trim_trailing_whitespace'],
  suspectsPlain: ({ needs }): boolean => needs?.heredocs !== undefined,
  suspects: (clues): boolean => mayHaveCutLine(clues) || mayHavePaddedTerminator(clues),
  find,
};
