/**
 * Many languages take a margin off each line of a heredoc or text block. A line of whitespace that lies wholly within
 * the margin is empty in the value, so trimming it changes nothing.
 */

import type { Found } from './found.js';
import { leadingBlanks } from './indentation.js';
import { isBlankLine, type Line, linesOf, skipBlanks } from './lines.js';

/** The text between a literal's delimiters. */
export interface Body {
  readonly text: string;
  /** The lines between those of the delimiters. */
  readonly lines: readonly string[];
  /** What follows the opener on its line. */
  readonly first: string;
  /** What precedes the closer on its line. */
  readonly last: string;
}

/** Returns the test for whitespace that the language drops, if it is all that a line of this body holds. */
export type Margin = (body: Body) => (blanks: string) => boolean;

export const holdsText = (line: string): boolean => skipBlanks(line, 0) < line.length;

/** The closer's indentation, or any first part of it. */
export const WITHIN_CLOSER: Margin =
  ({ last }: Body): ReturnType<Margin> =>
  (blanks: string): boolean =>
    last.startsWith(blanks);

/** As many blanks as precede the closer, be they tabs or spaces. */
export const AS_MANY_AS_CLOSER: Margin =
  ({ last }: Body): ReturnType<Margin> =>
  (blanks: string): boolean =>
    blanks.length <= last.length;

/** Exactly the closer's indentation, with which every line but an empty one must begin. */
export const SAME_AS_CLOSER: Margin = ({ lines, last }: Body): ReturnType<Margin> => {
  const isShared = lines.every((line: string): boolean => line === '' || line.startsWith(last));
  return (blanks: string): boolean => isShared && blanks === last;
};

/** Exactly the indentation of the first line that is not empty. If that line is blank, trimming would move the margin. */
export const SAME_AS_FIRST_LINE: Margin = ({ lines }: Body): ReturnType<Margin> => {
  const first = lines.find((line: string): boolean => line !== '') ?? '';
  const margin = holdsText(first) ? leadingBlanks(first, 0) : '';
  return (blanks: string): boolean => blanks === margin;
};

/** No margin in a body that `pattern` matches. */
export const unless =
  (pattern: RegExp, margin: Margin): Margin =>
  (body: Body): ReturnType<Margin> =>
    pattern.test(body.text) ? (): boolean => false : margin(body);

/** The least of `widthOf` over the lines. */
export const narrowest = (lines: readonly string[], widthOf: (line: string) => number): number =>
  lines.reduce((least: number, line: string): number => Math.min(least, widthOf(line)), Infinity);

/** GraphQL's: the fewest blanks before the text of any line but the first. */
export const FEWEST_BLANKS: Margin = ({ lines, last }: Body): ReturnType<Margin> => {
  const width = narrowest([...lines, last].filter(holdsText), (line: string): number => skipBlanks(line, 0));
  return (blanks: string): boolean => blanks.length <= width;
};

/**
 * Nix's: the fewest spaces before any other character. A tab or a CR is such a character, and versions differ on an escaped
 * space or line feed. The lines inside holes are counted too, which can only make the margin seem narrower.
 */
export const FEWEST_SPACES = unless(/\r|''\\[n\s]/, ({ first, lines, last }: Body): ReturnType<Margin> => {
  const spacesBeforeText = (line: string): number => (/[^ ]/.test(line) ? line.search(/[^ ]/) : Infinity);
  const width = narrowest([first, ...lines, last], spacesBeforeText);
  return (blanks: string): boolean => blanks.length <= width && !blanks.includes('\t');
});

const LINE_OF_BLANKS = /\n[ \t]+\r?\n/;

/** The blank lines that `margin` empties, in a body that begins on its opener's line and ends at its closer. */
function emptiedLines(text: string, margin: Margin): Line[] {
  if (!LINE_OF_BLANKS.test(text)) return [];
  const [first, ...lines] = linesOf(`${text}\n`);
  const last = lines.pop()?.text ?? '';
  const isDropped = margin({ text, lines: lines.map((line: Line): string => line.text), first: first.text, last });
  // Languages differ on whether a line that a backslash continues loses its margin.
  const isContinued = (index: number): boolean => (lines[index - 1] ?? first).text.endsWith('\\');
  return lines.filter(
    (line: Line, index: number): boolean =>
      line.text !== '' && isBlankLine(line) && !isContinued(index) && isDropped(line.text),
  );
}

/**
 * Lets the emptied lines of the body from `start` to `end` be trimmed. `own` holds the indexes of the literal's spans,
 * in order. Those of a string that is nested in it stay as they are.
 */
export function freeMargin(found: Found, own: readonly number[], start: number, end: number, margin: Margin): void {
  const lines = emptiedLines(found.text.slice(start, end), margin);
  if (lines.length === 0) return;
  let next = 0;
  for (const index of own) {
    const span = found.spans[index];
    found.spans[index] = { ...span, protection: { ...span.protection, trailing: undefined } };
    let from = span.start;
    for (; next < lines.length && start + lines[next].start < span.end; next++) {
      found.add(from, start + lines[next].start, span.protection);
      from = Math.max(from, start + lines[next].end);
    }
    found.add(from, span.end, span.protection);
  }
}
