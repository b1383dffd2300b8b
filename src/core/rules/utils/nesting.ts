// What a whole file of code or data shows of its own indentation.

import { CR, isBlank, nextLineAt } from '../../base/bytes.js';
import { contains, LineFilter } from '../../simd/index.js';
import { findIndents, type Indentation } from '../../simd/spans.js';
import type { SourceFile } from '../../source/source-file.js';
import type { SourceWindow } from '../../source/source-window.js';
import { BlockComments } from './block-comments.js';
import { continuesComment, widthOf } from './indentation.js';

/** A file's habits show in its beginning. */
const SAMPLE_SIZE = 128 * 1024;
/** A step is the file's own where this share of its lines keep to it. */
const CONSISTENCY = 0.8;
const HASH = 0x23;

/** Code or data whose indentation only shows its nesting, so that the whole of it can tell how it is indented. */
export const showsNesting = (file: SourceFile): boolean => file.language?.hasFreeIndentation === true;

/** Where the line's text ends, without the blanks and controls after it. */
function textEndOf({ text, separator }: SourceWindow, { end }: Indentation): number {
  let textEnd = nextLineAt(text, end, separator);
  while (textEnd > end && (text[textEnd - 1] <= CR || isBlank(text[textEnd - 1]))) textEnd--;
  return textEnd;
}

/** The lines whose indentation shows nesting: no blank ones, directives, or insides of comments and strings. */
function codeLinesOf(window: SourceWindow): Indentation[] {
  const { text, separator, protectedRanges, file, layout } = window;
  const comments = new BlockComments(text, separator, file.type.blockComment);
  const lines: Indentation[] = [];
  const sample = text.subarray(0, nextLineAt(text, SAMPLE_SIZE - 1, separator));
  findIndents({ ...layout, text: sample }, { filters: LineFilter.Every }, (line) => {
    const { start, end } = line;
    const isEmpty = text[end] <= CR && textEndOf(window, line) === end;
    const isAside = isEmpty || text[start] === HASH || continuesComment(window, line);
    if (!isAside && !comments.around(start) && !protectedRanges.against('indent', start)) lines.push(line);
  });
  return lines;
}

function opensLine({ text, separator }: SourceWindow, opening: string, reach: number = text.length): boolean {
  const part = reach < text.length ? text.subarray(0, reach) : text;
  const isFirst = text[0] === opening.charCodeAt(0) && text[opening.length - 1] === text[0];
  return isFirst || contains(part, String.fromCharCode(separator) + opening);
}

/** Whether any line but a comment's stands at a step narrower than `limit`, which is far cheaper than to measure them all. */
const hasNarrowLine = ({ text }: SourceWindow, limit: number): boolean =>
  new RegExp(`(?:^|[\\r\\n]) {2,${limit - 1}}[^ *\\r\\n]`).test(text.toString('latin1', 0, SAMPLE_SIZE + limit));

/** The step of a file that is indented with spaces alone, if it keeps to one that is narrower than `limit`. */
export function narrowStepOf(window: SourceWindow, limit: number): number | undefined {
  const { text, file } = window;
  if (!window.isWhole || !opensLine(window, '  ', SAMPLE_SIZE) || opensLine(window, '\t')) return undefined;
  if (!showsNesting(file) || !hasNarrowLine(window, limit)) return undefined;
  const widths = codeLinesOf(window)
    .filter(({ aligned }) => aligned < 0)
    .map((line) => widthOf(text, line, limit));
  const rises = new Map<number, number>();
  for (const [index, width] of widths.entries()) {
    const rise = width - (widths[index - 1] ?? 0);
    if (rise > 0) rises.set(rise, (rises.get(rise) ?? 0) + 1);
  }
  const [step] = [...rises].sort(([a, left], [b, right]) => right - left || b - a).at(0) ?? [];
  if (step === undefined || step < 2 || step >= limit || !widths.includes(step)) return undefined;
  const indented = widths.filter((width) => width > 0);
  return indented.filter((width) => width % step === 0).length >= indented.length * CONSISTENCY ? step : undefined;
}

type Pair = readonly [above: Indentation, below: Indentation];

const OPENS = /([{([:]|\b(do|then|else|begin))$/;
const CLOSES = /^([})\]]|<\/|(end|fi|done|esac)\b)/;
const ENDS_STATEMENT = /[;,})]$/;

/** How badly a tab of this width would nest the places where a file changes between tabs and spaces. */
function misfitOf(window: SourceWindow, pairs: readonly Pair[], tabWidth: number, level: number): number {
  const { text } = window;
  let misfit = 0;
  for (const [above, below] of pairs) {
    const rise = widthOf(text, below, tabWidth) - widthOf(text, above, tabWidth);
    const textEnd = textEndOf(window, above);
    const ending = text.toString('latin1', Math.max(above.end, textEnd - 8), textEnd);
    const opens = OPENS.test(ending);
    const closes = CLOSES.test(text.toString('latin1', below.end, Math.min(textEndOf(window, below), below.end + 8)));
    // A body that is not right of its brace is broken. A mere uneven step only tips the balance.
    if (opens === closes ? rise < 0 && !ENDS_STATEMENT.test(ending) : opens ? rise <= 0 : rise >= 0) misfit += 1;
    misfit += Math.abs(rise - (Number(opens) - Number(closes)) * level) / 1000;
  }
  return misfit;
}

/**
 * How wide a file's tabs must be for its nesting to hold, where that is not `level`. Editors of old wrote each eight
 * columns as a tab, whatever the level.
 */
export function tabWidthByNesting(window: SourceWindow, level: number): number | undefined {
  const lines = codeLinesOf(window);
  const pairs: Pair[] = [];
  for (let index = 1; index < lines.length; index++) {
    const [above, below] = [lines[index - 1], lines[index]];
    // Between two lines of tabs alone, every width nests alike.
    const hasSpaces = above.end - above.start > above.tabs || below.end - below.start > below.tabs;
    if (above.tabs !== below.tabs && hasSpaces) pairs.push([above, below]);
  }
  const misfits = [level, 8, 4, 2].map((width) => ({ width, misfit: misfitOf(window, pairs, width, level) }));
  const [best] = misfits.toSorted((left, right) => left.misfit - right.misfit);
  return Math.floor(best.misfit) < Math.floor(misfits[0].misfit) ? best.width : undefined;
}
