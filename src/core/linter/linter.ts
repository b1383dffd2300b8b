import { Buffer } from 'node:buffer';
import { joinBytes, type Range } from '../base/bytes.js';
import { findingCount, fixableCount, type LintResult } from '../base/findings.js';
import type { LintOptions } from '../base/lint-options.js';
import { whenDecoded } from '../base/settings.js';
import { Skip } from '../base/skip.js';
import { type Source, sourceOf } from '../base/source.js';
import { BINARY, profileOf, profileWithNuls } from '../encoding/profile.js';
import { RULE_IDS } from '../properties/index.js';
import { brokenRulesFor, RULES_FOR_NULS } from '../rules/broken/index.js';
import { rulesFor } from '../rules/index.js';
import type { Rule } from '../rules/rule.js';
import type { RuleMeta } from '../rules/rule-meta.js';
import { ContentFlags } from '../simd/index.js';
import { SourceFile } from '../source/source-file.js';
import { Pipeline, type Sink, unverified } from './pipeline.js';

/** What a fix came to. */
export interface FixResult {
  /** What `check` says of the fixed text. */
  readonly remaining: LintResult;
  /** The encoding that the text was converted from on a guess. */
  readonly guess?: string;
  /** Where the changed lines are in the fixed text. */
  readonly changedLines?: readonly Range[];
}

export interface FixedBytes extends FixResult {
  /** The input itself when nothing changed. */
  readonly output: Buffer;
}

/** A fix can alter what the file is taken for, as when a `#!` line moves to the top, and so call for another. */
const MAX_ROUNDS = 8;

/** Checks and fixes one text. `extraRules` run after the built-in ones. */
export class Linter {
  readonly options: LintOptions;

  constructor(
    options: LintOptions,
    private readonly extraRules: readonly Rule[] = [],
  ) {
    const { only, muted = [] } = options;
    // Muted and not dropped, since a fix must know that the endings around it will stay.
    const others = only && RULE_IDS.filter((id) => !only.includes(id));
    this.options = others ? { ...options, only: undefined, muted: [...muted, ...others] } : options;
  }

  /** Its fix cannot go in windows, however large the text. */
  get needsWholeText(): boolean {
    return this.options.changedLines !== undefined || this.extraRules.length > 0;
  }

  /** With a sink the pipeline fixes, and without one it checks. */
  pipelineFor(source: Source, sink?: Sink): Pipeline | Skip {
    const { options, extraRules } = this;
    const profile = profileOf(source, options.settings);
    const broken = brokenRulesFor(options.settings);
    const withNuls = broken.length > 0 ? profileWithNuls(source, profile) : undefined;
    if (withNuls) {
      const file = new SourceFile(source, withNuls, options, RULE_IDS);
      const forNuls = broken.filter((rule) => RULES_FOR_NULS.includes(rule));
      if (file.type.kind !== 'unknown') return new Pipeline(file, [], forNuls, sink);
    }
    if (profile instanceof Skip) return profile;
    const rules = extraRules.length > 0 ? [...rulesFor(options.settings), ...extraRules] : rulesFor(options.settings);
    if (profile.reading === undefined)
      return new Pipeline(new SourceFile(source, profile, options, RULE_IDS), rules, broken, sink);
    // A house style hands its window, which is decoded, to a linter with the file's options.
    const file = new SourceFile(source, profile, { ...options, settings: whenDecoded(options.settings) }, RULE_IDS);
    const mayRun = ({ rewritesContent }: RuleMeta): boolean => !(rewritesContent && profile.reading?.isOpaque);
    return new Pipeline(file, rules.filter(mayRun), broken.filter(mayRun), sink);
  }

  check(source: Source): LintResult | Skip {
    const pipeline = this.pipelineFor(source);
    if (pipeline instanceof Skip) return pipeline;
    const result = pipeline.run();
    return pipeline.file.profile.flags & ContentFlags.Nul && findingCount(result.counts) === 0 ? BINARY : result;
  }

  /** Fixes bytes in which `check` found `found`, and verifies the result: checked afresh, it has nothing left to fix. */
  fix(bytes: Buffer, found: LintResult): FixedBytes {
    let linter: Linter = this;
    let fixed: FixedBytes = { output: bytes, remaining: found };
    for (let round = 0; fixableCount(fixed.remaining.counts, this.options.unsafe) > 0; round++) {
      if (round === MAX_ROUNDS) throw unverified('it did not settle');
      const parts: Buffer[] = [];
      const pipeline = linter.pipelineFor(sourceOf(fixed.output), (part) => parts.push(Buffer.from(part)));
      if (pipeline instanceof Skip) break;
      const left = pipeline.run();
      const output = joinBytes(parts);
      const { changedLines } = pipeline;
      linter = new Linter({ ...this.options, changedLines }, this.extraRules);
      const checked = linter.check(sourceOf(output));
      const remaining = checked instanceof Skip ? left : checked;
      fixed = { output, remaining, guess: fixed.guess ?? pipeline.guess, changedLines };
    }
    return fixed;
  }

  checkAndFix(bytes: Buffer): (FixedBytes & { readonly found: LintResult }) | Skip {
    const found = this.check(sourceOf(bytes));
    return found instanceof Skip ? found : { ...this.fix(bytes, found), found };
  }
}
