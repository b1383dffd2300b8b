import { membersOf, type StringValue, type Value, valuesOf } from '../tree.js';

/** What the key or column above a string says about it. */
type Role = 'node' | 'text' | 'unknown';

export interface Mention {
  readonly string: StringValue;
  /** False under a key that is known neither to name nodes nor to hold other text. */
  readonly isCertain: boolean;
}

const SECTIONS_WITHOUT_NODES = /^(?:information|slots\d*|variables|flexbodies|glowMap)$/;
const TEXT_LABEL =
  /name|group|type|mesh|material|author|description|title|label|text|note|comment|tag|file|sound|event|func|source/i;
const NODE_LABEL = /nodes?(?:Ids?|Names?)?_?\d*$|^node(?!Material|Group)|^id(?:\d*|Ref|X|Y)$|^ref$|^links$/i;

/** JBeam marks a link with a colon: `id1:` and `id1:nodes` lead to a node, `[group]:` and `x:beams` do not. */
function roleOf(label: string): Role {
  const [name, linkedSection] = label.split(':');
  if (linkedSection !== undefined) return /^(?:nodes)?$/.test(linkedSection) && !/group/i.test(name) ? 'node' : 'text';
  if (NODE_LABEL.test(name)) return 'node';
  return TEXT_LABEL.test(name) ? 'text' : 'unknown';
}

/** The strings of a part that name a node, or may. `names` tells a first row of data from a heading. */
export function findMentions(part: Value, names: ReadonlySet<string>): Mention[] {
  const mentions: Mention[] = [];

  const visitTable = (rows: readonly Value[], role: Role): void => {
    const heading = valuesOf(rows[0]).map((cell: Value): string => (cell.kind === 'string' ? cell.text : ''));
    const hasHeading = heading.length > 0 && heading.every((label: string): boolean => !!label && !names.has(label));
    const columns = hasHeading ? heading.map(roleOf) : [];
    for (const row of rows) {
      const cells = row.kind === 'array' ? valuesOf(row) : [row];
      for (const [column, cell] of cells.entries()) {
        const isText = role === 'text' || (row.kind === 'array' && columns[column] === 'text');
        const isLabelledNode = row.kind === 'array' && columns[column] === 'node';
        visit(cell, isText && !isLabelledNode ? 'text' : 'node');
      }
    }
  };

  const visit = (value: Value, role: Role): void => {
    if (value.kind === 'string' && role !== 'text') mentions.push({ string: value, isCertain: role === 'node' });
    if (value.kind === 'array') visitTable(valuesOf(value), role);
    for (const member of membersOf(value)) {
      if (!SECTIONS_WITHOUT_NODES.test(member.key)) visit(member.value, roleOf(member.key));
    }
  };

  visit(part, 'unknown');
  return mentions;
}
