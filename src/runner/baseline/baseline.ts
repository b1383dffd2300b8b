import {
  addCounts,
  type Counts,
  FINDING_FIELDS,
  findingCount,
  type LintResult,
  noCounts,
} from '../../core/base/findings.js';
import type { RuleId } from '../../core/base/settings.js';
import { parentOf, relativePath } from '../../fs/paths.js';
import type { ScopedResult } from '../results.js';
import { type BaselineCounts, readBaseline } from './baseline-file.js';

/** A project's record of the findings that it lets pass: a count for each file and rule. */
export class Baseline {
  readonly root: string;

  /** Throws an `InputError` that names the file, if it is damaged. */
  constructor(
    readonly path: string,
    readonly counts: BaselineCounts = readBaseline(path),
  ) {
    this.root = parentOf(path);
  }

  /** The result without the rules that are within their count. The messages of those past it say how many are new. */
  apply(path: string, result: ScopedResult): LintResult & { readonly known: number } {
    const name = relativePath(this.root, path);
    // macOS may spell an accented name in another form than the system that wrote the baseline.
    const allowed =
      this.counts.get(name) ?? this.counts.get(name.normalize('NFC')) ?? this.counts.get(name.normalize('NFD'));
    if (allowed === undefined) return { ...result, known: 0 };
    const counts = noCounts();
    const countsByRule: Partial<Record<RuleId, Counts>> = {};
    const notes = new Map<RuleId, string>();
    let known = 0;
    for (const [rule, own] of Object.entries(result.countsByRule) as [RuleId, Counts][]) {
      const limit = allowed.get(rule) ?? 0;
      const total = findingCount(own) + (result.outsideScope?.[rule] ?? 0);
      const kept = total > limit ? own : { ...noCounts(), spared: own.spared };
      countsByRule[rule] = kept;
      addCounts(counts, kept);
      if (total <= limit) continue;
      notes.set(rule, limit > 0 ? ` (${total - limit} new: this file has ${total}, its baseline ${limit})` : '');
      known += Math.max(0, findingCount(own) - (total - limit));
    }
    const { kinds, numbers } = result.findings;
    const findings = {
      kinds: kinds.map((kind) => ({ ...kind, message: kind.message + (notes.get(kind.rule) ?? '') })),
      numbers: numbers.filter((_, at) => notes.has(kinds[numbers[at - (at % FINDING_FIELDS) + 2]].rule)),
    };
    return { findings, spared: result.spared, counts, countsByRule, known };
  }
}
