/** Python's own test of indentation, for the errors that a mix of tabs and spaces hides from the eye. */
import { widthOf } from '../../toolkit/indentation.js';
import { matchAt } from '../../toolkit/lines.js';
import type { Kinds, SyntaxFault } from '../../types.js';

const INDENT = /[ \t\f]*/y;

interface Level {
  readonly indent: string;
  readonly width: number;
}

/** Whether the last code before `start` is a colon. */
function followsColon(text: string, kinds: Kinds, start: number): boolean {
  let at = start - 1;
  while (at > 0 && (' \t\f\r\n'.includes(text[at]) || kinds.at(at) === 'comment')) at--;
  return text[at] === ':';
}

const differInTabs = (left: string, right: string): boolean =>
  left !== '' && right !== '' && !left.startsWith(right) && !right.startsWith(left);

/** The error at a line with this indentation. It leaves `open` as the blocks are after that line. */
function errorAt(open: Level[], indent: string, opensBlock: () => boolean): string | undefined {
  const above = open[open.length - 1];
  if (indent === above.indent) return undefined;
  const width = widthOf(indent, 8);
  while (width < open[open.length - 1].width) open.pop();
  const level = open[open.length - 1];
  // Both a tab of 8 columns and one of 1 must give the same blocks.
  const narrowStep = widthOf(indent, 1) - widthOf(level.indent, 1);
  const isMixed = differInTabs(indent, above.indent) || differInTabs(indent, level.indent);
  if (width === level.width) {
    if (narrowStep !== 0) return 'a TabError';
    return isMixed && opensBlock() ? '"expected an indented block"' : undefined;
  }
  open.push({ indent, width });
  if (level !== above) return isMixed ? '"unindent does not match any outer indentation level"' : undefined;
  if (narrowStep <= 0) return 'a TabError';
  return isMixed && !opensBlock() ? '"unexpected indent"' : undefined;
}

/** The first one only: Python stops there, and what the lines below mean depends on its repair. */
export function tabErrorIn(text: string, kinds: Kinds, statements: readonly number[]): SyntaxFault[] {
  if (!text.includes('\t')) return [];
  const open: Level[] = [{ indent: '', width: 0 }];
  for (const start of statements) {
    const indent = matchAt(INDENT, text, start)?.[0] ?? '';
    // The tokenizer takes a line that is continued within its indentation in ways of its own.
    if (text[start + indent.length] === '\\') return [];
    const error = errorAt(open, indent, (): boolean => followsColon(text, kinds, start));
    if (error === undefined) continue;
    const message = `this line and those above mix tabs and spaces, so Python stops at ${error}`;
    return [{ kind: 'indentation', start, end: start + indent.length, message }];
  }
  return [];
}
