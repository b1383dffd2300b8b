import {
  addCounts,
  byPosition,
  CLEAN,
  type Counts,
  FINDING_FIELDS,
  type Finding,
  type FindingKind,
  findingCount,
  findingsOf,
  type LintResult,
  noCounts,
  type PackedFindings,
  type Spared,
} from '../base/findings.js';
import { LISTED_FINDINGS } from '../base/limits.js';
import type { Detail } from '../base/lint-options.js';
import { FIX_KINDS, joinMarks } from '../base/marks.js';
import type { RuleId } from '../base/settings.js';
import type { RuleContext } from '../rules/rule-context.js';
import type { RuleMeta } from '../rules/rule-meta.js';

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

/** In pairs, so that the many windows of a large file take no quadratic time. */
function mergeAll(lists: readonly PackedFindings[]): PackedFindings {
  if (lists.length <= 1) return lists[0] ?? CLEAN.findings;
  const middle = lists.length >> 1;
  return mergeFindings(mergeAll(lists.slice(0, middle)), mergeAll(lists.slice(middle)));
}

/** What a rule that reports once has found so far. */
interface Once {
  readonly finding: Finding;
  readonly places: number;
}

/** The one finding that stands for all the places of a rule that reports once. */
function summarized({ finding, places }: Once): PackedFindings {
  const { line, column, reason, reasonKind, replacements, ...plain } = finding;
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
  private readonly lists: PackedFindings[] = [];
  private readonly spared: Spared[] = [];
  private readonly countsByRule: Partial<Record<RuleId, Counts>> = {};
  private marks: Map<RuleId, Float64Array[]> | undefined;
  private once: Map<RuleId, Once> | undefined;

  constructor(private readonly detail: Detail = {}) {}

  /** How many more findings of the rule will be listed. */
  roomFor({ id, reportsOnce }: RuleMeta): number {
    if (reportsOnce) return this.detail.replacements ? LISTED_FINDINGS : 1;
    return LISTED_FINDINGS + (this.detail.listsMore ?? 0) - findingCount(this.countsByRule[id] ?? CLEAN.counts);
  }

  add(context: RuleContext): void {
    const { rule, counts, marks } = context;
    const findings = context.findings();
    for (const place of context.sparedPlaces()) if (this.spared.length < LISTED_FINDINGS) this.spared.push(place);
    if (marks && findingCount(counts) > 0) {
      this.marks ??= new Map();
      const parts = this.marks.get(rule.id) ?? [];
      parts.push(marks.packed());
      this.marks.set(rule.id, parts);
    }
    this.countsByRule[rule.id] ??= noCounts();
    const total = this.countsByRule[rule.id] as Counts;
    if (rule.reportsOnce) this.addOnce(context, findings, total);
    else {
      addCounts(total, counts);
      this.lists.push(findings);
    }
  }

  result(): LintResult {
    const { countsByRule } = this;
    const findings = mergeAll([...this.lists, ...Array.from(this.once?.values() ?? [], summarized)]);
    const counts = noCounts();
    for (const each of Object.values(countsByRule)) addCounts(counts, each);
    const result = { findings, spared: this.spared.sort(byPosition), counts, countsByRule };
    if (this.marks === undefined) return result;
    const marks = Object.fromEntries(Array.from(this.marks, ([rule, parts]) => [rule, joinMarks(parts)]));
    return { ...result, marks };
  }

  private addOnce(context: RuleContext, findings: PackedFindings, total: Counts): void {
    const { rule, counts } = context;
    total.spared += counts.spared;
    const earlier = this.once?.get(rule.id);
    const all = [...(earlier ? [earlier.finding] : []), ...findingsOf({ findings })];
    if (all.length === 0) return;
    const fix = FIX_KINDS.find((kind) => counts[kind] > 0 || all[0].fix === kind) ?? all[0].fix;
    const earlierEdits = (earlier?.finding.fix === fix && earlier.finding.edits) || [];
    const finding = {
      ...all[0],
      fix,
      replacements: all.flatMap((each) => (each.fix === fix && each.replacements) || []),
      ...(this.detail.edits && fix !== 'none' && { edits: earlierEdits.concat(context.editsOfFix(fix)) }),
    };
    Object.assign(total, noCounts(), { spared: total.spared, [fix]: 1, warnings: finding.isWarning ? 1 : 0 });
    this.once ??= new Map();
    this.once.set(rule.id, { finding, places: context.places + (earlier?.places ?? 0) });
  }
}
