import { CR, LF, rangeAt } from '../base/bytes.js';
import type { Edit } from '../base/edits.js';
import {
  type Finding,
  type FixKind,
  noCounts,
  type Replacement,
  type RuleVerdict,
  type Spared,
} from '../base/findings.js';
import { LISTED_FINDINGS } from '../base/limits.js';
import { Mark } from '../simd/index.js';
import { Locator } from '../source/locator.js';
import { type Objection, unsafeBecause } from '../source/protected-ranges.js';
import type { Page } from '../source/source-window.js';
import type { Rule } from './rule.js';

/** What a rule reports. */
export interface Problem {
  readonly at: number;
  /** The end of what is wrong, for the excerpt. */
  readonly end: number;
  readonly message: string;
  /** Sorted. Left out where there is no fix. */
  readonly edits?: readonly Edit[] | (() => readonly Edit[]);
  readonly objection?: Objection;
  /** For a rule with one finding a file: how many places this stands for. */
  readonly places?: number;
}

interface Entry {
  readonly problem: Problem;
  readonly fix: FixKind;
  readonly reason: string | undefined;
}

const editsOf = ({ edits = [] }: Problem): readonly Edit[] => (typeof edits === 'function' ? edits() : edits);

const offsetOf = ({ problem }: Entry): number => problem.at;

/** Each entry's edits, in lines and columns. */
function replacementsOf(entries: readonly Entry[], locator: Locator): Replacement[][] {
  const edits = entries.map(({ problem }) => editsOf(problem));
  const positions = locator.positionsOf(edits.flat().flatMap(({ start, end }) => [start, end]));
  let next = 0;
  return edits.map((own) =>
    own.map(({ text }) => ({ from: positions[next++], to: positions[next++], text: String(text) })),
  );
}

/** Takes one rule's problems on one page, and decides of each whether it is spared, safe to fix or unsafe. */
export class Sheet {
  /** The edits that a fix makes, when they are collected. */
  readonly edits: Edit[] = [];
  private readonly counts = noCounts();
  private readonly listed: Entry[] = [];
  private readonly spared: Entry[] = [];
  private places = 0;
  private isOff: boolean | undefined;
  private coversAll: boolean | undefined;

  constructor(
    private readonly page: Page,
    readonly rule: Rule,
    private readonly room: number,
    private readonly collectsEdits: boolean,
  ) {}

  get isEmpty(): boolean {
    const { safe, unsafe, none, spared } = this.counts;
    return safe + unsafe + none + spared === 0;
  }

  /** Whether the rule is in force at this offset, given the directives and the changed lines. */
  covers(offset: number): boolean {
    const { page, rule } = this;
    this.isOff ??= page.file.isOff(rule.id);
    if (this.isOff) return false;
    if (rule.judgesFile) return true;
    const { scope } = page.frame;
    return (scope === undefined || rangeAt(scope, offset) !== undefined) && !page.directives.disables(rule.id, offset);
  }

  /** The quick way to report a problem that has no fix, once the list is full. Returns whether it took it. */
  countsUnlisted(offset: number): boolean {
    if (this.listed.length < this.room) return false;
    this.coversAll ??= this.covers(offset) && this.page.frame.scope === undefined && this.page.directives.isEmpty;
    if (this.coversAll || this.covers(offset)) this.counts.none++;
    return true;
  }

  report(problem: Problem): void {
    if (!this.covers(problem.at)) return;
    const { file } = this.page;
    const objection = problem.objection ?? this.joinsCr(problem);
    if (objection?.guard === 'spared') {
      this.counts.spared++;
      if (file.job.detail?.spared && this.spared.length < LISTED_FINDINGS) {
        this.spared.push({ problem, fix: 'none', reason: objection.reason });
      }
      return;
    }
    const fix = problem.edits === undefined || !file.isFixable(this.rule.id) ? 'none' : objection ? 'unsafe' : 'safe';
    this.counts[fix]++;
    this.places += problem.places ?? 1;
    if (this.listed.length < this.room) this.listed.push({ problem, fix, reason: objection?.reason });
    if (this.collectsEdits && (fix === 'safe' || (fix === 'unsafe' && file.job.unsafe))) {
      for (const edit of editsOf(problem)) this.collect(edit);
    }
  }

  verdict(): RuleVerdict {
    const { text, separator, frame, file } = this.page;
    const { excerpts, replacements } = file.job.detail ?? {};
    const rule = this.rule.id;
    const locator = new Locator(text, separator, frame.isUtf8, frame.carry.line);
    const positions = locator.positionsOf(this.listed.map(offsetOf));
    const fixes = replacements ? replacementsOf(this.listed, locator) : undefined;
    const findings = this.listed.map(({ problem, fix, reason }, index): Finding => {
      const { line, column } = positions[index];
      const excerpt = excerpts ? locator.excerptOf({ start: problem.at, end: problem.end }) : undefined;
      const finding: Finding = { line, column, rule, message: problem.message, fix };
      if (fix !== 'unsafe' && !excerpt && !fixes) return finding;
      return {
        ...finding,
        ...(fix === 'unsafe' && { reason }),
        ...(excerpt && { excerpt }),
        ...(fixes && fix === 'safe' && { replacements: fixes[index] }),
      };
    });
    const spared = locator
      .positionsOf(this.spared.map(offsetOf))
      .map((position, index): Spared => ({ ...position, rule, reason: this.spared[index].reason ?? '' }));
    return { rule, findings, spared, counts: this.counts, places: this.rule.reportsOnce ? this.places : undefined };
  }

  /** Deletions that touch become one, so that a run of millions of blank lines takes no memory. */
  private collect(edit: Edit): void {
    const last = this.edits.at(-1);
    if (last?.end !== edit.start || last.text !== '' || edit.text !== '') this.edits.push(edit);
    else this.edits[this.edits.length - 1] = { start: last.start, end: edit.end, text: '' };
  }

  /** Deleting what follows a lone CR, or putting an ending there, could glue that CR to an LF and make a CRLF. */
  private joinsCr(problem: Problem): Objection | undefined {
    const { text, marks, separator, file } = this.page;
    if (!(marks & Mark.CarriageReturn) || separator !== LF || !file.isProtected || this.rule.reportsOnce) {
      return undefined;
    }
    const joins = editsOf(problem).some((edit) => text[edit.start - 1] === CR && /^($|[\r\n])/.test(String(edit.text)));
    return unsafeBecause(joins ? 'a lone CR would become part of a line ending' : undefined);
  }
}
