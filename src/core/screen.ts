// Nearly every file is plain: UTF-8 with LF endings, the last line included, and no BOM. For most settings one look by
// the kernel shows that no rule could find anything in such a file, which then never reaches the rules at all.

import { LF } from './bytes.js';
import { encodingByBom } from './encoding/bom.js';
import { formatByMagic } from './encoding/magic.js';
import { usesHouseStyle } from './properties.js';
import { rulesFor } from './rules/index.js';
import { inputBuffer, isInputUtf8, Mark, surveyInput } from './scan/index.js';
import type { Settings } from './settings.js';

/** The `Mark`s that send a file on to the rules. Undefined where every file must go there. */
export function screenOf(settings: Settings): number | undefined {
  const { charset = 'utf-8' } = settings;
  if (usesHouseStyle(settings) || (charset !== 'utf-8' && charset !== 'latin1')) return undefined;
  let screen = Mark.Nul | Mark.CarriageReturn | (charset === 'latin1' ? Mark.NonAscii : 0);
  for (const rule of rulesFor(settings)) {
    const marks = rule.marksOfFault?.(settings);
    if (marks === undefined) return undefined;
    screen |= marks;
  }
  return screen;
}

/** Whether the first bytes of `inputBuffer()`, a file's start or some later whole lines of it, pass. */
export function passesScreen(screen: number, length: number, isStart: boolean): boolean {
  const input = inputBuffer();
  if (length === 0 || input[length - 1] !== LF) return false;
  if (isStart && (encodingByBom(input) !== undefined || formatByMagic(input) !== undefined)) return false;
  const marks = surveyInput(length);
  return (marks & screen) === 0 && ((marks & Mark.NonAscii) === 0 || isInputUtf8(length));
}
