import { compare } from './compare.js';
import type { RuleId } from './settings.js';
import type { UnsafeKind } from './unsafe-kinds.js';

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

/** Replaces the file's bytes from `start` up to `end` with the UTF-8 of `text`. */
export interface FileEdit {
  readonly start: number;
  readonly end: number;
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
  /** It does not fail the run. */
  readonly isWarning?: boolean;
  /** Why the fix is unsafe. */
  readonly reason?: string;
  /** What `allow_fixes` calls that reason, if it has a name. */
  readonly reasonKind?: UnsafeKind;
  readonly excerpt?: Excerpt;
  /** Just past what is wrong. */
  readonly end?: Position;
  readonly replacements?: readonly Replacement[];
  readonly edits?: readonly FileEdit[];
}

export type FindingKind = Omit<Finding, 'line' | 'column'>;

export const FINDING_FIELDS = 3;

/** Findings as three numbers each, with each distinct wording once: a run may hold millions, and send them between threads. */
export interface PackedFindings {
  readonly kinds: readonly FindingKind[];
  /** Line, column and index into `kinds`. */
  readonly numbers: Int32Array;
}

/** Whitespace that a rule would report, if it had no meaning. */
export interface Spared extends Position {
  readonly rule: RuleId;
  readonly reason: string;
}

/** Findings by their kind of fix, how many of those are warnings, and the places spared. Unlisted ones count too. */
export type Counts = Record<FixKind | 'warnings' | 'spared', number>;

/** What linting one text came to. */
export interface LintResult {
  /** Ordered by line, column and rule. */
  readonly findings: PackedFindings;
  readonly spared: readonly Spared[];
  readonly counts: Readonly<Counts>;
  readonly countsByRule: Readonly<Partial<Record<RuleId, Readonly<Counts>>>>;
  /** For a baseline, as `marks.ts` packs them. */
  readonly marks?: Readonly<Partial<Record<RuleId, Float64Array>>>;
}

export const noCounts = (): Counts => ({ safe: 0, unsafe: 0, none: 0, warnings: 0, spared: 0 });

export const CLEAN: LintResult = {
  findings: { kinds: [], numbers: new Int32Array(0) },
  spared: [],
  counts: noCounts(),
  countsByRule: {},
};

export const listedCount = ({ numbers }: PackedFindings): number => numbers.length / FINDING_FIELDS;

export const findingsOf = ({ findings }: Pick<LintResult, 'findings'>): Finding[] =>
  Array.from({ length: listedCount(findings) }, (_, index) => {
    const [line, column, kind] = findings.numbers.subarray(index * FINDING_FIELDS, (index + 1) * FINDING_FIELDS);
    return { line, column, ...findings.kinds[kind] };
  });

export const findingCount = (counts: Counts): number => counts.safe + counts.unsafe + counts.none;

/** The findings that fail a run. */
export const errorCount = (counts: Counts): number => findingCount(counts) - counts.warnings;

export const ruleFindingCount = ({ countsByRule }: LintResult, rule: RuleId): number =>
  findingCount(countsByRule[rule] ?? noCounts());

export const fixableCount = (counts: Counts, unsafe: boolean | undefined): number =>
  counts.safe + (unsafe ? counts.unsafe : 0);

export function addCounts(total: Counts, counts: Counts): void {
  total.safe += counts.safe;
  total.unsafe += counts.unsafe;
  total.none += counts.none;
  total.warnings += counts.warnings;
  total.spared += counts.spared;
}

type Placed = Position & { readonly rule: RuleId };

export const byPosition = (left: Placed, right: Placed): number =>
  left.line - right.line || left.column - right.column || compare(left.rule, right.rule);
