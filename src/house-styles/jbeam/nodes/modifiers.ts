import { contentOf } from '../content.js';
import { type ArrayValue, type Item, type Member, membersOf, type Value } from '../tree.js';

/** What the `{…}` rows above some place in a table have set: each holds until another row sets its key again. */
export type Modifiers = ReadonlyMap<string, Value>;

export function modifiersAbove(table: ArrayValue, index: number): Modifiers {
  const modifiers = new Map<string, Value>();
  for (const item of table.items.slice(0, index)) {
    for (const { key, value } of membersOf(item)) modifiers.set(key, value);
  }
  return modifiers;
}

/** A modifier that differs between two places. `group` is left out: changing it is the point of regrouping. */
export function differingModifier(a: Modifiers, b: Modifiers): string | undefined {
  return [...a.keys(), ...b.keys()].find((key: string): boolean => {
    const [inA, inB] = [a.get(key), b.get(key)];
    return key !== 'group' && inA !== inB && !(inA && inB && contentOf(inA) === contentOf(inB));
  });
}

const isGroupMember = ({ key }: Member): boolean => key === 'group';

export const setsOnlyGroup = (item: Item): boolean => item.kind === 'object' && membersOf(item).every(isGroupMember);

/** Whether a `group` modifier put above `index` would reach a node that is there already. */
export function inheritsGroup(table: ArrayValue, index: number): boolean {
  const decisive = table.items
    .slice(index)
    .find((item: Item): boolean => item.kind === 'array' || membersOf(item).some(isGroupMember));
  return decisive?.kind === 'array';
}
