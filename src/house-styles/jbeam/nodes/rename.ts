import { SourceError } from '../source.js';
import { type Document, membersOf, nodeTableOf, type StringValue, type Value, valuesOf } from '../tree.js';
import type { PlannedGroup } from './plan.js';
import { findMentions } from './references.js';

/** The first cell of each row of the part's node table. */
function definitionsIn(part: Value): StringValue[] {
  return valuesOf(nodeTableOf(part))
    .map((row: Value): Value | undefined => valuesOf(row)[0])
    .filter((cell: Value | undefined): cell is StringValue => cell?.kind === 'string');
}

const textOf = ({ text }: StringValue): string => text;

/** The vertices whose name changes. Throws a `SourceError` when a name would be, or is, that of two nodes. */
function renameVertices(plan: readonly PlannedGroup[], definitions: readonly StringValue[]): Map<StringValue, string> {
  const renamed = new Map<StringValue, string>();
  for (const { prefix, vertices } of plan) {
    for (const [at, { name }] of vertices.entries()) if (name.text !== prefix + at) renamed.set(name, prefix + at);
  }
  const oldNames = new Map<string, StringValue>();
  const newNames = new Map<string, StringValue>();
  const claim = (names: Map<string, StringValue>, name: string, node: StringValue, tense: string): void => {
    const rival = names.get(name);
    if (rival && (renamed.has(rival) || renamed.has(node))) {
      throw new SourceError(`two nodes ${tense} named "${name}"`, node.start);
    }
    names.set(name, node);
  };
  for (const node of definitions) claim(oldNames, node.text, node, 'are');
  for (const node of definitions) claim(newNames, renamed.get(node) ?? node.text, node, 'would be');
  return renamed;
}

/** The new text of every string that changes. Throws a `SourceError` when a reference could end up at another node. */
export function planRenames(document: Document, plan: readonly PlannedGroup[]): Map<StringValue, string> {
  const parts = membersOf(document.root);
  const definitions = definitionsIn(parts[0].value);
  const renamed = renameVertices(plan, definitions);
  const newNameOf = new Map<string, string>();
  for (const [node, name] of renamed) newNameOf.set(node.text, name);
  const oldNames = new Set(newNameOf.keys());
  const newNames = new Set(newNameOf.values());
  const definedElsewhere = new Set<string>();
  for (const { value } of parts.slice(1)) for (const { text } of definitionsIn(value)) definedElsewhere.add(text);

  for (const [index, { value: part }] of parts.entries()) {
    // A part that defines a name itself is an alternative to the first one, and means its own node.
    const ownNames = new Set(index === 0 ? [] : definitionsIn(part).map(textOf));
    for (const { string, isCertain } of findMentions(part, oldNames)) {
      const { text, start } = string;
      const newName = newNameOf.get(text);
      if (newName === undefined) {
        if (newNames.has(text))
          throw new SourceError(`a node would take the name "${text}", which is in use here`, start);
      } else if (!ownNames.has(text)) {
        if (!isCertain) throw new SourceError(`"${text}" may or may not mean the node of that name here`, start);
        if (index > 0 && (definedElsewhere.has(text) || ownNames.has(newName))) {
          throw new SourceError(`more than one part defines "${text}" or its new name, "${newName}"`, start);
        }
        renamed.set(string, newName);
      }
    }
  }
  return renamed;
}
