import type { HouseProblem } from '../../types.js';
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
} from '../c-lines.js';
import { type Classifier, GROUP } from './classify.js';
import { type Include, printInclude, readInclude } from './include-line.js';
import { Section } from './section.js';

const MAX_IFDEF_NESTING = 100;

class Unsortable extends Error {
  constructor(
    message: string,
    readonly line: CLine,
  ) {
    super(message);
  }
}

const isConditional = (line: CLine): boolean =>
  opensConditional(line) || startsBranch(line) || line.directive === 'endif';

class RegionSorter {
  readonly commentedOut = new Set<string>();
  private readonly endifs: Map<number, number>;
  private readonly includes: (Include | undefined)[];

  constructor(
    private readonly lines: readonly CLine[],
    private readonly classify: Classifier,
  ) {
    this.endifs = pairConditionals(lines);
    this.includes = lines.map((line: CLine): Include | undefined => {
      const include = readInclude(line);
      const isProse = include?.isCommentedOut && classify(include.name, include.isAngled) === undefined;
      return isProse ? undefined : include;
    });
    this.forgetExamples();
  }

  /** The whole text with the region sorted; undefined when the region holds no include. */
  sort(): string | undefined {
    const start = this.regionStart();
    const section = new Section();
    let end = start;
    for (let next = start; next >= 0; next = this.addToSection(section, end, 0)) end = this.skipBlanks(next);
    if (!this.holdsInclude(start, end)) return undefined;
    const [before, after] = [this.lines.slice(0, start), this.lines.slice(end)];
    return endInOneNewline([...before.map(textOf), ...section.finish(), '', ...after.map(textOf)].join('\n'));
  }

  /** Above the first live include, commented-out ones in the middle of a longer comment are an example. */
  private forgetExamples(): void {
    const { lines, includes } = this;
    const isComment = (at: number): boolean => !!lines[at] && isBlank(lines[at].code) && !isBlank(lines[at].text);
    for (let start = 0; start < lines.length && includes[start]?.isCommentedOut !== false; start++) {
      let end = start;
      while (includes[end]?.isCommentedOut) end++;
      if (end === start) continue;
      const isIntroduced = isComment(start - 1) && /:\s*$|^\s*\/\/\s*$/.test(lines[start - 1].text);
      if (includes[end] || !(isIntroduced || isComment(end))) return;
      includes.fill(undefined, start, end);
      start = end;
    }
  }

  private regionStart(): number {
    let braces = 0;
    for (let at = 0; at < this.lines.length; at++) {
      const line = this.lines[at];
      if (this.includes[at] || (line.directive === 'include' && line.code.includes('#include'))) return at;
      const end = this.blockEnd(at);
      if (end !== undefined) {
        if (braces <= 0 || this.holdsInclude(at, end)) return at;
        at = end;
      } else if (isCode(line)) {
        braces += line.code.split('{').length - line.code.split('}').length;
      }
    }
    return this.lines.length;
  }

  /** The index of the `#endif`, if a finished `#ifdef` block starts here. */
  private blockEnd(at: number): number | undefined {
    const end = this.endifs.get(at);
    if (end === undefined || !/^\s*#ifdef\b/.test(this.lines[at].code)) return undefined;
    return this.lines[end].isUnfinished ? undefined : end;
  }

  private holdsInclude(start: number, end: number): boolean {
    return this.includes.slice(start, end).some(Boolean);
  }

  private skipBlanks(from: number): number {
    let at = from;
    while (at < this.lines.length && isBlank(this.lines[at].text)) at++;
    return at;
  }

  /** Takes the include or block that starts at `at`, and returns the index after it; -1 for any other line. */
  private addToSection(section: Section, at: number, depth: number): number {
    const [line, include, end] = [this.lines[at], this.includes[at], this.blockEnd(at)];
    if (end !== undefined) {
      this.addBlock(section, at, end, depth + 1);
      return end + 1;
    }
    if (!include) return -1;
    if (include.isPinned) {
      section.addBarrier(line.text, false);
      return at + 1;
    }
    const group = this.classify(include.name, include.isAngled);
    if (group === undefined) {
      throw new Unsortable(`"${include.name}" has no header's extension; mark the line NOLINT to keep it`, line);
    }
    if (include.isCommentedOut) this.commentedOut.add(include.name);
    section.addInclude(group, include.name, printInclude(include, group));
    return at + 1;
  }

  private addBlock(outer: Section, start: number, end: number, depth: number): void {
    const written = this.lines.slice(start, end + 1);
    const holdsCode = written.some(isCode);
    if (!this.holdsInclude(start, end)) {
      outer.addBarrier(written.map(textOf).join('\n'), holdsCode);
      return;
    }
    if (depth > MAX_IFDEF_NESTING) {
      throw new Unsortable(`#ifdef blocks nest deeper than the limit of ${MAX_IFDEF_NESTING}`, written[0]);
    }
    const inner = this.sortInside(start, end, depth);
    const text = [this.lines[start].text, ...inner.finish(), this.lines[end].text].join('\n');
    for (const group of inner.groups) outer.groups.add(group);
    if (inner.groups.size === 1) outer.addBlock([...inner.groups][0], text);
    else outer.addBarrier(text, holdsCode);
  }

  private sortInside(start: number, end: number, depth: number): Section {
    const section = new Section();
    let blanksFrom: number | undefined;
    let at = this.skipBlanks(start + 1);
    while (at < end) {
      const next = this.addToSection(section, at, depth);
      const isPlain = next < 0 && !isConditional(this.lines[at]);
      if (next < 0) {
        // Empty lines between two lines of code are part of that code.
        const from = isPlain ? (blanksFrom ?? at) : at;
        for (const line of this.lines.slice(from, at + 1)) section.addOther(line.text);
      }
      blanksFrom = isPlain ? at + 1 : undefined;
      at = this.skipBlanks(next < 0 ? at + 1 : next);
    }
    return section;
  }
}

/** Each distinct include once and every other line with text, in no particular order. */
function inventory(lines: readonly CLine[]): string {
  const includes = new Set<string>();
  const others: string[] = [];
  for (const line of lines) {
    const include = readInclude(line);
    if (include) includes.add(trimEnd(printInclude(include, GROUP.project)));
    else if (!isBlank(line.text)) others.push(trimEnd(line.text));
  }
  return [...includes, ...others].sort().join('\n');
}

export function checkIncludeOrder(
  text: string,
  classify: Classifier,
  warn: (message: string) => void,
): HouseProblem | undefined {
  const lines = readCLines(text);
  const sorter = new RegionSorter(lines, classify);
  try {
    const sorted = sorter.sort() ?? text;
    for (const name of sorter.commentedOut) warn(`the include of ${name} is commented out; it is sorted all the same`);
    if (sorted === text) return undefined;
    const message = 'includes are not grouped and sorted';
    if (inventory(readCLines(sorted)) === inventory(lines)) return { message, text: sorted };
    return { message: `${message}, but sorting would change other lines`, position: { line: 1, column: 1 } };
  } catch (error) {
    if (!(error instanceof Unsortable)) throw error;
    return { message: `cannot sort the includes: ${error.message}`, position: positionOf(error.line) };
  }
}
