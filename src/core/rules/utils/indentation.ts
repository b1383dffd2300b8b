// How to measure a line's indentation.

import { type Range, SPACE, TAB } from '../../base/bytes.js';
import type { SourceWindow } from '../../source/source-window.js';

export function widthOf(text: Uint8Array, { start, end }: Range, tabWidth: number): number {
  let width = 0;
  for (let at = start; at < end; at++) width += text[at] === TAB ? tabWidth - (width % tabWidth) : 1;
  return width;
}

const STAR = 0x2a;

/** The ` *` that continues a block comment stands one column past the indentation. */
export const continuesComment = ({ text }: SourceWindow, { end }: Range): boolean =>
  text[end] === STAR && text[end - 1] === SPACE;
