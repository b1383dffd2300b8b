import { printDecimal } from './decimal.js';
import type { Document, Item, Member } from './tree.js';

/** Strings to read as another text, and containers to read as a placeholder. */
export type Substitutes = ReadonlyMap<Item | Member, string>;

const NONE: Substitutes = new Map();

/** A node's keys, values and comments in order, without layout: equal content gives equal strings. */
export function contentOf(node: Item | Member, substitutes: Substitutes = NONE): string {
  const substitute = substitutes.get(node);
  if (substitute !== undefined) return JSON.stringify(substitute);
  switch (node.kind) {
    case 'string':
      return JSON.stringify(node.text);
    case 'number':
      return printDecimal(node.value);
    case 'keyword':
      return node.text;
    case 'comment':
      return `${node.isBlock ? '*' : '/'}${JSON.stringify(node.text)}`;
    case 'member':
      return `${JSON.stringify(node.key)}:${contentOf(node.value, substitutes)}`;
    default:
      return `${node.kind}(${contentOfAll(node.items, substitutes)})`;
  }
}

function contentOfAll(nodes: readonly (Item | Member)[], substitutes: Substitutes): string {
  let content = '';
  for (const node of nodes) content += `${contentOf(node, substitutes)},`;
  return content;
}

export function documentContent({ before, root, after }: Document, substitutes: Substitutes = NONE): string {
  return contentOfAll([...before, root, ...after], substitutes);
}
