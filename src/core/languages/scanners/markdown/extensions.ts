/** Blocks beyond CommonMark whose content is indented by four columns, and so is no code. */
import { matchAt } from '../../toolkit/lines.js';
import type { Cursor } from './cursor.js';

/** MkDocs' `!!! note "Title"`, `??? note` and `=== "Tab"`, each a whole line. */
const ADMONITION =
  /(?:(?:!!!|\?{3}\+?) ?[\w-]+(?: +[\w-]+){0,20}(?: +".*")?|(?:\?{3}\+?|===[!+]{0,2}) +".*")(?=[ \t]*$)/y;
const FOOTNOTE = /\[\^[^\s[\]]{1,200}\]:/y;
/** An entry of a definition list. With less space after it, the colon may be only text. */
const DESCRIPTION = /:(?= {3}\S|\t\S)/y;

export type ContainerKind = 'quote' | 'item' | 'extension';

export interface Extension {
  readonly markerLength: number;
  /** The columns that its later lines are indented by. */
  readonly width: number;
}

/** The block that the line opens at the cursor, given the container that it lies in. */
export function extensionAt(
  { line, char, textAt, column, indent }: Cursor,
  parent?: ContainerKind,
): Extension | undefined {
  if (char === '[') {
    // Python-Markdown reads the later paragraphs of a nested footnote as code. Within four columns it is in no list.
    const isNested = parent !== undefined && (parent !== 'item' || column + indent > 3);
    const marker = isNested ? null : matchAt(FOOTNOTE, line, textAt);
    return marker ? { markerLength: marker[0].length, width: 4 - column } : undefined;
  }
  // Python-Markdown takes no indented marker, and wants the content of any list item indented by four columns.
  if (!'!?=:'.includes(char) || (parent === 'item' ? (column + indent) % 4 : indent) !== 0) return undefined;
  const marker = matchAt(char === ':' ? DESCRIPTION : ADMONITION, line, textAt);
  return marker ? { markerLength: marker[0].length, width: indent + 4 } : undefined;
}
