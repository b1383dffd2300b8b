import { CR, LF, type Range, rangeAt } from '../base/bytes.js';
import type { Edit, EditWriter } from '../base/edits.js';
import {
  FINDING_FIELDS,
  type FileEdit,
  type FindingKind,
  type FixKind,
  findingCount,
  noCounts,
  type PackedFindings,
  type Spared,
} from '../base/findings.js';
import { LISTED_FINDINGS } from '../base/limits.js';
import type { Hazard } from '../base/unsafe-kinds.js';
import type { Coding } from '../encoding/codec.js';
import type { Kind } from '../languages/types.js';
import { ContentFlags } from '../simd/index.js';
import { locate, type Tally } from '../simd/spans.js';
import { isAllowed, type Restriction, unsafeBecause } from '../source/protected-ranges.js';
import type { SourceWindow } from '../source/source-window.js';
import { withDetails } from './finding-details.js';
import { editsOf, type Problem } from './problem.js';
import { ProblemMarks } from './problem-marks.js';
import { givesWarnings, type RuleMeta } from './rule-meta.js';

const isLineBreak = (byte: number | undefined): boolean => byte === undefined || byte === LF || byte === CR;

const WHERE: Readonly<Record<Kind, string>> = {
  code: 'in code',
  string: 'inside a string',
  regex: 'inside a regex',
  comment: 'inside a comment',
  text: 'in text',
  unknown: 'where it is not known whether this is code, a string or a comment',
};

/** Takes one rule's problems in one window, and decides of each whether it is spared, safe to fix or unsafe. */
export class RuleContext {
  readonly counts = noCounts();
  places = 0;
  /** The change of encoding that a fix makes. */
  coding: Coding | undefined;
  /** It has a finding with such a fix, safe or not. */
  offersCoding = false;
  /** Undefined unless a baseline needs them. */
  readonly marks: ProblemMarks | undefined;
  /** For a rule that reports once: the edits of all its places, by their kind of fix. */
  private editsOfPlaces: Record<'safe' | 'unsafe', Edit[]> | undefined;
  /** The numbers of each listed finding, with its offset in place of its line. */
  private readonly listed: number[] = [];
  private readonly kinds: FindingKind[] = [];
  private kindsByMessage: Map<string, number> | undefined;
  /** Kept only where findings need more than their offset: then there is one for each of `kinds`. */
  private problems: Problem[] | undefined;
  private spared: { readonly at: number; readonly reason: string }[] | undefined;
  private readonly isWarning: boolean;
  private knownReach: 'all' | 'some' | 'none' | undefined;

  /** `room` is how many findings are still listed. With a `writer`, the fixes are made. */
  constructor(
    private readonly window: SourceWindow,
    readonly rule: RuleMeta,
    private readonly room: number,
    private readonly writer: EditWriter | undefined,
    /** Gives the message of a fault in the same bytes, which the problem then stands for. */
    private readonly faults?: { claim(rule: RuleMeta, problem: Problem): string | undefined },
  ) {
    this.isWarning = givesWarnings(rule, window.settings);
    this.marks = window.file.options.detail?.marks ? new ProblemMarks(window) : undefined;
  }

  get isEmpty(): boolean {
    return findingCount(this.counts) + this.counts.spared === 0;
  }

  /** Whether the rule is in force at this offset, given the directives and the changed lines. */
  covers(offset: number): boolean {
    const { window, rule, reach } = this;
    if (reach !== 'some') return reach === 'all';
    const isInScope = window.scope === undefined || rangeAt(window.scope, offset) !== undefined;
    return isInScope && !window.directives.disables(rule.id, offset);
  }

  /** What the byte at this offset is to the file's reader. `unknown` may be anything, and so is never safe to change. */
  kindAt(offset: number): Kind {
    return this.window.tokens.kindAt(offset);
  }

  /** For problems that have no fix: it takes them once the list is full. */
  unlisted(): Tally {
    return {
      reachFrom: (): number => (this.isFull && !this.marks && this.reach === 'all' ? this.window.text.length : 0),
      add: (problems): void => this.count('none', problems),
    };
  }

  /** It takes the problems where the language spares such an edit, unless their places are wanted. */
  sparedFrom(edit: 'trailing' | 'indent'): Tally {
    const { window } = this;
    let ranges: readonly Range[] | undefined;
    return {
      reachFrom: (start): number => {
        ranges ??=
          this.reach === 'all' && !window.file.options.detail?.spared ? window.protectedRanges.sparing(edit) : [];
        return rangeAt(ranges, start)?.end ?? 0;
      },
      add: (problems): void => this.count('spared', problems),
    };
  }

  report(problem: Problem): void {
    if (!this.covers(problem.at)) return;
    const { file } = this.window;
    const restriction = this.restrictionOf(problem);
    if (restriction?.level === 'spared') {
      if (this.counts.spared++ >= LISTED_FINDINGS || !file.options.detail?.spared) return;
      this.spared ??= [];
      this.spared.push({ at: problem.at, reason: restriction.reason });
      return;
    }
    const hasFix = (problem.edits ?? problem.coding) !== undefined && file.isFixable(this.rule.id);
    const fix = !hasFix ? 'none' : restriction ? 'unsafe' : 'safe';
    this.count(fix, 1);
    this.offersCoding ||= hasFix && problem.coding !== undefined;
    this.marks?.add(problem, fix);
    if (this.rule.reportsOnce && fix !== 'none') this.keepEdits(problem, fix);
    const message = this.faults?.claim(this.rule, problem) ?? problem.message;
    this.places += problem.places ?? 1;
    if (!this.isFull) this.list(problem, message, fix, fix === 'unsafe' ? restriction : undefined);
    if (fix === 'none' || (fix === 'unsafe' && !file.options.unsafe)) return;
    this.coding = problem.coding;
    if (this.writer) for (const edit of editsOf(problem)) this.writer.add(edit);
  }

  findings(): PackedFindings {
    const { window, kinds, problems } = this;
    const numbers = locate(window, window.state.line, this.listed);
    if (problems === undefined) return { kinds, numbers };
    for (const [index, { position }] of problems.entries())
      if (position) numbers.set([position.line, position.column], index * FINDING_FIELDS);
    return { kinds: withDetails(window, kinds, problems, this.rule), numbers };
  }

  /** For a rule that reports once: what a fix of this kind would do in the window. */
  editsOfFix(fix: 'safe' | 'unsafe'): FileEdit[] {
    return this.window.inFile.editsOf(this.editsOfPlaces?.[fix] ?? []);
  }

  sparedPlaces(): Spared[] {
    const { spared, window, rule } = this;
    if (spared === undefined) return [];
    const positions = window.locator.positionsOf(spared.map(({ at }) => at));
    return spared.map(({ reason }, index) => ({ ...positions[index], rule: rule.id, reason }));
  }

  private get isFull(): boolean {
    return this.listed.length >= this.room * FINDING_FIELDS;
  }

  /** How much of the window the rule is in force in. */
  private get reach(): 'all' | 'some' | 'none' {
    const { window, rule } = this;
    if (this.knownReach === undefined && window.file.isOff(rule.id)) this.knownReach = 'none';
    this.knownReach ??= rule.isFileLevel || (window.scope === undefined && window.directives.isEmpty) ? 'all' : 'some';
    return this.knownReach;
  }

  private count(outcome: FixKind | 'spared', problems: number): void {
    this.counts[outcome] += problems;
    if (this.isWarning && outcome !== 'spared') this.counts.warnings += problems;
  }

  private keepEdits(problem: Problem, fix: 'safe' | 'unsafe'): void {
    if (this.editsOfPlaces === undefined && !this.window.file.listsEachEnding) return;
    this.editsOfPlaces ??= { safe: [], unsafe: [] };
    for (const edit of editsOf(problem)) this.editsOfPlaces[fix].push(edit);
  }

  private restrictionOf(problem: Problem): Restriction | undefined {
    const own = problem.restriction;
    const isLifted = own?.level === 'unsafe' && isAllowed(own, this.window.settings);
    return own === undefined || isLifted ? this.hazardOf(problem) : own;
  }

  private list(problem: Problem, message: string, fix: FixKind, hazard: Hazard | undefined): void {
    const { reason, kind: reasonKind } = hazard ?? {};
    const { detail } = this.window.file.options;
    if (problem.position || detail?.excerpts || detail?.replacements || detail?.edits) this.problems ??= [];
    this.problems?.push(problem);
    this.kindsByMessage ??= new Map();
    let index = this.problems ? undefined : this.kindsByMessage.get(message);
    if (index === undefined || this.kinds[index].fix !== fix || this.kinds[index].reason !== reason) {
      const kind: FindingKind = { rule: this.rule.id, message, fix, ...(this.isWarning && { isWarning: true }) };
      index = this.kinds.push(reason === undefined ? kind : { ...kind, reason, ...(reasonKind && { reasonKind }) }) - 1;
      this.kindsByMessage.set(message, index);
    }
    this.listed.push(problem.at, 0, index);
  }

  /** The dangers that hold in every language, and that no rule has to think of. */
  private hazardOf(problem: Problem): Restriction | undefined {
    const { text, flags, separator, file } = this.window;
    const { reportsOnce, editsMidLine, safeIn } = this.rule;
    const mayJoinCr = (flags & ContentFlags.CarriageReturn) !== 0 && separator === LF && !problem.position;
    if (problem.edits === undefined || !file.isProtected) return undefined;
    if (safeIn === undefined && (reportsOnce || (editsMidLine && !mayJoinCr))) return undefined;
    for (const { start, end, text: inserted } of editsOf(problem)) {
      // Deleting what follows a lone CR, or putting an ending there, could glue that CR to an LF and make a CRLF.
      if (mayJoinCr && text[start - 1] === CR && /^($|[\r\n])/.test(String(inserted)))
        return unsafeBecause('a lone CR would become part of a line ending');
      const reason = safeIn ? this.hazardByKind(safeIn, start, end) : this.midLineHazard(start, end);
      if (reason) return unsafeBecause(reason);
    }
    return undefined;
  }

  /** Protected ranges cover what spans lines, and no string within one. */
  private midLineHazard(start: number, end: number): string | undefined {
    const { text } = this.window;
    const isAtEdge = isLineBreak(text[start - 1]) || isLineBreak(text[start]) || isLineBreak(text[end]);
    return isAtEdge || this.rule.editsMidLine ? undefined : 'inside a line, where it may be part of a string';
  }

  private hazardByKind(safeIn: readonly Kind[], start: number, end: number): string | undefined {
    const kind = this.kindOutside(safeIn, start, end);
    if (kind) return WHERE[kind];
    return this.mayBeInWord(start, end) ? 'this language may take it for part of a word' : undefined;
  }

  /** As the no-break space in a shell's `price=10 EUR`, where a plain space would end the assignment. */
  private mayBeInWord(start: number, end: number): boolean {
    const { text, file } = this.window;
    if (file.type.hasStrictWords) return false;
    for (let at = start; at < end; at++) if (text[at] > 0x7f && this.kindAt(at) === 'code') return true;
    return false;
  }

  /** The first kind that an edit touches and that is not one of `kinds`. An insertion touches both its neighbours. */
  private kindOutside(kinds: readonly Kind[], start: number, end: number): Kind | undefined {
    const [from, to] =
      start < end ? [start, end] : [Math.max(0, start - 1), Math.min(end + 1, this.window.text.length)];
    for (let at = from; at < to; at++) if (!kinds.includes(this.kindAt(at))) return this.kindAt(at);
    return undefined;
  }
}
