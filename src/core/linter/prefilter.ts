// Nearly every file is plain: UTF-8 with LF endings, the last line included, and no BOM. For most settings the kernel
// alone can show that no rule could find anything in such a file, which then never reaches the rules at all.

import { LF } from '../base/bytes.js';
import type { Settings } from '../base/settings.js';
import { formatByMagic } from '../encoding/magic.js';
import { typeByName } from '../languages/index.js';
import type { Language } from '../languages/types.js';
import { usesHouseStyle } from '../properties/index.js';
import { Clues } from '../rules/broken/clues.js';
import { brokenRulesFor, rulesForPlain } from '../rules/broken/index.js';
import { rulesFor } from '../rules/index.js';
import type { LineTrigger } from '../rules/rule.js';
import { ContentFlags, contentFlagsOfInput, inputBuffer, isInputUtf8, picksInInput } from '../simd/index.js';
import { detectionAt } from '../source/source-file.js';

const [HASH, BANG, LESS_THAN, X] = Array.from('#!<x', (char) => char.charCodeAt(0));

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
    this.type ??= this.typeOf(length);
    const asked = flags === 0 ? rulesForPlain(this.type) : rules;
    if (asked.length === 0) return false;
    const clues = new Clues(inputBuffer().subarray(0, length), flags, this.type, isWhole);
    for (const rule of asked) if (rule.suspects(clues) && rules.includes(rule)) return true;
    return false;
  }

  private typeOf(length: number): Language {
    const start = inputBuffer();
    const { path, settings } = this;
    const namesItsType = (start[0] === HASH && start[1] === BANG) || (start[0] === LESS_THAN && start[2] === X);
    const likely = namesItsType || settings.language ? undefined : typeByName(path);
    return likely ?? detectionAt(path, start.subarray(0, length), settings).language;
  }
}
