import type { Protection } from '../types.js';
import type { Found } from './found.js';
import { type Line, linesOf, skipBlanks } from './lines.js';
import { HEREDOC, LOST } from './protections.js';

export interface Heredoc {
  /** The column just past the terminator if this line closes the heredoc, else -1. */
  readonly closes: (line: string) => number;
  readonly protection?: Protection;
  /** A body line that ends in an unescaped backslash swallows the next, even a terminator. */
  readonly joinsLines?: (line: string) => boolean;
}

export type Indentation = 'none' | 'tabs' | 'any';

/** A heredoc closed by a line that holds only `word`, after the indentation that it allows. */
export function closedBy(word: string, indentation: Indentation): Heredoc['closes'] {
  return (line: string): number => {
    let at = indentation === 'any' ? skipBlanks(line, 0) : 0;
    while (indentation === 'tabs' && line[at] === '\t') at++;
    return line.length - at === word.length && line.endsWith(word) ? line.length : -1;
  };
}

/** Protects the body that begins at `start`. Returns the terminator's line and the index just past the terminator. */
export function readHeredoc(found: Found, start: number, heredoc: Heredoc): { line: Line; end: number } | undefined {
  const protection = heredoc.protection ?? HEREDOC;
  let joined = false;
  for (const line of linesOf(found.text, start)) {
    const column = joined ? -1 : heredoc.closes(line.text);
    if (column >= 0) {
      found.add(start, line.start + Math.max(column, 1), protection);
      found.kinds?.mark(start, line.start + column, 'string');
      if (column === 0) found.removingFinalNewline = protection.reason;
      return { line, end: line.start + column };
    }
    joined = heredoc.joinsLines?.(line.text) ?? false;
  }
  found.addRest(start, { ...LOST, ending: protection.ending });
  return undefined;
}
