// Finds the files that have taken the place of paths that are gone. It asks no git, so that a shallow clone and an
// editor give the same answer.

import { compare } from '../../core/base/compare.js';
import { hashText, hashWords } from '../../core/base/hash.js';
import { partOf, unpackMarks } from '../../core/base/marks.js';
import type { RuleId } from '../../core/base/settings.js';
import { nameOf } from '../../fs/paths.js';
import type { ScopedResult } from '../results.js';
import { type EntriesByPath, type Entry, fromHex, nearsOf } from './entries.js';

/** How many of the gone paths that share a clue are tried for one file. A moved folder may have thousands alike. */
const TRIED_PATHS = 8;
/** A file whose tried paths have all been taken gets others in the next round. */
const ROUNDS = 4;

/** A line alone proves little, since it may be blank. So each finding has two clues: its line with either neighbour. */
type Clues = readonly (readonly [number, number])[];

interface Named {
  readonly name: string;
  readonly clues: Clues;
}

const ruleSeeds = new Map<string, number>();

function cluesOf(rule: string, hash: number, above: number, below: number): [number, number] {
  const seed = ruleSeeds.get(rule) ?? hashText(rule);
  ruleSeeds.set(rule, seed);
  const clue = (side: number, digest: number): number => hashWords([seed, hash, hash / 2 ** 32, side, digest]);
  return [clue(0, above), clue(1, below)];
}

const neighboursOf = (near: number): [number, number] => [partOf(near, 'lineAbove'), partOf(near, 'lineBelow')];

/** Many files end in `}`. So the edge of a file, whose digest is 0, is a clue only for a line that stood alone. */
const cluesOfEntries = (entries: readonly Entry[]): Clues =>
  entries.flatMap((entry) =>
    nearsOf(entry)
      .map(neighboursOf)
      .map(([above, below]) => {
        const edge = above + below === 0 ? 0 : -1;
        return cluesOf(entry.rule, fromHex(entry.hash ?? ''), above || edge, below || edge);
      }),
  );

const cluesOfResult = ({ marks = {}, outsideScope = {} }: ScopedResult): Clues =>
  (Object.keys({ ...marks, ...outsideScope }) as RuleId[]).flatMap((rule) =>
    [marks[rule], outsideScope[rule]?.marks]
      .flatMap(unpackMarks)
      .map(({ hash, near }) => cluesOf(rule, hash, ...neighboursOf(near))),
  );

/** At least half the findings of one of the two are those of the other. */
function isHeir(file: Named, gone: Named): boolean {
  const [fewer, more] = file.clues.length < gone.clues.length ? [file, gone] : [gone, file];
  const known = new Set(more.clues.flat());
  return 2 * fewer.clues.filter(([above, below]) => known.has(above) || known.has(below)).length >= fewer.clues.length;
}

interface Candidate {
  readonly file: Named;
  readonly gone: Named;
  score: number;
}

/** The best pairs first. Both lists are sorted, so in a moved folder the nth file with a clue tries the nth path first. */
function candidatesOf(files: readonly Named[], gonePaths: readonly Named[]): Candidate[] {
  const holders = new Map<number, { readonly paths: Named[]; asked: number }>();
  for (const gone of gonePaths)
    for (const clue of new Set(gone.clues.flat()))
      if (!holders.get(clue)?.paths.push(gone)) holders.set(clue, { paths: [gone], asked: 0 });
  const candidates = files.flatMap((file) => {
    const own = new Map<Named, Candidate>();
    for (const clue of new Set(file.clues.flat())) {
      const holder = holders.get(clue);
      if (holder === undefined) continue;
      for (let tried = 0; tried < Math.min(TRIED_PATHS, holder.paths.length); tried++) {
        const gone = holder.paths[(holder.asked + tried) % holder.paths.length];
        const candidate = own.get(gone) ?? { file, gone, score: 0 };
        candidate.score++;
        own.set(gone, candidate);
      }
      holder.asked++;
    }
    return [...own.values()];
  });
  const keepsName = ({ file, gone }: Candidate): number => Number(nameOf(file.name) === nameOf(gone.name));
  const gap = ({ file, gone }: Candidate): number => Math.abs(file.clues.length - gone.clues.length);
  return candidates.sort((a, b) => b.score - a.score || gap(a) - gap(b) || keepsName(b) - keepsName(a));
}

const byName = (left: Named, right: Named): number => compare(left.name, right.name);

/** For each of the files, which have no entries, the gone path whose entries pass to it. A path has one heir. */
export function renamesOf(
  results: ReadonlyMap<string, ScopedResult>,
  byPath: EntriesByPath,
  isGone: (name: string) => boolean,
  mayInherit: (name: string, old: string) => boolean,
): Map<string, string> {
  const renames = new Map<string, string>();
  if (results.size === 0) return renames;
  const hashes = new Set<number>();
  for (const { marks = {}, outsideScope = {} } of results.values())
    for (const packed of [...Object.values(marks), ...Object.values(outsideScope).map((each) => each.marks)])
      for (const { hash } of unpackMarks(packed)) hashes.add(hash);
  // A look at the disk costs more than one at the hashes.
  let gonePaths = [...byPath]
    .filter(([name, entries]) => entries.some(({ hash }) => hash && hashes.has(fromHex(hash))) && isGone(name))
    .map(([name, entries]): Named => ({ name, clues: cluesOfEntries(entries) }))
    .sort(byName);
  if (gonePaths.length === 0) return renames;
  let files = Array.from(results, ([name, result]): Named => ({ name, clues: cluesOfResult(result) })).sort(byName);
  for (let round = 0; round < ROUNDS; round++) {
    const taken = new Set<Named>();
    for (const { file, gone } of candidatesOf(files, gonePaths)) {
      if (taken.has(file) || taken.has(gone) || !mayInherit(file.name, gone.name) || !isHeir(file, gone)) continue;
      taken.add(file).add(gone);
      renames.set(file.name, gone.name);
    }
    if (taken.size === 0) break;
    [files, gonePaths] = [files, gonePaths].map((list) => list.filter((each) => !taken.has(each)));
  }
  return renames;
}
