import type { HouseProblem } from '../types.js';
import {
  type CLine,
  endInOneNewline,
  isBlank,
  isCode,
  opensConditional,
  pairConditionals,
  positionOf,
  readCLines,
  startsBranch,
  textOf,
  trimEnd,
  trimStart,
} from './c-lines.js';

const ONE_NEWLINE = 'a header should end in one newline';
const MACRO_NAME = /^(\s*#\s*\w+\s+)([^\s(]+)/;
const USUAL_GUARD_NAME = /_(?:H|HH|HPP|HXX|INC|INL)_*$|INCLUDE|GUARD/i;
const LABEL_WORDS = /^(?:end|endif|if|ifn?def|defined?|not|of|the|old|include|header|guard)$/i;

/** An `#ifndef` with a `#define` on the very next line. */
interface Pair {
  readonly ifndef: number;
  /** The number of lines when it is never closed. */
  readonly endif: number;
  readonly names: readonly string[];
}

/** `relativePath` runs from the repository's root and has `/` separators. */
export function guardName(repositoryName: string, relativePath: string, roots: readonly string[]): string {
  let rootLength = 0;
  for (const root of roots) if (relativePath.startsWith(root)) rootLength = Math.max(rootLength, root.length);
  const name = `${repositoryName}/${relativePath.slice(rootLength)}_`.replace(/[^A-Za-z\d]/gu, '_').toUpperCase();
  return roots.length > 0 ? name.replace(/^_+/, '') : name;
}

const macroOf = ({ code }: CLine): string => MACRO_NAME.exec(code)?.[2] ?? '';
const isPragmaOnce = ({ code }: CLine): boolean => /^\s*#\s*pragma\s+once\b/.test(code);

/** How much a pair looks like the guard; 0 for one that gives a macro a default, such as `#define PI 3.14`. */
function likelihood(lines: readonly CLine[], { ifndef, endif, names }: Pair, name: string, wrapsFile: boolean): number {
  const body = lines.slice(ifndef + 2, endif);
  const value = lines[ifndef + 1].code.replace(MACRO_NAME, '').trim();
  const isNamedLikeOne = names.some((macro: string): boolean => macro === name || USUAL_GUARD_NAME.test(macro));
  const hasCode = body.some(isCode);
  const hasContent = body.some(({ code }: CLine): boolean => !isBlank(code));
  if (names.includes('') || value.startsWith('(') || (!isNamedLikeOne && hasOwnBranch(body))) return 0;
  const isFlag = value === '' || value === '1';
  if (wrapsFile) return value === '' || hasCode || (isFlag && (isNamedLikeOne || hasContent)) ? 3 : 0;
  if (isFlag && (names.includes(name) || (isNamedLikeOne && hasContent))) return 2;
  return value === '' && hasCode ? 1 : 0;
}

function hasOwnBranch(body: readonly CLine[]): boolean {
  let depth = 0;
  for (const line of body) {
    if (depth === 0 && startsBranch(line)) return true;
    depth += Number(opensConditional(line)) - Number(line.directive === 'endif');
  }
  return false;
}

function findGuard(lines: readonly CLine[], name: string): Pair | undefined {
  const endifs = pairConditionals(lines);
  const isSignificant = (line: CLine): boolean => !isBlank(line.code) && !isPragmaOnce(line);
  const [first, last] = [lines.findIndex(isSignificant), lines.findLastIndex(isSignificant)];
  let guard: Pair | undefined;
  let best = 0;
  for (let ifndef = 0; ifndef < lines.length; ifndef++) {
    if (lines[ifndef].directive !== 'ifndef') continue;
    const endif = endifs.get(ifndef) ?? lines.length;
    if (lines[ifndef + 1]?.directive === 'define') {
      const pair = { ifndef, endif, names: [macroOf(lines[ifndef]), macroOf(lines[ifndef + 1])] };
      const score = likelihood(lines, pair, name, ifndef === first && endif >= last);
      if (score > best) [guard, best] = [pair, score];
      ifndef = endif;
    } else if (ifndef === first && endif >= last) {
      // What wraps the whole file is meant as its guard, so no pair inside is.
      break;
    }
  }
  return guard;
}

function renameMacro({ text, code }: CLine, name: string): string {
  const [whole = '', before = ''] = MACRO_NAME.exec(code) ?? [];
  return text.slice(0, before.length) + name + text.slice(whole.length);
}

/** Whether the text after `#endif` only says what is being closed. */
function isLabel(remark: string, names: readonly string[]): boolean {
  const words = remark.match(/[\p{L}\p{N}_.]+/gu) ?? [];
  const others = words.filter((word: string): boolean => !names.includes(word) && !LABEL_WORDS.test(word));
  return others.length <= 1 && !/NOLINT|TODO|FIXME|copyright/i.test(remark);
}

/** A comment that says more than the guard's name moves to a line of its own. */
function rewriteEndif({ text, code }: CLine, name: string, oldNames: readonly string[]): string {
  const before = trimEnd(text.slice(0, code.indexOf('#')));
  const remark = trimStart(text.slice(code.indexOf('endif') + 'endif'.length));
  const lines = [before, `#endif  // ${name}`];
  if (!isLabel(remark, [name, ...oldNames])) lines.push(remark[0] === '/' ? remark : `// ${remark}`);
  return lines.filter((line: string): boolean => line !== '').join('\n');
}

/** The code of all lines but the guard's own three. */
function codeAround(lines: readonly CLine[], { ifndef, endif }: Pair): string {
  return lines
    .filter(
      ({ code }: CLine, at: number): boolean => at !== ifndef && at !== ifndef + 1 && at !== endif && !isBlank(code),
    )
    .map(({ code }: CLine): string => code)
    .join('\n');
}

function renameGuard(lines: readonly CLine[], guard: Pair, name: string): HouseProblem {
  const { ifndef, endif, names } = guard;
  const refuse = (reason: string): HouseProblem => ({
    message: `the include guard should be ${name}, but ${reason}`,
    position: positionOf(lines[ifndef]),
  });
  if (!/^[A-Z_]/.test(name)) return refuse('that is no macro name: set repoRootNameOverride in .styleguide');
  const otherCode = codeAround(lines, guard);
  if (names.some((old: string): boolean => old !== name)) {
    const used = otherCode.match(/\w+/g)?.find((word: string): boolean => word === name || names.includes(word));
    if (used) return refuse(`other lines use ${used}`);
  }
  const texts = lines.map(textOf);
  for (const at of [ifndef, ifndef + 1]) texts[at] = renameMacro(lines[at], name);
  if (endif < lines.length && !lines[endif].isUnfinished) texts[endif] = rewriteEndif(lines[endif], name, names);
  const text = endInOneNewline(texts.join('\n'));

  const newLines = readCLines(text);
  const newGuard = findGuard(newLines, name);
  if (newGuard?.ifndef !== ifndef || trimEnd(codeAround(newLines, newGuard)) !== trimEnd(otherCode)) {
    return refuse('renaming it would change other code');
  }
  const isNamedRight = [ifndef, ifndef + 1, endif].every((at: number): boolean => texts[at] === lines[at]?.text);
  return { message: isNamedRight ? ONE_NEWLINE : `the include guard and its #endif should name ${name}`, text };
}

export function checkGuard(text: string, name: string): HouseProblem | undefined {
  const lines = readCLines(text);
  const guard = findGuard(lines, name);
  const pragma = lines.findIndex(isPragmaOnce);
  let problem: HouseProblem;
  if (guard && (pragma < 0 || (pragma > guard.ifndef && pragma < guard.endif))) {
    problem = renameGuard(lines, guard, name);
  } else if (pragma >= 0) {
    problem = { message: ONE_NEWLINE, text: endInOneNewline(text) };
  } else {
    problem = {
      message: `no include guard: add #pragma once, or #ifndef and #define ${name} on adjacent lines`,
      position: { line: 1, column: 1 },
    };
  }
  return problem.text === text ? undefined : problem;
}
