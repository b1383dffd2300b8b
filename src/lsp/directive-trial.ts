// Asks the linter whether directives work. A check reads the whole buffer, so they are tried together.

import type { Range } from '../core/base/bytes.js';
import { type Finding, findingsOf, type LintResult, ruleFindingCount } from '../core/base/findings.js';
import { groupBy } from '../core/base/group-by.js';
import { RULE_IDS } from '../core/properties/index.js';
import type { BufferLinter } from './buffer-linter.js';

/** A comment to be put above a finding's line. */
export interface Candidate {
  readonly finding: Finding;
  /** Where that line starts. */
  readonly start: number;
  /** Whole lines. The first that works is taken. */
  readonly comments: readonly string[];
}

/** A run of blank lines is one finding, which a comment may only move further down. */
const lineCountOf = ({ line, end }: Finding): number =>
  end === undefined ? 1 : Math.max(1, end.line - line + Number(end.column > 1));

/** The candidates are in order, each on a line of its own. */
function textWith(buffer: BufferLinter, candidates: readonly Candidate[]): Buffer {
  const text = buffer.document.getText();
  const parts = candidates.map(({ start, comments }, at) => comments[0] + text.slice(start, candidates[at + 1]?.start));
  return Buffer.from(text.slice(0, candidates[0].start) + parts.join(''));
}

/** The comments and their findings, in that text. A check of all lines might not list as far as these. */
const linesOf = (candidates: readonly Candidate[]): Range[] =>
  candidates.map(({ finding }, at) => {
    const start = finding.line + at;
    const next = candidates[at + 1]?.finding.line ?? Number.POSITIVE_INFINITY;
    return { start, end: start + 1 + Math.min(lineCountOf(finding), next - finding.line) };
  });

const addsNoFinding = (was: LintResult, now: LintResult): boolean =>
  RULE_IDS.every((id) => ruleFindingCount(now, id) <= ruleFindingCount(was, id));

/** The candidates that silence their findings and cause none, each with the comment that does so first. */
function working(buffer: BufferLinter, candidates: readonly Candidate[]): Candidate[] {
  if (candidates.length === 0) return [];
  const bytes = textWith(buffer, candidates);
  const result = buffer.checkEdited(bytes, linesOf(candidates));
  const left = findingsOf(result);
  const fails = ({ finding }: Candidate, at: number): boolean => {
    const own = finding.line + at;
    const isBelow = (line: number): boolean => line > own && line <= own + lineCountOf(finding);
    return left.some(({ line, rule }) => line === own || (rule === finding.rule && isBelow(line)));
  };
  if (candidates.some(fails)) {
    const next = candidates.map((each, at) => (fails(each, at) ? { ...each, comments: each.comments.slice(1) } : each));
    return working(
      buffer,
      next.filter(({ comments }) => comments.length > 0),
    );
  }
  // A house style may find more in some lines than in all of them, so the whole text has the last word.
  const was = buffer.check();
  if (addsNoFinding(was, result) || addsNoFinding(was, buffer.checkEdited(bytes))) return [...candidates];
  // One of them causes a finding elsewhere, as by standing above a licence header.
  if (candidates.length === 1) return [];
  const half = candidates.length >> 1;
  return [...working(buffer, candidates.slice(0, half)), ...working(buffer, candidates.slice(half))];
}

/** A directive must stand right above its line, so a line's several candidates take turns. */
export function workingOf(buffer: BufferLinter, candidates: readonly Candidate[]): Candidate[] {
  const lines = [...groupBy(candidates, ({ start }) => [String(start)]).values()];
  const turns = Math.max(0, ...lines.map(({ length }) => length));
  const inTurn = (turn: number): Candidate[] => lines.flatMap((line) => line[turn] ?? []);
  return Array.from({ length: turns }, (_, turn) => working(buffer, inTurn(turn))).flat();
}
