import type { Decimal } from './decimal.js';

interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Comment extends Span {
  readonly kind: 'comment';
  readonly isBlock: boolean;
  /** Without the delimiters and the whitespace just inside them. */
  readonly text: string;
}

export interface StringValue extends Span {
  readonly kind: 'string';
  /** What stands between the quotes, escapes as written. */
  readonly text: string;
}

export interface NumberValue extends Span {
  readonly kind: 'number';
  readonly value: Decimal;
}

export interface Keyword extends Span {
  readonly kind: 'keyword';
  readonly text: string;
}

export interface ArrayValue extends Span {
  readonly kind: 'array';
  readonly items: readonly Item[];
}

export interface ObjectValue extends Span {
  readonly kind: 'object';
  /** A comment from the middle of a member is listed before that member. */
  readonly items: readonly (Member | Comment)[];
}

export interface Member {
  readonly kind: 'member';
  readonly key: string;
  readonly value: Value;
}

export type Container = ArrayValue | ObjectValue;
export type Value = StringValue | NumberValue | Keyword | Container;
export type Item = Value | Comment;

export interface Document {
  readonly before: readonly Comment[];
  readonly root: Value;
  readonly after: readonly Comment[];
}

export const isContainer = (node: Item): node is Container => node.kind === 'array' || node.kind === 'object';

export const valuesOf = (node: Item | undefined): Value[] =>
  node?.kind === 'array' ? node.items.filter((item: Item): item is Value => item.kind !== 'comment') : [];

export const membersOf = (node: Item | undefined): Member[] =>
  node?.kind === 'object' ? node.items.filter((item: Member | Comment): item is Member => item.kind === 'member') : [];

export function nodeTableOf(part: Value | undefined): ArrayValue | undefined {
  const table = membersOf(part).find(({ key }: Member): boolean => key === 'nodes')?.value;
  return table?.kind === 'array' ? table : undefined;
}
