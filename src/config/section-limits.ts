// The editorconfig library sets no limits, and a short section name can keep it busy for minutes.

import { InputError } from '../core/base/errors.js';

const SECTION_LENGTH_LIMIT = 4096;
const SECTION_ALTERNATIVES_LIMIT = 2048;
const SECTION_WILDCARD_LIMIT = 8;

/** The most that a range such as `{A..z}` expands to. */
const LETTER_RANGE = 58;

interface Cost {
  alternatives: number;
  wildcards: number;
}

/** How many patterns the braces expand to, and the most wildcards in any one, without expanding them. */
function costOf(glob: string): Cost {
  const fresh = (): Cost => ({ alternatives: 1, wildcards: 0 });
  const open: { outer: Cost; choices: Cost }[] = [];
  let current = fresh();
  const closeChoice = ({ choices }: (typeof open)[number]): void => {
    choices.alternatives += current.alternatives;
    choices.wildcards = Math.max(choices.wildcards, current.wildcards);
    current = fresh();
  };
  const closers = Array.from(glob.matchAll(/\{/g), (): string[] => ['}']);
  const tokens = glob.matchAll(/\\.|\{(-?\d+|[a-z])\.\.(-?\d+|[a-z])(?:\.\.-?\d+)?\}|\*+|[{,}]/gi);
  for (const [token, from, to] of [...tokens, ...closers]) {
    const group = open.at(-1);
    if (from !== undefined) current.alternatives *= Math.abs(Number(to) - Number(from)) + 1 || LETTER_RANGE;
    else if (token.startsWith('*')) {
      current.wildcards++;
      current.alternatives *= 2 ** Math.floor(token.length / 2);
    } else if (token === '{') {
      open.push({ outer: current, choices: { alternatives: 0, wildcards: 0 } });
      current = fresh();
    } else if (group && token === ',') closeChoice(group);
    else if (group && token === '}') {
      closeChoice(group);
      open.pop();
      current = group.outer;
      current.alternatives *= group.choices.alternatives;
      current.wildcards += group.choices.wildcards;
    }
  }
  return current;
}

export function refuseCostly(glob: string): void {
  if (glob.length > SECTION_LENGTH_LIMIT) {
    throw new InputError(`the section name is longer than the limit of ${SECTION_LENGTH_LIMIT} characters`);
  }
  const { alternatives, wildcards } = costOf(glob);
  if (alternatives > SECTION_ALTERNATIVES_LIMIT) {
    throw new InputError(`the section's braces expand past the limit of ${SECTION_ALTERNATIVES_LIMIT} patterns`);
  }
  if (wildcards > SECTION_WILDCARD_LIMIT) {
    throw new InputError(`the section has a pattern with more than the limit of ${SECTION_WILDCARD_LIMIT} wildcards`);
  }
}
