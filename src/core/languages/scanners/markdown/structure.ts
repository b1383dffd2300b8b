/** CommonMark's block structure with GitHub's tables and the blocks of `extensions.ts`, reduced to a role for each line. */

import type { Range } from '../../../base/bytes.js';
import { type Line, lineAt, matchAt } from '../../toolkit/lines.js';
import { Cursor } from './cursor.js';
import { type ContainerKind, extensionAt } from './extensions.js';

export type Role =
  'blank' | 'paragraph' | 'continuation' | 'fence' | 'fenced' | 'indented' | 'html' | 'table' | 'other';

export interface BlockLine {
  readonly line: Line;
  readonly role: Role;
  /** Where the text begins that the block takes from this line, as an index into the line. */
  readonly contentAt: number;
  /** The columns of whitespace that are left before that text. */
  readonly indent: number;
  /** How many containers go on, and how many the line opens. */
  readonly matched: number;
  readonly opened: number;
  /** The line goes on with a paragraph without the markers of all its containers. */
  readonly isLazy: boolean;
  /** The line begins a block, but some readers of an extension take it for more of the paragraph above. */
  readonly mayGoOn: boolean;
}

/** A block quote has no width; a list item's is that of its marker and the spaces around it. */
interface Container {
  readonly kind: ContainerKind;
  readonly width: number;
  isEmpty: boolean;
}

/** Deeper nesting is read as text, which keeps each line's cost bounded. */
const MAX_DEPTH = 100;
const FENCE = /`{3,}|~{3,}/y;
const HEADING = /#{1,6}(?:[ \t]|$)/y;
const UNDERLINE = /(?:=+|-+)[ \t]*$/y;
const LIST_MARKER = /(?:[-+*]|(\d{1,9})[.)])(?=[ \t]|$)/y;
const DEFINITION = /\[[^[\]]+\]:[ \t]*\S+(?:[ \t]+["'(].*["')])?[ \t]*$/y;
const BLOCK_TAGS =
  'address|article|aside|base|basefont|blockquote|body|caption|center|col|colgroup|dd|details|dialog|dir|div|dl|dt|' +
  'fieldset|figcaption|figure|footer|form|frame|frameset|h[1-6]|head|header|hr|html|iframe|legend|li|link|main|menu|' +
  'menuitem|nav|noframes|ol|optgroup|option|p|param|search|section|summary|table|tbody|td|tfoot|th|thead|title|tr|track|ul';
const BLANK_LINE = /^[ \t]*$/;
/** How each kind of HTML block begins and ends. */
const HTML_BLOCKS: readonly (readonly [RegExp, RegExp])[] = [
  [/<(?:pre|script|style|textarea)(?:[\s>]|$)/iy, /<\/(?:pre|script|style|textarea)>/i],
  [/<!--/y, /-->/],
  [/<\?/y, /\?>/],
  [/<!\[CDATA\[/y, /\]\]>/],
  [/<![A-Za-z]/y, />/],
  [new RegExp(`</?(?:${BLOCK_TAGS})(?:[\\s>]|/>|$)`, 'iy'), BLANK_LINE],
];
const LONE_TAG =
  /<(?:\/[A-Za-z][\w-]*\s*|[A-Za-z][\w-]*(?:\s+[A-Za-z_:][\w:.-]*(?:\s*=\s*(?:[^\s"'=<>`]+|'[^']*'|"[^"]*"))?){0,100}\s*\/?)>\s*$/y;

function isThematicBreak({ line, textAt, char }: Cursor): boolean {
  let count = 0;
  // From the end, so that a line of nested list markers fails at once.
  for (let at = line.length - 1; at >= textAt; at--) {
    if (line[at] === char) count++;
    else if (line[at] !== ' ' && line[at] !== '\t') return false;
  }
  return count >= 3 && '-*_'.includes(char);
}

function cellsOf(row: string): string[] {
  return row
    .trim()
    .replace(/^\||(?<!\\)\|$/g, '')
    .split(/(?<!\\)\|/);
}

function isTableDelimiter(row: string, header: string): boolean {
  if (!header.includes('|') || header.trim() === '|' || /[^-:| \t]|^-[ \t]/.test(row)) return false;
  const cells = cellsOf(row);
  return (
    cells.length === cellsOf(header).length && cells.every((cell: string): boolean => /^:?-+:?$/.test(cell.trim()))
  );
}

type Leaf =
  | { readonly kind: 'none' | 'table' }
  | { readonly kind: 'paragraph'; readonly lastLine: string; readonly isDefinition: boolean }
  | { readonly kind: 'fence'; readonly marker: string; readonly indent: number }
  | { readonly kind: 'html'; readonly end: RegExp };

const NO_LEAF: Leaf = { kind: 'none' };

class Blocks {
  readonly containers: Container[] = [];
  leaf: Leaf = NO_LEAF;
  /** How many containers the current line goes on with. */
  matched = 0;
  opened = 0;

  read(cursor: Cursor): Role {
    this.opened = 0;
    this.matched = 0;
    if (this.containers.length > 0) this.matchContainers(cursor);
    const { leaf } = this;
    if (this.matched === this.containers.length) {
      if (leaf.kind === 'fence') return this.readFenced(cursor, leaf.marker, leaf.indent);
      if (leaf.kind === 'html' && !(cursor.isBlank && leaf.end === BLANK_LINE)) return this.readHtml(cursor, leaf.end);
    }
    while (this.openContainer(cursor)) this.opened++;
    return this.readLeaf(cursor);
  }

  get innermost(): ContainerKind | undefined {
    return this.containers.length > 0 ? this.containers[this.containers.length - 1].kind : undefined;
  }

  get isInExtension(): boolean {
    return this.containers.length > 0 && this.containers.some(({ kind }: Container): boolean => kind === 'extension');
  }

  private matchContainers(cursor: Cursor): void {
    for (const container of this.containers) {
      if (container.kind === 'quote') {
        if (cursor.indent > 3 || cursor.char !== '>') return;
        cursor.skipMarker(1);
        cursor.skipColumns(1);
      } else {
        if (cursor.isBlank ? container.isEmpty : cursor.indent < container.width) return;
        cursor.skipColumns(container.width);
        container.isEmpty = false;
      }
      this.matched++;
    }
  }

  private get continuesParagraph(): boolean {
    return this.leaf.kind === 'paragraph' && this.matched === this.containers.length;
  }

  /** Some parsers end the block after a link definition, so that any block may follow. */
  private get isInProse(): boolean {
    return this.leaf.kind === 'paragraph' && !this.leaf.isDefinition;
  }

  private begin(leaf: Leaf): void {
    while (this.opened === 0 && this.containers.length > this.matched) this.containers.pop();
    this.leaf = leaf;
  }

  private openContainer(cursor: Cursor): boolean {
    if (cursor.isBlank || !cursor.mayOpenBlock || this.matched + this.opened >= MAX_DEPTH) return false;
    const container = this.readQuote(cursor) ?? this.readItem(cursor) ?? this.readExtension(cursor);
    if (container === undefined) return false;
    this.begin(NO_LEAF);
    this.containers.push(container);
    return true;
  }

  private readQuote(cursor: Cursor): Container | undefined {
    if (cursor.char !== '>') return undefined;
    cursor.skipMarker(1);
    cursor.skipColumns(1);
    return { kind: 'quote', width: 0, isEmpty: false };
  }

  private readItem(cursor: Cursor): Container | undefined {
    const marker = matchAt(LIST_MARKER, cursor.line, cursor.textAt);
    if (!marker || isThematicBreak(cursor)) return undefined;
    if (this.continuesParagraph && this.isInProse) {
      if (Number(marker[1] ?? 1) !== 1 || BLANK_LINE.test(cursor.line.slice(LIST_MARKER.lastIndex))) return undefined;
    }
    const width = cursor.indent + marker[0].length;
    cursor.skipMarker(marker[0].length);
    const gap = cursor.isBlank || cursor.indent > 4 ? 1 : cursor.indent;
    cursor.skipColumns(gap);
    return { kind: 'item', width: width + gap, isEmpty: cursor.isBlank };
  }

  private readExtension(cursor: Cursor): Container | undefined {
    const extension = extensionAt(cursor, this.containers[this.matched + this.opened - 1]?.kind);
    if (extension === undefined) return undefined;
    cursor.skipMarker(extension.markerLength);
    cursor.skipColumns(cursor.indent);
    return { kind: 'extension', width: extension.width, isEmpty: false };
  }

  private readFenced(cursor: Cursor, marker: string, indent: number): Role {
    const { line, textAt } = cursor;
    if (cursor.indent < 4 && line.startsWith(marker, textAt) && /^(?:`+|~+)[ \t]*$/.test(line.slice(textAt))) {
      this.leaf = NO_LEAF;
      return 'fence';
    }
    cursor.skipColumns(indent);
    return 'fenced';
  }

  private readHtml(cursor: Cursor, end: RegExp): Role {
    if (end !== BLANK_LINE && end.test(cursor.line.slice(cursor.at))) this.leaf = NO_LEAF;
    return 'html';
  }

  private readLeaf(cursor: Cursor): Role {
    const { leaf } = this;
    const { line, textAt } = cursor;
    if (cursor.isBlank) {
      this.begin(NO_LEAF);
      return this.opened > 0 && this.innermost === 'extension' ? 'other' : 'blank';
    }
    if (cursor.indent > 3 && leaf.kind !== 'paragraph') {
      this.begin(NO_LEAF);
      cursor.skipColumns(4);
      return 'indented';
    }
    const role = cursor.mayOpenBlock ? this.readMarkedLeaf(cursor) : undefined;
    if (role) return role;
    if (leaf.kind === 'table' && this.matched === this.containers.length) return 'table';
    const isDefinition = cursor.char === '[' && !this.isInProse && matchAt(DEFINITION, line, textAt) !== null;
    // Parsers disagree on whether a line that is indented like code can head a table. In Python-Markdown none can but
    // a paragraph's first.
    const lastLine = cursor.indent > 3 || (leaf.kind === 'paragraph' && this.isInExtension) ? '' : line.slice(textAt);
    const paragraph: Leaf = { kind: 'paragraph', lastLine, isDefinition };
    if (leaf.kind === 'paragraph') this.leaf = paragraph;
    else this.begin(paragraph);
    return leaf.kind === 'paragraph' ? 'continuation' : 'paragraph';
  }

  /** The leaves that their first characters announce. */
  private readMarkedLeaf(cursor: Cursor): Role | undefined {
    const { leaf } = this;
    const { line, textAt } = cursor;
    const marker = matchAt(FENCE, line, textAt)?.[0];
    if (marker && !(marker[0] === '`' && line.includes('`', textAt + marker.length))) {
      this.begin({ kind: 'fence', marker, indent: cursor.indent });
      return 'fence';
    }
    if (cursor.char === '<') {
      const block = HTML_BLOCKS.find(([opens]: readonly RegExp[]): boolean => matchAt(opens, line, textAt) !== null);
      if (!block && (this.isInProse || leaf.kind === 'table' || !matchAt(LONE_TAG, line, textAt))) return undefined;
      const end = block?.[1] ?? BLANK_LINE;
      this.begin({ kind: 'html', end });
      return this.readHtml(cursor, end);
    }
    if (leaf.kind === 'paragraph' && this.continuesParagraph && isTableDelimiter(line.slice(textAt), leaf.lastLine)) {
      this.begin({ kind: 'table' });
      return 'table';
    }
    const isUnderline = this.continuesParagraph && this.isInProse && matchAt(UNDERLINE, line, textAt);
    if (!isUnderline && !matchAt(HEADING, line, textAt) && !isThematicBreak(cursor)) return undefined;
    this.begin(NO_LEAF);
    return 'other';
  }
}

/** Given `onCode`, runs of lines that are fenced code from their first byte go to it unread, and are not yielded. */
export function* blockLines(text: string, from: number, onCode?: (lines: Range) => void): Generator<BlockLine> {
  const blocks = new Blocks();
  for (let start = from; start < text.length; ) {
    const line = lineAt(text, start);
    const cursor = new Cursor(line.text);
    const { innermost, isInExtension } = blocks;
    const role = blocks.read(cursor);
    const { containers, matched, opened, leaf } = blocks;
    const isNextItem = opened > 0 && innermost === 'item' && blocks.innermost === 'item';
    const isLazy = role === 'continuation' && matched < containers.length;
    const mayGoOn = (isInExtension || blocks.isInExtension) && role !== 'blank' && !isNextItem;
    yield { line, isLazy, mayGoOn, role, contentAt: cursor.at, indent: cursor.indent, matched, opened };
    start = line.next;
    if (!onCode || leaf.kind !== 'fence' || leaf.indent > 0 || containers.length > 0) continue;
    // The next line that may close the fence is read, or else the file's last.
    const closer = text.indexOf(leaf.marker.slice(0, 3), start);
    start = Math.max(start, text.lastIndexOf('\n', closer < 0 ? text.length - 2 : closer) + 1);
    onCode({ start: line.next, end: start });
  }
}
