import { contentOf, documentContent, type Substitutes } from '../content.js';
import { parseJbeam } from '../parse.js';
import { applyEdits, SourceError } from '../source.js';
import { type ArrayValue, type Document, type Item, membersOf, nodeTableOf } from '../tree.js';
import { isCarriedOut, planGroups } from './plan.js';
import { planRenames } from './rename.js';
import { TableRewriter } from './rewrite.js';

const firstNodeTable = ({ root }: Document): ArrayValue | undefined => nodeTableOf(membersOf(root)[0]?.value);

/** The text with the first part's nodes sorted, regrouped and renamed. Throws a `SourceError` rather than lose anything. */
export function sortNodes(text: string): string {
  const document = parseJbeam(text);
  const table = firstNodeTable(document);
  if (!table) return text;
  const plan = planGroups(table, text);
  if (isCarriedOut(plan)) return text;

  const renamed = planRenames(document, plan);
  const rewriter = new TableRewriter(text, table, renamed);
  const edits = rewriter.edits(plan);
  const movedNames = new Set<Item>();
  for (const { vertices } of plan) for (const { name } of vertices) movedNames.add(name);
  for (const [string, name] of renamed) {
    if (!movedNames.has(string)) edits.push({ start: string.start, end: string.end, text: `"${name}"` });
  }
  const sorted = applyEdits(text, edits);

  const result = parseJbeam(sorted);
  const newTable = firstNodeTable(result);
  const isIntact =
    newTable?.items.length === table.items.length + rewriter.addedItems &&
    holdsAllItems(newTable, table, renamed) &&
    documentContent(result, new Map([[newTable, '']])) ===
      documentContent(document, new Map<Item, string>([...renamed, [table, '']]));
  if (!isIntact) throw new SourceError('a value or a comment would change', table.start);
  if (!isSettled(newTable, sorted))
    throw new SourceError('the new groups would not divide the nodes by side', table.start);
  return sorted;
}

function holdsAllItems(newTable: ArrayValue, oldTable: ArrayValue, renamed: Substitutes): boolean {
  const missing = new Map<string, number>();
  const count = (content: string, change: number): unknown =>
    missing.set(content, (missing.get(content) ?? 0) + change);
  for (const item of oldTable.items) count(contentOf(item, renamed), 1);
  for (const item of newTable.items) count(contentOf(item), -1);
  return [...missing.values()].every((number: number): boolean => number <= 0);
}

function isSettled(table: ArrayValue, text: string): boolean {
  try {
    return isCarriedOut(planGroups(table, text));
  } catch (error) {
    if (error instanceof SourceError) return false;
    throw error;
  }
}
