// What is left of one file's result once its entries have let the old findings pass.

import {
  addCounts,
  byPosition,
  type Counts,
  FINDING_FIELDS,
  type Finding,
  findingCount,
  type LintResult,
  noCounts,
  type PackedFindings,
} from '../../core/base/findings.js';
import { groupBy } from '../../core/base/group-by.js';
import { LISTED_FINDINGS } from '../../core/base/limits.js';
import { type Mark, unpackMarks } from '../../core/base/marks.js';
import type { RuleId } from '../../core/base/settings.js';
import { RULE_META } from '../../core/properties/index.js';
import type { ScopedResult } from '../results.js';
import type { Entry } from './entries.js';
import { matchMarks } from './match.js';

export interface Verdict {
  readonly result: LintResult;
  /** Old findings that are still reported, since an entry of format 1 cannot tell them from the new. */
  readonly known: number;
  /** The entries, each cut down to what is in use. */
  readonly used: readonly Entry[];
}

/** What the entries make of one rule's findings. */
interface RuleVerdict extends Pick<Verdict, 'known' | 'used'> {
  readonly counts: Counts;
  /** Gives a listed finding as it is to be shown, if it is. Left out where none is. */
  readonly show?: (finding: Finding) => Finding | undefined;
}

const passed = ({ spared }: Counts): Counts => ({ ...noCounts(), spared });

/** Format 1: past its count, all of a rule's findings in the file are shown. */
function byCount(entry: Entry, own: Counts, outside: number): RuleVerdict {
  const total = findingCount(own) + outside;
  const used = [{ ...entry, count: Math.min(entry.count, total) }];
  if (total <= entry.count) return { counts: passed(own), known: 0, used };
  const fresh = total - entry.count;
  const note = ` (${fresh} new: this file has ${total}, its baseline ${entry.count})`;
  const show = (finding: Finding): Finding => ({ ...finding, message: finding.message + note });
  return { counts: own, known: Math.max(0, findingCount(own) - fresh), used, show };
}

/** The one finding for a whole file, put at the first of its wrong lines that is new. */
function movedTo(fresh: readonly Mark[], finding: Finding): Finding {
  const [{ line, column }] = fresh;
  const note = fresh.length === 1 ? 'this line is new' : `${fresh.length} lines are new, from this one on`;
  const moved = { ...finding, message: `${finding.message}; ${note}` };
  return line === finding.line ? moved : { ...moved, line, column, end: { line, column }, excerpt: undefined };
}

function byMarks(rule: RuleId, entries: readonly Entry[], own: Counts, result: ScopedResult): RuleVerdict {
  const marks = unpackMarks(result.marks?.[rule]);
  const { fresh, used } = matchMarks(entries, marks, unpackMarks(result.outsideScope?.[rule]?.marks));
  if (fresh.length === 0) return { counts: passed(own), known: 0, used };
  if (fresh.length === marks.length) return { counts: own, known: 0, used, show: (finding): Finding => finding };
  if (RULE_META[rule].isFileLevel && marks.length > findingCount(own))
    return { counts: own, known: 0, used, show: (finding): Finding => movedTo(fresh, finding) };
  const places = groupBy(fresh, ({ line, column }) => [`${line}:${column}`]);
  // A finding about several blank lines has a mark for each, all at its own position.
  const freshFindings = marks.length > findingCount(own) ? Array.from(places.values(), ([first]) => first) : fresh;
  const counts = { ...passed(own), warnings: own.warnings > 0 ? freshFindings.length : 0 };
  for (const { fix } of freshFindings) counts[fix]++;
  const show = (finding: Finding): Finding | undefined =>
    places.get(`${finding.line}:${finding.column}`)?.pop() && finding;
  return { counts, known: 0, used, show };
}

function shownFindings({ kinds, numbers }: PackedFindings, verdicts: ReadonlyMap<RuleId, RuleVerdict>): PackedFindings {
  const shown: Finding[] = [];
  const listed = new Map<RuleId, number>();
  for (let at = 0; at < numbers.length; at += FINDING_FIELDS) {
    const kind = kinds[numbers[at + 2]];
    const before = listed.get(kind.rule) ?? 0;
    const finding =
      before < LISTED_FINDINGS &&
      verdicts.get(kind.rule)?.show?.({ ...kind, line: numbers[at], column: numbers[at + 1] });
    if (!finding) continue;
    shown.push(finding);
    listed.set(kind.rule, before + 1);
  }
  shown.sort(byPosition);
  return {
    kinds: shown.map(({ line, column, ...kind }) => kind),
    numbers: Int32Array.from(shown.flatMap(({ line, column }, index) => [line, column, index])),
  };
}

export function judge(result: ScopedResult, entries: readonly Entry[]): Verdict {
  const { findings, spared } = result;
  const isAllListed = Object.values(result.countsByRule).every((own) => findingCount(own) <= LISTED_FINDINGS);
  if (entries.length === 0 && isAllListed) return { result, known: 0, used: [] };
  const entriesByRule = groupBy(entries, ({ rule }) => [rule]);
  const verdicts = new Map<RuleId, RuleVerdict>();
  const counts = noCounts();
  const countsByRule: Partial<Record<RuleId, Counts>> = {};
  let known = 0;
  for (const [rule, own] of Object.entries(result.countsByRule) as [RuleId, Counts][]) {
    const ownEntries = entriesByRule.get(rule) ?? [];
    const verdict =
      ownEntries.length === 1 && ownEntries[0].hash === undefined
        ? byCount(ownEntries[0], own, result.outsideScope?.[rule]?.count ?? 0)
        : byMarks(rule, ownEntries, own, result);
    verdicts.set(rule, verdict);
    countsByRule[rule] = verdict.counts;
    addCounts(counts, verdict.counts);
    known += verdict.known;
  }
  const used = [...verdicts.values()].flatMap((verdict) => verdict.used);
  return { result: { findings: shownFindings(findings, verdicts), spared, counts, countsByRule }, known, used };
}
