// House styles: opt-in rules that judge a file as a whole. Nothing here is evaluated unless one of their properties
// is on. The whitespace rules have the last word on a house rule's result, so the two never fight.

import path from 'node:path';
import { byPosition, CLEAN, type Finding, type Position, type Verdict } from '../core/base/findings.js';
import { type Job, sourceOf } from '../core/base/lint-options.js';
import type { Settings } from '../core/base/settings.js';
import { checkSource, fixBytes, type Judgement, type Repair, repair } from '../core/linter/linter.js';
import { unverified } from '../core/linter/pipeline.js';
import { factsOf } from '../core/source/source-file.js';
import { Document } from './as-rule.js';
import type { HouseContext, HouseStyle, WholeFileRule } from './types.js';

const styleguide = (): typeof import('./styleguide/index.js') => require('./styleguide/index.js');
const jbeam = (): typeof import('./jbeam/index.js') => require('./jbeam/index.js');

const MAX_ROUNDS = 12;

function firstDifference(before: string, after: string): Position {
  let at = 0;
  while (at < before.length && before[at] === after[at]) at++;
  const lines = before.slice(0, at).split('\n');
  return { line: lines.length, column: [...lines[lines.length - 1]].length + 1 };
}

function settled(bytes: Buffer, job: Job): Buffer {
  const fixed = fixBytes(bytes, job);
  return typeof fixed === 'string' ? bytes : fixed.output;
}

interface Outcome {
  readonly finding: Finding;
  /** The file after this rule's fix. */
  readonly fixed?: Buffer;
}

function outcomesOf(bytes: Buffer, job: Job, rules: readonly WholeFileRule[]): Outcome[] {
  const file = factsOf(sourceOf(bytes), job);
  if (typeof file === 'string' || file.claimant !== undefined) return [];
  const document = new Document(file);
  let withoutRules: Buffer | undefined;
  return rules.flatMap((rule): Outcome[] => {
    const verdict = file.isOff(rule.id)
      ? undefined
      : rule.judge({ path: path.resolve(job.path ?? ''), text: document.text });
    if (verdict === undefined) return [];
    const isLossless = !file.profile.wide || file.profile.firstInvalid < 0;
    const fixed = verdict.text === undefined || !isLossless ? undefined : document.encode(verdict.text);
    if (fixed) {
      withoutRules ??= settled(bytes, job);
      if (settled(fixed, job).equals(withoutRules)) return [];
    }
    const position = verdict.position ?? firstDifference(document.text, verdict.text ?? '');
    const isFixed = fixed !== undefined && file.isFixable(rule.id);
    const finding: Finding = { ...position, rule: rule.id, message: verdict.message, fix: isFixed ? 'safe' : 'none' };
    return [{ finding, fixed: isFixed ? fixed : undefined }];
  });
}

function withOutcomes(verdict: Verdict, outcomes: readonly Outcome[]): Verdict {
  const counts = { ...verdict.counts };
  for (const { finding } of outcomes) counts[finding.fix]++;
  const findings = [...verdict.findings, ...outcomes.map(({ finding }) => finding)].sort(byPosition);
  return { ...verdict, findings, counts };
}

/** Applies the first rule that has a fix and starts again, as the core does, until checking afresh finds no fix. */
function repairWhole(bytes: Buffer, firstJob: Job, rules: readonly WholeFileRule[]): Repair {
  let job = firstJob;
  let output = bytes;
  let guess: string | undefined;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const verdict = checkSource(sourceOf(output), job);
    const plain = repair(output, typeof verdict === 'string' ? CLEAN : verdict, job);
    const outcomes = outcomesOf(plain.output, job, rules);
    const next = outcomes.find(({ fixed }) => fixed)?.fixed;
    guess ??= plain.guess;
    if (next === undefined) return { output: plain.output, remaining: withOutcomes(plain.remaining, outcomes), guess };
    output = next;
    // The changed lines have been fixed, and their numbers no longer hold.
    job = { ...job, changedLines: job.changedLines && [] };
  }
  throw unverified('the house style did not settle');
}

/** One run's house styles. */
export class HouseStyles {
  private styleguide: HouseStyle | undefined;
  private jbeam: HouseStyle | undefined;

  constructor(private readonly context: HouseContext) {}

  /** The rules that concern a file, or why a style keeps every rule away from it. */
  rulesFor(file: string, settings: Settings): WholeFileRule[] | string {
    const native = path.resolve(file);
    const rules: WholeFileRule[] = [];
    for (const style of this.stylesFor(settings)) {
      const exclusion = style.excludes?.(native);
      if (exclusion !== undefined) return exclusion;
      rules.push(...style.rules.filter((rule) => settings[rule.id] && rule.appliesTo(native)));
    }
    return rules;
  }

  /** Adds the rules' findings and fixes to what the whitespace rules say of the same bytes. */
  extend({ verdict, job }: Judgement, bytes: Buffer, rules: readonly WholeFileRule[]): Judgement {
    return {
      verdict: withOutcomes(verdict, outcomesOf(bytes, job, rules)),
      job,
      repair: (judged): Repair => repairWhole(judged, job, rules),
    };
  }

  private *stylesFor(settings: Settings): Generator<HouseStyle> {
    if (settings.license_header || settings.include_guard || settings.include_order) {
      this.styleguide ??= styleguide().createStyleguide(this.context);
      yield this.styleguide;
    }
    if (settings.jbeam_format || settings.jbeam_sort_nodes) {
      this.jbeam ??= jbeam().createJbeam();
      yield this.jbeam;
    }
  }
}
