// Nearly every file is plain: UTF-8 with LF endings, the last line included, and no BOM. For most settings the kernel
// alone can show that no rule could find anything in such a file, which then never reaches the rules at all.

import { LF } from '../base/bytes.js';
import type { Settings } from '../base/settings.js';
import { formatByMagic } from '../encoding/magic.js';
import { usesHouseStyle } from '../properties/index.js';
import { rulesFor } from '../rules/index.js';
import type { LineTrigger } from '../rules/rule.js';
import { ContentFlags, contentFlagsOfInput, inputBuffer, isInputUtf8, picksInInput } from '../simd/index.js';

/** What sends a plain file on to the rules. */
export interface Prefilter {
  readonly flags: number;
  readonly queries: readonly LineTrigger[];
}

/** Undefined where every file must go to the rules. */
export function prefilterOf(settings: Settings): Prefilter | undefined {
  if (usesHouseStyle(settings)) return undefined;
  let flags = ContentFlags.Nul | ContentFlags.CarriageReturn;
  const queries: LineTrigger[] = [];
  for (const rule of rulesFor(settings)) {
    const trigger = rule.trigger(settings);
    if (trigger === 'anything') return undefined;
    if (typeof trigger === 'number') flags |= trigger;
    else if (trigger !== 'nothing') queries.unshift(...[trigger].flat());
  }
  return { flags, queries };
}

/** Whether the first bytes of `inputBuffer()`, a file's start or some later whole lines of it, pass. */
export function passesPrefilter(prefilter: Prefilter, length: number, isStart: boolean): boolean {
  const input = inputBuffer();
  if (length === 0 || input[length - 1] !== LF) return false;
  // Every BOM starts with a NUL or a byte from 0xEF on.
  if (isStart && (input[0] >= 0xef || formatByMagic(input) !== undefined)) return false;
  const flags = contentFlagsOfInput(length);
  if (flags & prefilter.flags || (flags & ContentFlags.NonAscii && !isInputUtf8(length))) return false;
  for (const query of prefilter.queries)
    if (!(query.unless && picksInInput(length, query.unless)) && picksInInput(length, query)) return false;
  return true;
}
