import type { Protection } from '../types.js';
import type { Found } from './found.js';
import { type Line, lineAt, linesOf, skipBlanks, skipBlanksBack } from './lines.js';
import { freeMargin, type Margin } from './margins.js';
import { HEREDOC, LOST } from './protections.js';

export interface Heredoc {
  /** The column just past the terminator if this line closes the heredoc, else -1. */
  readonly closes: (line: string) => number;
  readonly protection?: Protection;
  /** A body line that ends in an unescaped backslash swallows the next, even a terminator. */
  readonly joinsLines?: (line: string) => boolean;
  readonly margin?: Margin;
  /** From `holesOf`, where a line inside interpolated code is no terminator. Only the lexer follows such code. */
  readonly holes?: RegExp;
}

/** Finds the next escape, opener of interpolated code or line feed. Only an opener fills the first group. */
export const holesOf = (opener: RegExp, escapes: RegExp): RegExp =>
  new RegExp(`${escapes.source}|(${opener.source})|\\n`, 'g');

/** In Perl and Ruby `<<1` opens a heredoc too, where no operand stands before it to be shifted. */
export const NUMBERED_OPENER = /<<(?<=(?:[=(,]|(?<![\w$@.])(?:print|puts|return|say))[ \t]{0,8}<<)[~-]?\d\w*/;

export type Indentation = 'none' | 'tabs' | 'any';

/** A heredoc closed by a line that holds only `word`, after the indentation that it allows. */
export function closedBy(word: string, indentation: Indentation): Heredoc['closes'] {
  return (line: string): number => {
    let at = indentation === 'any' ? skipBlanks(line, 0) : 0;
    while (indentation === 'tabs' && line[at] === '\t') at++;
    return line.length - at === word.length && line.endsWith(word) ? line.length : -1;
  };
}

const OPENED_WORD = /<<[-~]?[ \t]*[\\'"]?(\w+)/g;

const countOpeners = (text: string, word: string): number =>
  text.includes('<<') ? [...text.matchAll(OPENED_WORD)].filter((match): boolean => match[1] === word).length : 0;

/**
 * Notes a line of the body that would have ended it but for its blanks. That was meant if the body never ends, or
 * swallows another heredoc of the same word. It was not if it ends a heredoc that the body itself holds.
 */
function notePaddedTerminator({ text, faults }: Found, start: number, end: number, { closes }: Heredoc): void {
  let from = start;
  for (const line of linesOf(text, start, end)) {
    const word = line.text.slice(skipBlanks(line.text, 0), skipBlanksBack(line.text, line.text.length));
    if (word === '' || word === line.text || closes(word) < 0 || closes(line.text) >= 0) continue;
    const isNested = countOpeners(text.slice(from, line.start), word) > 0;
    from = line.end;
    if (isNested) continue;
    if (end < text.length && countOpeners(text.slice(line.end, end), word) === 0) return;
    const indented = line.text.slice(0, skipBlanksBack(line.text, line.text.length));
    const isAfter = closes(indented) >= 0;
    const message = `blanks ${isAfter ? 'after' : 'before'} ${word.slice(0, 40)} keep the heredoc from ending, so it swallows the code below`;
    const fault = isAfter ? { start: line.start + indented.length, repair: '' } : { start: line.start, repair: word };
    faults?.push({ kind: 'terminator', end: line.end, message, ...fault });
    return;
  }
}

/**
 * Protects the body that begins at `start`. Returns the terminator's line and the index just past the terminator.
 * `nextAfter` gives the start of the next line that begins in the body's own text.
 */
export function readHeredoc(
  found: Found,
  start: number,
  heredoc: Heredoc,
  nextAfter?: (line: Line) => number,
): { line: Line; end: number } | undefined {
  const protection = heredoc.protection ?? HEREDOC;
  let joined = false;
  let { margin } = heredoc;
  for (let at = start; at < found.text.length; ) {
    const line = lineAt(found.text, at);
    const column = joined ? -1 : heredoc.closes(line.text);
    if (column >= 0) {
      if (found.faults) notePaddedTerminator(found, start, line.start, heredoc);
      found.add(start, line.start + Math.max(column, 1), protection);
      if (margin) freeMargin(found, [found.spans.length - 1], start - 1, skipBlanks(found.text, line.start), margin);
      found.kinds?.mark(start, line.start + column, 'string');
      if (column === 0) found.removingFinalNewline = { reason: protection.reason };
      return { line, end: line.start + column };
    }
    at = nextAfter?.(line) ?? line.next;
    // The lines of interpolated code have no margin, and may hold strings of their own.
    if (at !== line.next) margin = undefined;
    joined = heredoc.joinsLines?.(line.text) ?? false;
  }
  if (found.faults) notePaddedTerminator(found, start, found.text.length, heredoc);
  found.addRest(start, { ...LOST, ending: protection.ending });
  return undefined;
}
