import { matchAt, type TextEdit } from '../source.js';
import type { ArrayValue, StringValue } from '../tree.js';
import type { Group, Vertex } from './groups.js';
import { inheritsGroup, modifiersAbove } from './modifiers.js';
import type { PlannedGroup } from './plan.js';

const NEW_GROUP_COMMENT = '// Sorted here by side: give this group a name';

/** What moves: a row with the comments above it, and those after it on its line. */
interface Entry {
  readonly text: string;
  readonly remarks: string;
  readonly needsLineEnd: boolean;
}

/** What stays: the place of an entry, and the punctuation around it. */
interface Slot {
  readonly start: number;
  readonly end: number;
  readonly comma: string;
}

const plainEntry = (text: string): Entry => ({ text, remarks: '', needsLineEnd: false });

/** Moves rows as pieces of the source text, so that the table keeps its layout. */
export class TableRewriter {
  /** How many comments and modifiers the edits add to the table. */
  addedItems = 0;
  private readonly entries = new Map<Vertex, Entry>();

  constructor(
    private readonly text: string,
    private readonly table: ArrayValue,
    private readonly renamed: ReadonlyMap<StringValue, string>,
  ) {}

  edits(plan: readonly PlannedGroup[]): TextEdit[] {
    const existing = plan.filter(({ place }: PlannedGroup): boolean => place === 'instead');
    const slots = existing.map(({ anchor }: PlannedGroup): Slot[] => this.takeApart(anchor));
    return existing.flatMap(({ anchor, vertices }: PlannedGroup, at: number): TextEdit[] => {
      const [before, after] = ['before', 'after'].map((place: string): PlannedGroup[] =>
        plan.filter((group: PlannedGroup): boolean => group.anchor === anchor && group.place === place),
      );
      const { lineBreak, gap } = this.spacingOf(anchor);
      const entries = [...this.entriesOf(vertices), ...this.newGroups(after, lineBreak)];
      const edits = [this.fill(slots[at], entries, gap, lineBreak)];
      if (before.length > 0) {
        const { start } = this.table.items[before[0].index];
        let text = '';
        for (const entry of this.newGroups(before, lineBreak)) text += this.print(entry, ',', gap, lineBreak);
        edits.push({ start, end: start, text });
      }
      return edits;
    });
  }

  /** Records each vertex's entry and returns its slot. Comments above the first one introduce the whole group. */
  private takeApart({ vertices }: Group): Slot[] {
    const { text, table } = this;
    let next = vertices[0].index;
    return vertices.map((vertex: Vertex): Slot => {
      const { row, name } = vertex;
      const { start } = table.items[next];
      let { end } = row;
      let punctuation = '';
      let remarks = '';
      let needsLineEnd = false;
      for (next = vertex.index + 1; next < table.items.length; next++) {
        const item = table.items[next];
        const gap = text.slice(end, item.start);
        if (item.kind !== 'comment' || gap.includes('\n')) break;
        punctuation += gap;
        remarks += gap.replaceAll(',', '') + text.slice(item.start, item.end);
        needsLineEnd = !item.isBlock;
        end = item.end;
      }
      const comma = matchAt(/[ \t]*,/y, text, end);
      const newName = this.renamed.get(name) ?? name.text;
      const renamedRow = `${text.slice(start, name.start)}"${newName}"${text.slice(name.end, row.end)}`;
      this.entries.set(vertex, { text: renamedRow, remarks, needsLineEnd });
      return { start, end: end + comma.length, comma: punctuation.includes(',') ? ',' : comma };
    });
  }

  private entriesOf(vertices: readonly Vertex[]): Entry[] {
    return vertices.flatMap((vertex: Vertex): Entry | Entry[] => this.entries.get(vertex) ?? []);
  }

  /** How to start a line at the group's indentation, and what goes between rows that are added to it. */
  private spacingOf({ vertices: [{ row }] }: Group): { lineBreak: string; gap: string } {
    const lineStart = this.text.lastIndexOf('\n', row.start) + 1;
    const indent = matchAt(/[ \t]*/y, this.text, lineStart);
    const lineBreak = `\n${indent}`;
    return { lineBreak, gap: lineStart + indent.length === row.start ? lineBreak : ' ' };
  }

  /** New groups that share a place, then a modifier that gives the nodes below their `group` back. */
  private newGroups(groups: readonly PlannedGroup[], lineBreak: string): Entry[] {
    const heading = plainEntry(`${NEW_GROUP_COMMENT}${lineBreak}{"group": "new_group"}`);
    const entries = groups.flatMap(({ vertices }: PlannedGroup): Entry[] => [heading, ...this.entriesOf(vertices)]);
    this.addedItems += 2 * groups.length;
    if (groups.length > 0 && inheritsGroup(this.table, groups[0].index)) {
      const previous = modifiersAbove(this.table, groups[0].index).get('group');
      entries.push(plainEntry(`{"group": ${previous ? this.text.slice(previous.start, previous.end) : '""'}}`));
      this.addedItems++;
    }
    return entries;
  }

  private fill(slots: readonly Slot[], entries: readonly Entry[], addedGap: string, lineBreak: string): TextEdit {
    const last = slots[slots.length - 1];
    const spaceAfter = matchAt(/[ \t]*\n?/y, this.text, last.end);
    let text = '';
    for (const [at, entry] of entries.entries()) {
      if (at === entries.length - 1) text += this.print(entry, last.comma, spaceAfter, lineBreak);
      else if (at >= slots.length - 1) text += this.print(entry, ',', addedGap, lineBreak);
      else text += this.print(entry, slots[at].comma, this.text.slice(slots[at].end, slots[at + 1].start), lineBreak);
    }
    return { start: slots[0].start, end: last.end + spaceAfter.length, text };
  }

  private print({ text, remarks, needsLineEnd }: Entry, comma: string, gap: string, lineBreak: string): string {
    return text + comma + remarks + (needsLineEnd && !/^[ \t]*\n/.test(gap) ? lineBreak : gap);
  }
}
