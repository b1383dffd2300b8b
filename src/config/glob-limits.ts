// editorconfig and fast-glob set no limits, and a short section name or pattern can keep either busy for minutes.

import { InputError } from '../core/base/errors.js';

const LENGTH_LIMIT = 4096;
const ALTERNATIVES_LIMIT = 2048;
const WILDCARD_LIMIT = 8;

interface Cost {
  alternatives: number;
  wildcards: number;
}

/** The most that a range such as `{1..9}` or `{A..z}` expands to. */
function sizeOfRange(from: string, to: string): number {
  const numbers = Math.abs(Number(to) - Number(from));
  if (!Number.isNaN(numbers)) return numbers + 1;
  return from.length === 1 && to.length === 1 ? Math.abs(to.charCodeAt(0) - from.charCodeAt(0)) + 1 : 1;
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
  const tokens = glob.matchAll(/\\.|\{([\w+-]+|[^{,}])\.\.([\w+-]+|[^{,}])(?:\.\.[\w+-]+)?\}|\*+|[{,}]/g);
  for (const [token, from, to] of [...tokens, ...closers]) {
    const group = open.at(-1);
    if (from !== undefined) current.alternatives *= sizeOfRange(from, to);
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

/** Throws for a glob beyond the limits. */
export function limitedCostOf(glob: string, kind: 'section' | 'argument'): Cost {
  if (glob.length > LENGTH_LIMIT) {
    const subject = kind === 'section' ? 'section name' : 'pattern';
    throw new InputError(`the ${subject} is longer than the limit of ${LENGTH_LIMIT} characters`);
  }
  const cost = costOf(glob);
  if (cost.wildcards > WILDCARD_LIMIT) {
    throw new InputError(`the ${kind} has a pattern with more than the limit of ${WILDCARD_LIMIT} wildcards`);
  }
  if (cost.alternatives > ALTERNATIVES_LIMIT) {
    throw new InputError(`the ${kind}'s braces expand past the limit of ${ALTERNATIVES_LIMIT} patterns`);
  }
  return cost;
}
