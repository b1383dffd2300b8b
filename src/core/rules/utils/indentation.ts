// What the rules for indentation share.

import { type Line, SPACE, skipBlanks, TAB } from '../../base/bytes.js';
import { type Settings, tabWidthOf } from '../../base/settings.js';
import { type Objection, stronger, unsafeBecause } from '../../source/protected-ranges.js';
import type { Page } from '../../source/source-window.js';
import type { Sheet } from '../rule-context.js';

export interface Indentation {
  readonly start: number;
  readonly end: number;
  readonly tabs: number;
  readonly hasSpaceBeforeTab: boolean;
}

/** The indentation of a line that has both indentation and text. */
export function indentationOf({ text }: Page, line: Line): Indentation | undefined {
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

const STAR = 0x2a;

/** The ` *` that continues a block comment stands one column past the indentation. */
export const continuesComment = ({ text }: Page, { end }: Indentation): boolean =>
  text[end] === STAR && text[end - 1] === SPACE;

export const roundsUp = (settings: Settings): boolean =>
  settings.indent_style === 'tab' && settings.indent_alignment === 'tabs';

/** The same width in the configured style, where the settings say how. */
export function restyled(page: Page, indentation: Indentation): string | undefined {
  const { text, settings } = page;
  const tabWidth = tabWidthOf(settings);
  if (tabWidth === undefined || settings.indent_style === undefined) return undefined;
  let width = 0;
  for (let at = indentation.start; at < indentation.end; at++) {
    width += text[at] === TAB ? tabWidth - (width % tabWidth) : 1;
  }
  if (settings.indent_style === 'space') return ' '.repeat(width);
  const leftover = width % tabWidth;
  const keepsLeftover =
    !roundsUp(settings) || leftover === 0 || (leftover === 1 && continuesComment(page, indentation));
  return '\t'.repeat((width - leftover) / tabWidth) + (keepsLeftover ? ' '.repeat(leftover) : '\t');
}

export interface Misindented {
  readonly indentation: Indentation;
  readonly message: string;
}

/** Reports the lines together, since a language whose indentation is syntax takes all of the changes or none. */
export function reportIndents(page: Page, sheet: Sheet, lines: readonly Misindented[]): void {
  if (lines.length === 0) return;
  const { guards, file } = page;
  const plans = lines
    .filter(({ indentation }) => sheet.covers(indentation.start))
    .map(({ indentation, message }) => ({
      indentation,
      message,
      text: restyled(page, indentation),
      objection: guards.against('indent', indentation.start),
    }));
  let refusal: Objection | undefined;
  if (guards.refusesIndents) {
    const indents = new Map<number, string>();
    for (const { indentation, text, objection } of plans) {
      const isMade = objection === undefined || (objection.guard === 'unsafe' && file.job.unsafe);
      if (text !== undefined && isMade) indents.set(indentation.start, text);
    }
    if (indents.size > 0) refusal = unsafeBecause(guards.refusesIndents(indents));
  }
  for (const { indentation, message, text, objection } of plans) {
    const { start, end } = indentation;
    const edits = text === undefined ? undefined : [{ start, end, text }];
    sheet.report({ at: start, end, message, edits, objection: stronger(objection, refusal) });
  }
}
