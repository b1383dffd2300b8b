// A fix settles over several passes, so its edits are recovered from the two texts, and made as small as they can be:
// an editor moves the cursor and the marks that lie inside an edit.

import type { Position, TextEdit } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { changesOf } from '../runner/diff/line-diff.js';

/** Replaces a stretch of a string, in UTF-16 offsets. */
export interface Change {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

type Splitter = (text: string) => string[];

/** Gaps and words in turn. It begins and ends with a gap, if only an empty one, so that two texts stay in step. */
const intoWords: Splitter = (text) => text.split(/([^ \t\r\n]+)/);
const intoLines: Splitter = (text) => text.split(/(?<=\n)/);
/** Where blank lines come or go, the lines do not pair up but the words do. */
const SPLITTERS = [intoLines, intoWords];

/** The protocol has no position inside a CRLF or a surrogate pair. */
const splitsPair = (text: string, at: number): boolean =>
  at > 0 && (text.startsWith('\r\n', at - 1) || (text.codePointAt(at - 1) ?? 0) > 0xffff);

/** The change without what both texts begin and end with. */
function trimmed(old: string, fresh: string, offset: number): Change {
  const shorter = Math.min(old.length, fresh.length);
  let head = 0;
  while (head < shorter && old[head] === fresh[head]) head++;
  if (splitsPair(old, head) || splitsPair(fresh, head)) head--;
  let tail = 0;
  while (head + tail < shorter && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  if (tail > 0 && (splitsPair(old, old.length - tail) || splitsPair(fresh, fresh.length - tail))) tail--;
  return { start: offset + head, end: offset + old.length - tail, text: fresh.slice(head, fresh.length - tail) };
}

/** Narrows a change down by each splitter that gives both texts as many parts. */
function* refined(old: string, fresh: string, offset: number, splitters: readonly Splitter[]): Generator<Change> {
  if (old === fresh) return;
  if (splitters.length === 0) return yield trimmed(old, fresh, offset);
  const [split, ...finer] = splitters;
  const [oldParts, freshParts] = [split(old), split(fresh)];
  if (oldParts.length !== freshParts.length) return yield* refined(old, fresh, offset, finer);
  let at = offset;
  for (const [index, part] of oldParts.entries()) {
    yield* refined(part, freshParts[index], at, finer);
    at += part.length;
  }
}

/** What turns one UTF-8 text into the other, in order. */
export function changesBetween(old: Buffer, fresh: Buffer): Change[] {
  const changes: Change[] = [];
  let [byte, offset] = [0, 0];
  for (const { from, to } of changesOf(old, fresh)) {
    offset += old.toString('utf8', byte, from.old).length;
    byte = from.old;
    const [before, after] = [old.toString('utf8', from.old, to.old), fresh.toString('utf8', from.fresh, to.fresh)];
    for (const change of refined(before, after, offset, SPLITTERS)) changes.push(change);
  }
  return changes;
}

/**
 * The changes in the protocol's terms, or none if one lies past a lone CR. The protocol ends a line there and most
 * editors do not, so they would apply the edit to another line.
 */
export function textEditsOf(document: TextDocument, changes: readonly Change[], isNeovim: boolean): TextEdit[] {
  const whole = document.getText();
  const loneCr = whole.search(/\r(?!\n)/);
  if (loneCr >= 0 && changes.some(({ end }) => end > loneCr)) return [];
  // Neovim adds a missing final newline as it saves, and so would write two, unless the edit reaches past the last line.
  const endAt = (offset: number): Position =>
    isNeovim && offset === whole.length && !whole.endsWith('\n')
      ? { line: document.lineCount, character: 0 }
      : document.positionAt(offset);
  return changes.map(({ start, end, text }) => ({
    range: { start: document.positionAt(start), end: endAt(end) },
    newText: text,
  }));
}
