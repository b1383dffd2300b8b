/** Decides whether reindenting keeps the block structure of a language whose indentation is syntax. */

import type { ScanOptions } from '../types.js';
import { skipBlanks } from './lines.js';

export type Indents = ReadonlyMap<number, string>;

export const INEXACT = 'the indentation is syntax and would not convert exactly';

/** A form feed starts the count anew, as in Python. */
export function widthOf(indent: string, tabWidth: number): number {
  let width = 0;
  for (let at = 0; at < indent.length; at++) {
    if (indent[at] === '\t') width += tabWidth - (width % tabWidth);
    else width = indent[at] === '\f' ? 0 : width + 1;
  }
  return width;
}

/** The spaces and tabs that open the line at `start`. */
export const leadingBlanks = (text: string, start: number): string => text.slice(start, skipBlanks(text, start));

/** Each line's depth of nesting; half a step marks a dedent to a width that no open block has. */
function nesting(indents: readonly string[], tabWidth: number): string {
  const open = [0];
  return indents
    .map((indent: string): number => {
      const width = widthOf(indent, tabWidth);
      const dedents = width < open[open.length - 1];
      while (width < open[open.length - 1]) open.pop();
      if (width === open[open.length - 1]) return open.length;
      open.push(width);
      return dedents ? open.length - 0.5 : open.length;
    })
    .join();
}

/**
 * The lines at `starts` must nest as before with tabs of 8 columns, and still nest that way with tabs of 1 if they did
 * so before, which is how Python tells consistent indentation. Under tab style each must be a whole number of tabs.
 */
export function convertsExactly(
  text: string,
  starts: readonly number[],
  indents: Indents,
  options: ScanOptions,
): boolean {
  const before: string[] = [];
  const after: string[] = [];
  for (const start of starts) {
    const indent = leadingBlanks(text, start);
    let end = start + indent.length;
    while (end < text.length && ' \t\f'.includes(text[end])) end++;
    const afterFormFeed = text.slice(start + indent.length, end);
    before.push(indent + afterFormFeed);
    after.push((indents.get(start) ?? indent) + afterFormFeed);
  }
  const { indentStyle, tabWidth } = options;
  const isFraction = (indent: string): boolean => !!tabWidth && widthOf(indent, tabWidth) % tabWidth > 0;
  if (indentStyle === 'tab' && after.some(isFraction)) return false;
  const blocks = nesting(before, 8);
  return nesting(after, 8) === blocks && (nesting(after, 1) === blocks || nesting(before, 1) !== blocks);
}

/** Each line's depth of nesting, or undefined if two indentations meet of which neither begins with the other. */
function nestingByPrefix(indents: readonly string[]): string | undefined {
  const open = [''];
  const depths: number[] = [];
  for (const indent of indents) {
    while (!indent.startsWith(open[open.length - 1])) if (!open.pop()?.startsWith(indent)) return undefined;
    if (indent !== open[open.length - 1]) open.push(indent);
    depths.push(open.length);
  }
  return depths.join();
}

/** For languages that compare indentation as text, and reject a tab where the line above has spaces. */
export function keepsPrefixes(text: string, starts: readonly number[], indents: Indents): boolean {
  const before = nestingByPrefix(starts.map((start: number): string => leadingBlanks(text, start)));
  const after = nestingByPrefix(
    starts.map((start: number): string => indents.get(start) ?? leadingBlanks(text, start)),
  );
  return before === undefined || before === after;
}

/** For languages that compare columns, with a tab stop every 8. */
export function keepsColumns(text: string, indents: Indents): boolean {
  for (const [start, indent] of indents) {
    if (widthOf(indent, 8) !== widthOf(leadingBlanks(text, start), 8)) return false;
  }
  return true;
}
