import { LISTED_FINDINGS } from './limits.js';
import type { RuleId } from './settings.js';

export type FixKind = 'safe' | 'unsafe' | 'none';

/** From 1. Columns count code points, or bytes where the encoding is unknown. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface Replacement {
  readonly from: Position;
  readonly to: Position;
  readonly text: string;
}

/** The offending line, cut in three around what the finding is about. */
export interface Excerpt {
  readonly before: string;
  readonly culprit: string;
  readonly after: string;
}

export interface Finding extends Position {
  readonly rule: RuleId;
  readonly message: string;
  readonly fix: FixKind;
  /** Why the fix is unsafe. */
  readonly reason?: string;
  readonly excerpt?: Excerpt;
  readonly replacements?: readonly Replacement[];
}

/** Whitespace that a rule would report, if it had no meaning. */
export interface Spared extends Position {
  readonly rule: RuleId;
  readonly reason: string;
}

/** Findings by their kind of fix, and the places spared. Unlisted ones count too. */
export type Counts = Record<FixKind | 'spared', number>;

export interface Verdict {
  readonly findings: readonly Finding[];
  readonly spared: readonly Spared[];
  readonly counts: Readonly<Counts>;
}

export const noCounts = (): Counts => ({ safe: 0, unsafe: 0, none: 0, spared: 0 });

export const CLEAN: Verdict = { findings: [], spared: [], counts: noCounts() };

export const findingCount = (counts: Counts): number => counts.safe + counts.unsafe + counts.none;

export const fixableCount = (counts: Counts, unsafe: boolean | undefined): number =>
  counts.safe + (unsafe ? counts.unsafe : 0);

export function addCounts(total: Counts, counts: Counts): void {
  total.safe += counts.safe;
  total.unsafe += counts.unsafe;
  total.none += counts.none;
  total.spared += counts.spared;
}

export const byPosition = (left: Finding | Spared, right: Finding | Spared): number =>
  left.line - right.line ||
  left.column - right.column ||
  (left.rule < right.rule ? -1 : Number(left.rule > right.rule));

/** What one rule found in one window. */
export interface RuleVerdict extends Verdict {
  readonly rule: RuleId;
  /** For a rule with one finding a file: how many places its findings stand for. */
  readonly places?: number;
}

const FIX_ORDER: readonly FixKind[] = ['safe', 'unsafe', 'none'];

/** Gathers the verdicts of a file's windows into one. */
export class Tally {
  private readonly counts = noCounts();
  private readonly spared: Spared[] = [];
  private readonly listed = new Map<RuleId, readonly Finding[]>();
  private readonly merged = new Map<RuleId, { finding: Finding; places: number }>();

  /** How many more findings of the rule will be listed. */
  roomFor(rule: RuleId): number {
    return LISTED_FINDINGS - (this.listed.get(rule)?.length ?? 0);
  }

  add({ rule, findings, spared, counts, places }: RuleVerdict): void {
    this.spared.push(...spared.slice(0, LISTED_FINDINGS - this.spared.length));
    if (places === undefined) {
      addCounts(this.counts, counts);
      if (findings.length > 0) this.listed.set(rule, this.listed.get(rule)?.concat(findings) ?? findings);
      return;
    }
    this.counts.spared += counts.spared;
    if (findings.length === 0) return;
    const earlier = this.merged.get(rule);
    const first = earlier?.finding ?? findings[0];
    const fix = FIX_ORDER.find((kind) => counts[kind] > 0 || first.fix === kind) ?? first.fix;
    const replacements = [first, ...findings.slice(earlier ? 0 : 1)].flatMap((each) => each.replacements ?? []);
    this.merged.set(rule, { finding: { ...first, fix, replacements }, places: places + (earlier?.places ?? 0) });
  }

  addOne(finding: Finding): void {
    this.add({ rule: finding.rule, findings: [finding], spared: [], counts: { ...noCounts(), [finding.fix]: 1 } });
  }

  verdict(): Verdict {
    const counts = { ...this.counts };
    const findings = ([] as Finding[]).concat(...this.listed.values());
    for (const { finding, places } of this.merged.values()) {
      const { reason, replacements, ...plain } = finding;
      counts[finding.fix]++;
      findings.push({
        ...plain,
        message: places > 1 ? `${finding.message} (${places} in this file)` : finding.message,
        ...(finding.fix === 'unsafe' && { reason }),
        ...(replacements?.length === places && { replacements }),
      });
    }
    // Each rule reports in order, so one rule's findings need no sorting.
    if (this.listed.size + this.merged.size > 1) findings.sort(byPosition);
    return { findings, spared: this.spared.sort(byPosition), counts };
  }
}
