import { documentContent } from './content.js';
import { printDecimal } from './decimal.js';
import { parseJbeam } from './parse.js';
import { childScope, type RuleSet, rootScope, type Scope } from './rule-set.js';
import { countCodePoints, SourceError } from './source.js';
import {
  type Comment,
  type Container,
  type Document,
  type Item,
  isContainer,
  type Member,
  type Value,
} from './tree.js';

const DEFAULT_INDENT = 2;

/** The text laid out by the rules, without a final newline. Throws a `SourceError` when it does not parse. */
export function formatJbeam(text: string, rules: RuleSet): string {
  const document = parseJbeam(text);
  const formatted = printDocument(document, rules);
  if (formatted !== text && documentContent(parseJbeam(formatted)) !== documentContent(document)) {
    throw new SourceError('formatting would change a value or a comment', 0);
  }
  return formatted;
}

function printDocument({ before, root, after }: Document, rules: RuleSet): string {
  let printed = '';
  for (const item of [...before, root, ...after]) {
    if (printed !== '') printed += isLineComment(item) ? '\n\n' : '\n';
    printed += item.kind === 'comment' ? printComment(item) : printValue(item, rootScope(rules), '');
  }
  return printed;
}

const isLineComment = (item: Item | Member): boolean => item.kind === 'comment' && !item.isBlock;

function printComment({ isBlock, text }: Comment): string {
  const spaced = text === '' ? '' : ` ${text}`;
  return isBlock ? `/*${spaced} */` : `//${spaced}`;
}

function pad(text: string, { properties: { PadAmount } }: Scope): string {
  return PadAmount ? ' '.repeat(Math.max(0, PadAmount - countCodePoints(text))) + text : text;
}

function printValue(value: Value, scope: Scope, indent: string): string {
  if (isContainer(value)) return printContainer(value, scope, indent);
  if (value.kind === 'number') return pad(printDecimal(value.value, scope.properties.PadDecimals), scope);
  return pad(value.kind === 'string' ? `"${value.text}"` : value.text, scope);
}

function printEntry(entry: Value | Member, position: number, parent: Scope, indent: string): string {
  if (entry.kind !== 'member') return printValue(entry, childScope(parent, position), indent);
  const scope = childScope(parent, position, entry.key);
  return `${pad(`"${entry.key}"`, scope)} : ${printValue(entry.value, scope, indent)}`;
}

function printContainer({ kind, items }: Container, scope: Scope, indent: string): string {
  const { NoComplexNewLine, Indent = DEFAULT_INDENT } = scope.properties;
  const isMultiLine =
    !NoComplexNewLine &&
    items.some((item: Item | Member): boolean => isContainer(item.kind === 'member' ? item.value : item));
  const itemIndent = isMultiLine ? indent + ' '.repeat(Indent) : indent;
  let printed = kind === 'array' ? '[' : '{';
  let breaksLine = isMultiLine;
  let position = 0;
  for (const [index, item] of items.entries()) {
    const breaks = Number(breaksLine) + Number(isLineComment(item));
    if (breaks > 0) printed += '\n'.repeat(breaks) + itemIndent;
    else if (index > 0) printed += ' ';
    if (item.kind === 'comment') printed += printComment(item);
    else printed += printEntry(item, position++, scope, itemIndent) + (index + 1 < items.length ? ',' : '');
    breaksLine = isMultiLine || item.kind === 'comment';
  }
  return `${printed}${breaksLine ? `\n${indent}` : ''}${kind === 'array' ? ']' : '}'}`;
}
