import { compareDecimals } from '../decimal.js';
import { SourceError } from '../source.js';
import type { ArrayValue } from '../tree.js';
import { type Group, readGroups, type Side, type Vertex } from './groups.js';
import { differingModifier, modifiersAbove, setsOnlyGroup } from './modifiers.js';

/** A group as it should be: one that exists, or a new one next to one that exists. */
export interface PlannedGroup {
  readonly prefix: string;
  readonly side: Side;
  readonly anchor: Group;
  readonly place: 'before' | 'instead' | 'after';
  /** Where in the table's items the group starts. */
  readonly index: number;
  readonly vertices: Vertex[];
}

type Placement = Pick<PlannedGroup, 'anchor' | 'place' | 'index'>;

const SIDES: readonly Side[] = ['left', 'middle', 'right'];

function commonPrefix(groups: readonly Group[]): string {
  let common = [...groups[0].prefix];
  for (const { prefix } of groups) {
    const other = [...prefix];
    const difference = common.findIndex((character: string, at: number): boolean => character !== other[at]);
    if (difference >= 0) common = common.slice(0, difference);
  }
  return common.join('') || groups[0].prefix;
}

/** Above the comments and the `group` modifier that introduce the anchor. */
function placeBefore(anchor: Group, table: ArrayValue, text: string): Placement {
  let { index } = anchor.vertices[0];
  for (; index > 0; index--) {
    const item = table.items[index - 1];
    const gapAbove = text.slice(table.items[index - 2]?.end ?? table.start, item.start);
    if (item.kind === 'comment' ? !gapAbove.includes('\n') : !setsOnlyGroup(item)) break;
  }
  return { anchor, place: 'before', index };
}

function placeAfter(anchor: Group): Placement {
  return { anchor, place: 'after', index: anchor.vertices[anchor.vertices.length - 1].index + 1 };
}

function placeNewGroup(
  side: Side,
  source: Group,
  groups: readonly Group[],
  table: ArrayValue,
  text: string,
): Placement {
  if (side === 'left') return placeBefore(groups[0], table, text);
  if (side === 'right') return placeAfter(groups[groups.length - 1]);
  // The middle group stands beside the group its nodes come from, whose modifiers then hold for it too.
  const goesAfter = groups.length === 1 ? source.side === 'left' : source === groups[0];
  return goesAfter ? placeAfter(source) : placeBefore(source, table, text);
}

const byHeightThenDepth = (a: Vertex, b: Vertex): number =>
  compareDecimals(a.z, b.z) || compareDecimals(a.y, b.y) || a.index - b.index;

/** Which vertex goes where. Throws a `SourceError` when a vertex would come under other modifiers. */
export function planGroups(table: ArrayValue, text: string): PlannedGroup[] {
  const groups = readGroups(table);
  const plan = groups.map(
    (group: Group): PlannedGroup => ({
      ...group,
      anchor: group,
      place: 'instead',
      index: group.vertices[0].index,
      vertices: group.vertices.filter(({ side }: Vertex): boolean => side === group.side),
    }),
  );
  for (const side of SIDES) {
    for (const source of groups) {
      const strays = source.vertices.filter((vertex: Vertex): boolean => vertex.side === side && side !== source.side);
      if (strays.length === 0) continue;
      let target = plan.find((group: PlannedGroup): boolean => group.side === side);
      if (!target) {
        const prefix = commonPrefix(groups) + side[0];
        target = { prefix, side, vertices: [], ...placeNewGroup(side, source, groups, table, text) };
        plan.push(target);
      }
      const [{ index, name, row }] = strays;
      const modifier = differingModifier(modifiersAbove(table, index), modifiersAbove(table, target.index));
      if (modifier !== undefined) {
        throw new SourceError(`"${name.text}" belongs with the ${side} nodes, whose "${modifier}" differs`, row.start);
      }
      for (const stray of strays) target.vertices.push(stray);
    }
  }
  for (const { vertices } of plan) vertices.sort(byHeightThenDepth);
  return plan;
}

/** Whether every vertex already has its place and its name. */
export function isCarriedOut(plan: readonly PlannedGroup[]): boolean {
  return plan.every(({ prefix, anchor, vertices }: PlannedGroup): boolean =>
    vertices.every(
      (vertex: Vertex, at: number): boolean => vertex === anchor.vertices[at] && vertex.name.text === prefix + at,
    ),
  );
}
