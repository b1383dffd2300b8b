import { InputError } from '../core/base/errors.js';
import { isByExtension, type Literals, literalsOf, mayMatch, nameLiteralsOf } from '../core/base/glob-literals.js';
import { resolvePath } from '../fs/paths.js';

const SECTION_LENGTH_LIMIT = 4096;
const SECTION_ALTERNATIVES_LIMIT = 2048;
const SECTION_WILDCARD_LIMIT = 8;

export interface SectionGlob {
  /** The first `baseLength` characters of the path lead to the config's directory. */
  matches(name: string, path: string, baseLength: number): boolean;
  /** The names that it may judge by more than their extension. */
  readonly suspicious: readonly Literals[];
}

/** Matching under a made-up directory keeps the real one's name, such as `{a,b}`, out of the pattern. */
const VIRTUAL_ROOT = resolvePath('/project');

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

function refuseCostly(glob: string): void {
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

/** The library's own matcher for a section. It leaves it in the cache that we pass. */
function libraryMatcher(glob: string): NonNullable<import('editorconfig').SectionGlob> {
  const { matcher } = require('editorconfig') as typeof import('editorconfig');
  const cache = new Map<string, import('editorconfig').ProcessedFileConfig>();
  // EditorConfig has no extended globs, and its `{}` is plain text.
  const plain = glob.replace(/\\.|[()]|\{\}/g, (token) => (token[0] === '\\' ? token : token.replace(/./g, '\\$&')));
  matcher({ root: VIRTUAL_ROOT, cache }, Buffer.from(`[${plain}]\n`));
  const found = [...cache.values()][0].config[1]?.[2];
  if (!found) throw new InputError('the section name is not a pattern');
  return found;
}

/** `*`, `*.c`, `Makefile` and lists of them: most sections, and decided by the name's literal text alone. */
function simpleNames(glob: string): string[] | undefined {
  const [, head, list, tail] = /^([^{}]*)(?:\{([^{}]*,[^{}]*)\}([^{}]*))?$/.exec(glob) ?? [];
  const names = head === undefined ? [] : list === undefined ? [head] : list.split(',').map((one) => head + one + tail);
  return names.length > 0 && names.every((name) => /^\*?[\w.+-]*$/.test(name)) ? names : undefined;
}

export function compileSection(glob: string): SectionGlob {
  refuseCostly(glob);
  const names = simpleNames(glob === '**' ? '*' : glob);
  if (names) {
    const all = names.map(literalsOf);
    return {
      matches: (name): boolean => all.some((literals) => mayMatch(literals, name)),
      suspicious: all.filter((_, index) => !isByExtension(names[index])),
    };
  }
  const pattern = libraryMatcher(glob);
  const alternatives = pattern.globSet.map((each) => literalsOf(each.replace(/\/+/g, '/')));
  return {
    matches(_, realPath, baseLength): boolean {
      const path = `${VIRTUAL_ROOT}/${realPath.slice(baseLength)}`;
      return alternatives.some((literals) => mayMatch(literals, path)) && pattern.match(path);
    },
    suspicious: pattern.globSet.map(nameLiteralsOf),
  };
}
