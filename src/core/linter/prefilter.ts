// Nearly every file is plain: UTF-8 with LF throughout or CRLF throughout, the last line included, and no BOM. For most
// settings the kernel alone can show that no rule could find anything in such a file, which then never reaches the rules.

import { CR, LF } from '../base/bytes.js';
import { LARGE_SIZE } from '../base/limits.js';
import { fileNameOf } from '../base/lint-options.js';
import type { FileSettings } from '../base/settings.js';
import { formatByMagic } from '../encoding/magic.js';
import type { TextStats } from '../git/text-stats.js';
import { meets, type Provenance, type Verdict, verdictOn } from '../git/verdict.js';
import { typeByName } from '../languages/index.js';
import type { Language } from '../languages/types.js';
import { usesHouseStyle } from '../properties/index.js';
import { Clues } from '../rules/broken/clues.js';
import { brokenRulesFor, rulesForPlain } from '../rules/broken/index.js';
import { failsWithCrlf, requiredLineEnding } from '../rules/broken/required-line-ending.js';
import { rulesFor } from '../rules/index.js';
import type { LineTrigger } from '../rules/rule.js';
import {
  ALL_FLAGS,
  ContentFlags,
  contentFlagsOfInput,
  crlfFlagsOfInput,
  FLAG_BITS,
  inputBuffer,
  isInputUtf8,
  picksInInput,
} from '../simd/index.js';
import { detectionAt } from '../source/source-file.js';

const [HASH, BANG, LESS_THAN, X] = Array.from('#!<x', (char) => char.charCodeAt(0));

const opensWithShebang = (): boolean => inputBuffer()[0] === HASH && inputBuffer()[1] === BANG;

/** What sends a plain file on to the style rules. */
export interface Prefilter {
  readonly flags: number;
  readonly queries: readonly LineTrigger[];
  /** Neither the settings nor git have anything to say of a file with LF. */
  readonly takesLf: boolean;
}

/** Undefined where every file must go to the rules. */
export function prefilterOf(settings: FileSettings): Prefilter | undefined {
  if (usesHouseStyle(settings) || brokenRulesFor(settings).some((rule) => rule.suspectsAll?.(settings)))
    return undefined;
  const { conversion, end_of_line } = settings;
  // Control characters may make git take the file for binary.
  let flags = ContentFlags.Nul | ContentFlags.CarriageReturn | (conversion ? ContentFlags.Control : 0);
  const queries: LineTrigger[] = [];
  for (const rule of rulesFor(settings)) {
    const trigger = rule.trigger(settings);
    if (trigger === 'anything') return undefined;
    if (typeof trigger === 'number') flags |= trigger;
    else if (trigger !== 'nothing') queries.unshift(...[trigger].flat());
  }
  return { flags, queries, takesLf: end_of_line !== 'crlf' && end_of_line !== 'cr' && conversion?.checkout !== 'crlf' };
}

/** Takes one file through the prefilter, from its start, as its whole lines come to lie in `inputBuffer()`. */
export class Screening {
  /** It is a script that the CRLF of this checkout breaks, which is no finding. */
  isBrokenHere = false;
  private type: Language | undefined;
  private size = 0;
  private lfWindows = 0;
  private crlfLines = 0;

  constructor(
    private readonly prefilter: Prefilter,
    private readonly path: string,
    private readonly settings: FileSettings,
    private readonly provenance: Provenance = {},
  ) {}

  /** Of the bytes that have passed. Lines with LF are not counted: `lf` only tells whether there are any. */
  get stats(): TextStats {
    return { size: this.size, lf: this.lfWindows, crlf: this.crlfLines, cr: 0, hasNul: false, looksBinary: false };
  }

  get verdict(): Verdict {
    return verdictOn(this.stats, this.settings, this.provenance);
  }

  /** It has LF throughout, and that is what the settings and git ask for. */
  get hasUsualEndings(): boolean {
    return this.crlfLines === 0 && this.prefilter.takesLf;
  }

  /** Whether the first `length` bytes pass. `isWhole`: they are all of the file. */
  passes(length: number, isWhole: boolean): boolean {
    const { prefilter } = this;
    const input = inputBuffer();
    const isStart = this.size === 0;
    if (length === 0 || input[length - 1] !== LF) return false;
    // Every BOM starts with a NUL or a byte from 0xEF on.
    if (isStart && (input[0] >= 0xef || formatByMagic(input) !== undefined)) return false;
    const found = input[length - 2] === CR ? crlfFlagsOfInput(length) : contentFlagsOfInput(length);
    const flags = found & ALL_FLAGS;
    if (flags & prefilter.flags || (flags & ContentFlags.NonAscii && !isInputUtf8(length))) return false;
    this.size += length;
    this.crlfLines += found >> FLAG_BITS;
    if (found === flags) this.lfWindows++;
    if (!this.hasUsualEndings && !this.hasRightEndings()) return false;
    if (isStart && this.crlfLines > 0 && this.mayNeedLf(length)) return false;
    for (const query of prefilter.queries) if (this.isTriggered(query, length, isWhole)) return false;
    return !this.mayBeBroken(length, flags, isWhole);
  }

  private isTriggered(query: LineTrigger, length: number, isWhole: boolean): boolean {
    if ((query.unless && picksInInput(length, query.unless)) || !picksInInput(length, query)) return false;
    if (query.exactly === undefined || !isWhole || length > LARGE_SIZE) return true;
    this.type ??= this.typeOf(length);
    if (this.type.isIndentedWithSpaces) return true;
    return (
      picksInInput(length, query.exactly) && (!query.needsNesting || this.detect(length).hasFreeIndentation === true)
    );
  }

  private hasRightEndings(): boolean {
    const { settings, stats } = this;
    return meets('auto', stats) && meets(this.verdict.ending ?? settings.end_of_line, stats);
  }

  /** For the start of a file with CRLF: whether `required_line_ending` must see it. */
  private mayNeedLf(length: number): boolean {
    const { path, settings } = this;
    if (!brokenRulesFor(settings).includes(requiredLineEnding)) return false;
    this.type ??= this.typeOf(length);
    if (!opensWithShebang() && this.type.needs?.ending === undefined) return false;
    if (!this.verdict.isCrlfHereOnly) return true;
    this.isBrokenHere = failsWithCrlf(fileNameOf(path), inputBuffer().subarray(0, length), this.type, settings);
    return false;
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
    const namesItsType = opensWithShebang() || (start[0] === LESS_THAN && start[2] === X);
    const likely = namesItsType || settings.language ? undefined : typeByName(path);
    return likely ?? this.detect(length);
  }

  private detect(length: number): Language {
    return detectionAt(this.path, inputBuffer().subarray(0, length), this.settings).language;
  }
}
