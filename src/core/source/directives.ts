import type { Buffer } from 'node:buffer';
import { lineStartAt, nextLineAt, type Range, rangeAt, searchable } from '../base/bytes.js';
import { type RuleId, unprefixed } from '../base/settings.js';
import { contains } from '../simd/index.js';

type Action = 'disable-line' | 'disable-next-line' | 'disable-file' | 'disable' | 'enable';

interface Directive {
  readonly action: Action;
  readonly rules: readonly RuleId[];
  /** The line that it stands on. */
  readonly line: Range;
}

/** The directives of earlier windows that still hold at the start of this one. */
export interface OpenDirectives {
  readonly blocks: readonly RuleId[];
  readonly nextLine: readonly RuleId[];
}

export const NO_DIRECTIVES: OpenDirectives = { blocks: [], nextLine: [] };

const TOOLS = ['trimline', 'editorconfig-checker'];
const ACTION = /^-(disable-line|disable-next-line|disable-file|disable|enable)(?!\w|-\w)[ \t:]*([\w, \t]*)/;
/** Room for an action and every rule id. */
const DIRECTIVE_REACH = 1024;
const FILE_DIRECTIVE_LINES = 5;

function rulesIn(list: string, ruleIds: readonly RuleId[]): readonly RuleId[] {
  const rules: RuleId[] = [];
  for (const word of list.split(/[, \t]+/)) {
    const rule = ruleIds.find((id) => id === unprefixed(word));
    if (rule === undefined) break;
    rules.push(rule);
  }
  return rules.length > 0 ? rules : ruleIds;
}

/**
 * Code and prose that only mention a directive quote it, or run it into a longer word. The other tool's count in quotes
 * too, as they do there, since JSON has no other place for one.
 */
const isMention = (tool: string, before: string, after: string): boolean =>
  /[\w`]/.test(before) || (tool === 'trimline' && /['"]/.test(before) && after === before);

function findDirectives(text: Buffer, separator: number, marker: string, ruleIds: readonly RuleId[]): Directive[] {
  const directives: Directive[] = [];
  let line: Range = { start: 0, end: 0 };
  for (let at = text.indexOf(marker); at >= 0; at = text.indexOf(marker, at + 1)) {
    const lead = text.toString('latin1', Math.max(0, at - 32), at);
    const tool = TOOLS.find((name) => lead.endsWith(name));
    const match = tool && ACTION.exec(text.toString('latin1', at, at + DIRECTIVE_REACH));
    if (!tool || !match || isMention(tool, lead.at(-tool.length - 1) ?? '', match.input.charAt(match[0].length)))
      continue;
    if (at >= line.end) line = { start: lineStartAt(text, at, separator), end: nextLineAt(text, at, separator) };
    directives.push({ action: match[1] as Action, rules: rulesIn(match[2], ruleIds), line });
  }
  return directives;
}

/** The rules that a `disable-file` directive in the first lines turns off. */
export function disabledInFile(head: Buffer, separator: number, ruleIds: readonly RuleId[]): RuleId[] {
  let end = 0;
  for (let line = 0; line < FILE_DIRECTIVE_LINES; line++) end = nextLineAt(head, end, separator);
  return findDirectives(head.subarray(0, end), separator, '-disable-file', ruleIds).flatMap(({ action, rules }) =>
    action === 'disable-file' ? rules : [],
  );
}

/** The line and block directives of one window. */
export class Directives {
  private readonly found: Directive[];
  private readonly disabled = new Map<RuleId, Range[]>();

  constructor(
    private readonly text: Buffer,
    private readonly separator: number,
    private readonly open: OpenDirectives,
    private readonly ruleIds: readonly RuleId[],
  ) {
    this.found = contains(text, '-disable') ? findDirectives(text, separator, '-disable', ruleIds) : [];
    if (this.found.length > 0 || open.blocks.length > 0) {
      this.found = this.found.concat(findDirectives(text, separator, '-enable', ruleIds));
      this.found.sort((left, right) => left.line.start - right.line.start);
    }
  }

  get isEmpty(): boolean {
    return this.found.length + this.open.blocks.length + this.open.nextLine.length === 0;
  }

  disables(rule: RuleId, offset: number): boolean {
    return !this.isEmpty && rangeAt(this.rangesOf(rule), offset) !== undefined;
  }

  /** What the next window inherits. */
  stillOpen(): OpenDirectives {
    if (this.isEmpty) return NO_DIRECTIVES;
    const reach = (rule: RuleId): number => this.rangesOf(rule).at(-1)?.end ?? 0;
    return {
      blocks: this.ruleIds.filter((rule) => reach(rule) === Number.POSITIVE_INFINITY),
      nextLine: this.ruleIds.filter((rule) => reach(rule) > this.text.length),
    };
  }

  private rangesOf(rule: RuleId): Range[] {
    const known = this.disabled.get(rule);
    if (known) return known;
    const ranges: Range[] = [];
    // A range that outlasts the window marks the first line of the next.
    const lineFrom = (start: number): Range => ({
      start,
      end: start < this.text.length ? nextLineAt(this.text, start, this.separator) : start + 1,
    });
    if (this.open.nextLine.includes(rule)) ranges.push(lineFrom(0));
    let blockStart = this.open.blocks.includes(rule) ? 0 : undefined;
    for (const { action, rules, line } of this.found) {
      if (!rules.includes(rule)) continue;
      if (action === 'disable') blockStart ??= line.start;
      else if (action === 'disable-line') ranges.push(line);
      else if (action === 'disable-next-line') ranges.push(lineFrom(line.end));
      else if (action === 'enable' && blockStart !== undefined) {
        ranges.push({ start: blockStart, end: line.end });
        blockStart = undefined;
      }
    }
    if (blockStart !== undefined) ranges.push({ start: blockStart, end: Number.POSITIVE_INFINITY });
    const sorted = searchable(ranges);
    this.disabled.set(rule, sorted);
    return sorted;
  }
}
