// Nearly every file is plain: UTF-8 with LF endings, the last line included, and no BOM. For most settings the kernel
// alone can show that no rule could find anything in such a file, which then never reaches the rules at all.

import { LF } from '../base/bytes.js';
import type { Settings } from '../base/settings.js';
import { formatByMagic } from '../encoding/magic.js';
import { usesHouseStyle } from '../properties/index.js';
import { rulesFor } from '../rules/index.js';
import { inputBuffer, isInputUtf8, type LineQuery, Mark, picksInInput, surveyInput } from '../simd/index.js';

/** What sends a plain file on to the rules. */
export interface Screen {
  readonly marks: number;
  readonly queries: readonly LineQuery[];
}

/** Undefined where every file must go to the rules. */
export function screenOf(settings: Settings): Screen | undefined {
  const { charset = 'utf-8' } = settings;
  if (usesHouseStyle(settings) || (charset !== 'utf-8' && charset !== 'latin1')) return undefined;
  let marks = Mark.Nul | Mark.CarriageReturn | (charset === 'latin1' ? Mark.NonAscii : 0);
  const queries: LineQuery[] = [];
  for (const rule of rulesFor(settings)) {
    const sign = rule.signOfFault?.(settings);
    if (sign === undefined) return undefined;
    if (typeof sign === 'number') marks |= sign;
    else queries.unshift(sign);
  }
  return { marks, queries };
}

/** Whether the first bytes of `inputBuffer()`, a file's start or some later whole lines of it, pass. */
export function passesScreen(screen: Screen, length: number, isStart: boolean): boolean {
  const input = inputBuffer();
  if (length === 0 || input[length - 1] !== LF) return false;
  // Every BOM starts with a NUL or a byte from 0xEF on.
  if (isStart && (input[0] >= 0xef || formatByMagic(input) !== undefined)) return false;
  const marks = surveyInput(length);
  if (marks & screen.marks || (marks & Mark.NonAscii && !isInputUtf8(length))) return false;
  return screen.queries.length === 0 || !screen.queries.some((query) => picksInInput(length, query));
}
