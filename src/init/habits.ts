// From the votes of a group of files to the values that suit it.

import { type InferredStyle, KEYS, type Key, type Vote } from './inferred-style.js';

export const UNSET = 'unset';

export type Choice = Partial<Record<Key, string>>;

/** A habit that less of the group shares is a quarrel, and no convention. */
const AGREEMENT: Readonly<Record<Key, number>> = {
  charset: 0.95,
  end_of_line: 0.8,
  indent_style: 2 / 3,
  indent_size: 0.5,
  insert_final_newline: 2 / 3,
  trim_trailing_whitespace: 2 / 3,
};
/** Nor is a style a convention where a larger share of the indented lines would be findings. */
const STRAY_SHARE = 0.1;
const FEW_STRAYS = 20;
/** For tab style where no file shows a width. */
const USUAL_TAB_WIDTH = '4';

const votesOn = (files: readonly InferredStyle[], key: Key): Vote[] => files.flatMap((file) => file[key] ?? []);

const sum = (votes: readonly Vote[], measure: (vote: Vote) => number): number =>
  votes.reduce((total, vote) => total + measure(vote), 0);

/** About how many findings the files get under this value. One that git contradicts costs too much to choose. */
export function findingsUnder(files: readonly InferredStyle[], key: Key, value: string | undefined): number {
  if (value === undefined || value === UNSET) return 0;
  return sum(votesOn(files, key), (vote) =>
    vote.value === value ? (vote.strays ?? 0) : vote.isBinding ? 1e6 : vote.findings,
  );
}

function winnerOf(votes: readonly Vote[], preferred: string | undefined): { value: string; share: number } {
  const weights = new Map<string, number>();
  for (const { value, weight } of votes) weights.set(value, (weights.get(value) ?? 0) + weight);
  const [[value, weight]] = [...weights].sort(
    ([a, left], [b, right]) => right - left || Number(b === preferred) - Number(a === preferred) || a.localeCompare(b),
  );
  return { value, share: weight / sum(votes, (vote) => vote.weight) };
}

/** What most of the files do, however narrowly: for `[*]`, whose exceptions get sections of their own. */
function majorityOn(files: readonly InferredStyle[], key: Key, inherited: string | undefined): string | undefined {
  const votes = votesOn(files, key);
  if (votes.length === 0) return inherited;
  const { value, share } = winnerOf(votes, inherited);
  // Editors add a BOM unasked, so only a tree in which every file has one is taken to want it.
  return value === 'utf-8-bom' && share < 1 ? UNSET : value;
}

function habitOn(files: readonly InferredStyle[], key: Key, inherited: string | undefined): string | undefined {
  const votes = votesOn(files, key);
  if (votes.length === 0) return inherited;
  const { value, share } = winnerOf(votes, inherited);
  const findings = findingsUnder(files, key, value);
  const isDivided = key === 'indent_style' && findings > FEW_STRAYS + STRAY_SHARE * sum(votes, (vote) => vote.findings);
  const isChance = key === 'charset' && value !== inherited && (share < 1 || votes.length < 2 || inherited === UNSET);
  const isContradicted = votes.some((vote) => (vote.isBinding || vote.isNeeded) && vote.value !== value);
  // In code, trailing whitespace is a slip however common, and an exception would let the next one through.
  if (key === 'trim_trailing_whitespace' && inherited === 'true' && files.some((file) => file.isCode)) return inherited;
  if (share >= AGREEMENT[key] && !isDivided && !isChance && !isContradicted) return value;
  return key === 'indent_size' ? inherited : UNSET;
}

/** The values for a group of files that would otherwise get `inherited`. `isWholeTree` settles for a majority. */
export function choose(files: readonly InferredStyle[], inherited: Choice, isWholeTree = false): Choice {
  const decide = isWholeTree ? majorityOn : habitOn;
  const choice: Choice = {};
  for (const key of KEYS) {
    const voters =
      key === 'indent_size' ? files.filter((file) => file.indent_style?.value === choice.indent_style) : files;
    choice[key] = decide(voters, key, inherited[key]);
  }
  const tabbed = files.filter((file) => file.indent_style?.value === 'tab');
  if (choice.indent_style === 'tab' && votesOn(tabbed, 'indent_size').length * 10 <= tabbed.length)
    choice.indent_size = inherited.indent_style === 'tab' ? inherited.indent_size : USUAL_TAB_WIDTH;
  return choice;
}
