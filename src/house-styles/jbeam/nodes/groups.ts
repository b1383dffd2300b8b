import { compareDecimals, type Decimal } from '../decimal.js';
import { SourceError } from '../source.js';
import { type ArrayValue, type Item, type StringValue, valuesOf } from '../tree.js';

export type Side = 'left' | 'middle' | 'right';

/** A row of exactly a name that ends in a digit and three coordinates. */
export interface Vertex {
  readonly row: Item;
  /** Of the row among the table's items, comments counted. */
  readonly index: number;
  readonly name: StringValue;
  readonly prefix: string;
  readonly side: Side;
  readonly y: Decimal;
  readonly z: Decimal;
}

/** Vertices with nothing but comments between them. */
export interface Group {
  readonly prefix: string;
  readonly side: Side;
  readonly vertices: readonly Vertex[];
}

const LEFT_FROM: Decimal = { negative: false, whole: '', fraction: '09' };
const RIGHT_BELOW: Decimal = { ...LEFT_FROM, negative: true };
const SIDES_IN_TIE_ORDER: readonly Side[] = ['right', 'middle', 'left'];

function sideOf(x: Decimal): Side {
  if (compareDecimals(x, RIGHT_BELOW) < 0) return 'right';
  return compareDecimals(x, LEFT_FROM) >= 0 ? 'left' : 'middle';
}

function readVertex(row: Item, index: number): Vertex | undefined {
  const [name, x, y, z, extra] = valuesOf(row);
  if (name?.kind !== 'string' || x?.kind !== 'number' || y?.kind !== 'number' || z?.kind !== 'number') return undefined;
  let prefixLength = name.text.length;
  while (prefixLength > 0 && /\d/.test(name.text[prefixLength - 1])) prefixLength--;
  // The digits of an escape such as \u0041 are no serial number.
  if (extra || prefixLength === name.text.length || name.text.includes('\\')) return undefined;
  return { row, index, name, prefix: name.text.slice(0, prefixLength), side: sideOf(x.value), y: y.value, z: z.value };
}

function majoritySide(vertices: readonly Vertex[]): Side {
  const counts = { left: 0, middle: 0, right: 0 };
  for (const { side } of vertices) counts[side]++;
  return SIDES_IN_TIE_ORDER.reduce((best: Side, side: Side): Side => (counts[side] > counts[best] ? side : best));
}

/** The groups of a node table, four at most. Throws a `SourceError` when they do not divide it by side. */
export function readGroups(table: ArrayValue): Group[] {
  const groups: Group[] = [];
  let run: Vertex[] = [];
  const endRun = (endsTable: boolean): void => {
    if (run.length === 0) return;
    const [{ prefix, row }] = run;
    const side = majoritySide(run);
    if (groups.some((group: Group): boolean => group.prefix === prefix)) {
      throw new SourceError(`another row splits the "${prefix}" nodes into two groups`, row.start);
    }
    if (!endsTable && groups.some((group: Group): boolean => group.side === side)) {
      throw new SourceError(`this is a second group of ${side} nodes`, row.start);
    }
    groups.push({ prefix, side, vertices: run });
    run = [];
  };
  for (const [index, item] of table.items.entries()) {
    if (item.kind === 'comment') continue;
    const vertex = readVertex(item, index);
    if (!vertex) endRun(false);
    else if (run.length === 0 || run[0].prefix === vertex.prefix) run.push(vertex);
    else throw new SourceError(`no row separates the "${run[0].prefix}" nodes from "${vertex.name.text}"`, item.start);
  }
  endRun(true);
  return groups;
}
