// A line's indentation, and how to measure it.

import { type Line, type Range, SPACE, skipBlanks, TAB } from '../../base/bytes.js';
import type { SourceWindow } from '../../source/source-window.js';

export interface Indentation extends Range {
  readonly tabs: number;
  readonly hasSpaceBeforeTab: boolean;
}

/** The indentation of a line that has both indentation and text. */
export function indentationOf({ text }: SourceWindow, line: Pick<Line, 'start' | 'end'>): Indentation | undefined {
  const { start } = line;
  const end = skipBlanks(text, start, line.end);
  if (end === start || end === line.end) return undefined;
  let tabs = 0;
  let hasSpaceBeforeTab = false;
  for (let at = start; at < end; at++) {
    if (text[at] !== TAB) continue;
    tabs++;
    hasSpaceBeforeTab ||= at > start && text[at - 1] === SPACE;
  }
  return { start, end, tabs, hasSpaceBeforeTab };
}

export function widthOf(text: Uint8Array, { start, end }: Range, tabWidth: number): number {
  let width = 0;
  for (let at = start; at < end; at++) width += text[at] === TAB ? tabWidth - (width % tabWidth) : 1;
  return width;
}

const STAR = 0x2a;

/** The ` *` that continues a block comment stands one column past the indentation. */
export const continuesComment = ({ text }: SourceWindow, { end }: Range): boolean =>
  text[end] === STAR && text[end - 1] === SPACE;
