import {
  addCounts,
  byPosition,
  CLEAN,
  type Counts,
  FINDING_FIELDS,
  type Finding,
  type FindingKind,
  type FixKind,
  findingsOf,
  type LintResult,
  listedCount,
  noCounts,
  type PackedFindings,
  type Spared,
} from '../base/findings.js';
import { LISTED_FINDINGS } from '../base/limits.js';
import type { RuleId } from '../base/settings.js';
import type { RuleContext } from '../rules/rule-context.js';

const FIX_ORDER: readonly FixKind[] = ['safe', 'unsafe', 'none'];

/** Merges two lists that are each in order. */
export function mergeFindings(left: PackedFindings, right: PackedFindings): PackedFindings {
  const [first, second] = [left.numbers, right.numbers];
  if (first.length === 0 || second.length === 0) return first.length === 0 ? right : left;
  const numbers = new Int32Array(first.length + second.length);
  for (let i = 0, j = 0; i + j < numbers.length; ) {
    const order =
      j === second.length ? -1 : i === first.length ? 1 : first[i] - second[j] || first[i + 1] - second[j + 1];
    const isLeft = order === 0 ? left.kinds[first[i + 2]].rule <= right.kinds[second[j + 2]].rule : order < 0;
    numbers[i + j] = isLeft ? first[i] : second[j];
    numbers[i + j + 1] = isLeft ? first[i + 1] : second[j + 1];
    numbers[i + j + 2] = isLeft ? first[i + 2] : second[j + 2] + left.kinds.length;
    if (isLeft) i += FINDING_FIELDS;
    else j += FINDING_FIELDS;
  }
  return { kinds: left.kinds.concat(right.kinds), numbers };
}

/** The one finding that stands for all the places of a rule that reports once. */
function summarized(
  { line, column, reason, reasonKind, replacements, ...plain }: Finding,
  places: number,
): PackedFindings {
  const kind: FindingKind = {
    ...plain,
    message: places > 1 ? `${plain.message} (${places} in this file)` : plain.message,
    ...(plain.fix === 'unsafe' && { reason, ...(reasonKind && { reasonKind }) }),
    ...(replacements?.length === places && { replacements }),
  };
  return { kinds: [kind], numbers: Int32Array.of(line, column, 0) };
}

/** Gathers what the rules report, window by window, into the file's result. */
export class FileReport {
  private findings = CLEAN.findings;
  private readonly spared: Spared[] = [];
  private readonly countsByRule: Partial<Record<RuleId, Counts>> = {};
  private readonly listed: Partial<Record<RuleId, number>> = {};
  private once: Map<RuleId, { finding: Finding; places: number }> | undefined;

  /** How many more findings of the rule will be listed. */
  roomFor(rule: RuleId): number {
    return LISTED_FINDINGS - (this.listed[rule] ?? 0);
  }

  add(context: RuleContext): void {
    const { rule, counts } = context;
    const findings = context.findings();
    for (const place of context.sparedPlaces()) if (this.spared.length < LISTED_FINDINGS) this.spared.push(place);
    this.countsByRule[rule.id] ??= noCounts();
    const total = this.countsByRule[rule.id] as Counts;
    if (!rule.reportsOnce) {
      addCounts(total, counts);
      this.listed[rule.id] = (this.listed[rule.id] ?? 0) + listedCount(findings);
      this.findings = mergeFindings(this.findings, findings);
      return;
    }
    total.spared += counts.spared;
    const earlier = this.once?.get(rule.id);
    const all = [...(earlier ? [earlier.finding] : []), ...findingsOf({ findings })];
    if (all.length === 0) return;
    const fix = FIX_ORDER.find((kind) => counts[kind] > 0 || all[0].fix === kind) ?? all[0].fix;
    const finding = {
      ...all[0],
      fix,
      replacements: all.flatMap((each) => (each.fix === fix && each.replacements) || []),
    };
    Object.assign(total, noCounts(), { spared: total.spared, [fix]: 1, warnings: finding.isWarning ? 1 : 0 });
    this.once ??= new Map();
    this.once.set(rule.id, { finding, places: context.places + (earlier?.places ?? 0) });
  }

  result(): LintResult {
    const { countsByRule } = this;
    let { findings } = this;
    for (const { finding, places } of this.once?.values() ?? [])
      findings = mergeFindings(findings, summarized(finding, places));
    const counts = noCounts();
    for (const each of Object.values(countsByRule)) addCounts(counts, each);
    return { findings, spared: this.spared.sort(byPosition), counts, countsByRule };
  }
}
