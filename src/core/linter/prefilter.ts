// Nearly every file is plain: UTF-8 with LF endings, the last line included, and no BOM. For most settings the kernel
// alone can show that no rule could find anything in such a file, which then never reaches the rules at all.

import { LF } from '../base/bytes.js';
import type { Settings } from '../base/settings.js';
import { formatByMagic } from '../encoding/magic.js';
import type { Language } from '../languages/types.js';
import { usesHouseStyle } from '../properties/index.js';
import { Clues } from '../rules/broken/clues.js';
import { brokenRulesFor } from '../rules/broken/index.js';
import { rulesFor } from '../rules/index.js';
import type { LineTrigger } from '../rules/rule.js';
import { ContentFlags, contentFlagsOfInput, inputBuffer, isInputUtf8, picksInInput } from '../simd/index.js';
import { detectionAt } from '../source/source-file.js';

/** What sends a plain file on to the style rules. */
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

/** Takes one file through the prefilter, from its start, as its whole lines come to lie in `inputBuffer()`. */
export class Screening {
  private isStart = true;
  private type: Language | undefined;

  constructor(
    private readonly prefilter: Prefilter,
    private readonly path: string,
    private readonly settings: Settings,
  ) {}

  /** Whether the first `length` bytes pass. `isWhole`: they are all of the file. */
  passes(length: number, isWhole: boolean): boolean {
    const { prefilter, isStart } = this;
    const input = inputBuffer();
    this.isStart = false;
    if (length === 0 || input[length - 1] !== LF) return false;
    // Every BOM starts with a NUL or a byte from 0xEF on.
    if (isStart && (input[0] >= 0xef || formatByMagic(input) !== undefined)) return false;
    const flags = contentFlagsOfInput(length);
    if (flags & prefilter.flags || (flags & ContentFlags.NonAscii && !isInputUtf8(length))) return false;
    for (const query of prefilter.queries)
      if (!(query.unless && picksInInput(length, query.unless)) && picksInInput(length, query)) return false;
    return !this.mayBeBroken(length, flags, isWhole);
  }

  private mayBeBroken(length: number, flags: number, isWhole: boolean): boolean {
    const rules = brokenRulesFor(this.settings);
    if (rules.length === 0) return false;
    const text = inputBuffer().subarray(0, length);
    this.type ??= detectionAt(this.path, text, this.settings).language;
    const clues = new Clues(text, flags, this.type, isWhole);
    return rules.some((rule) => rule.suspects(clues));
  }
}
