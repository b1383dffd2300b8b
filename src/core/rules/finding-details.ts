import type { FileEdit, FindingKind } from '../base/findings.js';
import { editsOfCoding } from '../source/file-edits.js';
import type { SourceWindow } from '../source/source-window.js';
import { editsOf, type Problem } from './problem.js';
import type { RuleMeta } from './rule-meta.js';

/** Adds what `Detail` asks for to the findings of one window. There is a problem for each of `kinds`. */
export function withDetails(
  window: SourceWindow,
  kinds: readonly FindingKind[],
  problems: readonly Problem[],
  { reportsOnce }: RuleMeta,
): FindingKind[] {
  const { locator, file, inFile } = window;
  const { excerpts, replacements, edits } = file.options.detail ?? {};
  const ends = locator.positionsOf(replacements || edits ? problems.map(({ end }) => end) : []);
  const fixes = locator.replacementsOf(
    problems.map((each) => (replacements && !each.position ? [...editsOf(each)] : [])),
  );
  const editsInFile = (problem: Problem): FileEdit[] =>
    problem.coding ? editsOfCoding(file, problem.coding) : inFile.editsOf(editsOf(problem));
  return kinds.map((kind, index): FindingKind => {
    const problem = problems[index];
    const detailed: { -readonly [Key in keyof FindingKind]: FindingKind[Key] } = { ...kind };
    if (edits && kind.fix !== 'none' && !reportsOnce) detailed.edits = editsInFile(problem);
    if (problem.position) return detailed;
    if (excerpts) detailed.excerpt = locator.excerptOf({ start: problem.at, end: problem.end });
    if (replacements || edits) detailed.end = ends[index];
    if (replacements && kind.fix !== 'none') detailed.replacements = fixes[index];
    return detailed;
  });
}
