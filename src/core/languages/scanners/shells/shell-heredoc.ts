/** The shell's heredocs: the word after `<<`, and the body that it ends. */
import type { Found } from '../../toolkit/found.js';
import { closedBy, type Heredoc, readHeredoc } from '../../toolkit/heredoc.js';
import { isEscaped, linesOf, matchAt } from '../../toolkit/lines.js';
import { HEREDOC, LOST } from '../../toolkit/protections.js';
import type { Protection } from '../../types.js';

const OPENER = /(-?)(?:[ \t]|\\\r?\n){0,200}((?:'[^'\n]{0,200}'|"[^"\n]{0,200}"|\\.|[^\t-\r ;&|<>()'"\\]){1,200})/y;
const QUOTING = /\\(.)|'([^']*)'|"([^"]*)"/g;

const LAYOUT: Protection = { ...HEREDOC, trailing: undefined };
const LINE_ENDS: Protection = { reason: HEREDOC.reason, kind: HEREDOC.kind, trailing: HEREDOC.trailing };

export interface Opener {
  readonly heredoc: Heredoc;
  readonly stripsTabs: boolean;
  /** The index past the word. */
  readonly end: number;
}

/** The heredoc whose `<<` ends at `at`. */
export function heredocAt(text: string, at: number): Opener | undefined {
  const match = matchAt(OPENER, text, at);
  if (!match) return undefined;
  const word = match[2].replace(QUOTING, '$1$2$3');
  const stripsTabs = match[1] !== '';
  const joinsLines = (line: string): boolean => word === match[2] && isEscaped(line, line.length);
  const heredoc = { closes: closedBy(word, stripsTabs ? 'tabs' : 'none'), joinsLines };
  return { heredoc, stripsTabs, end: at + match[0].length };
}

/** Inside `$(…)`, bash also takes a terminator that the closing parenthesis follows. */
function closesWithParenthesis({ heredoc }: Opener, line: string): number {
  const parenthesis = line.indexOf(')');
  return heredoc.closes(parenthesis < 0 ? line : line.slice(0, parenthesis).trimEnd());
}

/** Protects the ends of the body's lines, but for those that hold only tabs which the shell strips. */
function protectLineEnds(found: Found, start: number, end: number, { heredoc, stripsTabs }: Opener): void {
  let from = start;
  /** What the lines above hand on to this one by ending in a backslash. */
  let joined: string | undefined;
  for (const line of linesOf(found.text, start, end)) {
    if (stripsTabs && joined === undefined && /^\t+$/.test(line.text)) {
      found.add(from, line.start, LINE_ENDS);
      from = line.end;
    }
    if (heredoc.joinsLines?.(line.text)) joined = (joined ?? '') + line.text.slice(0, -1);
    else {
      // Shells disagree on whether a terminator may be put together like that.
      if (joined !== undefined && heredoc.closes(joined + line.text) >= 0) found.addRest(line.start, LOST);
      joined = undefined;
    }
  }
  found.add(from, end, LINE_ENDS);
}

/** Protects the body that begins at `start`, and returns where the script goes on. */
export function readBody(found: Found, start: number, opener: Opener, isInSubstitution: boolean): number {
  const { heredoc } = opener;
  const closes = isInSubstitution ? (line: string): number => closesWithParenthesis(opener, line) : heredoc.closes;
  const terminator = readHeredoc(found, start, { closes, joinsLines: heredoc.joinsLines, protection: LAYOUT });
  if (terminator === undefined) return found.text.length;
  const { line, end } = terminator;
  protectLineEnds(found, start, line.start, opener);
  // bash joins the next line to such a terminator's before it parses either, even within a comment.
  if (end < line.end && heredoc.joinsLines?.(line.text)) found.addRest(end, LOST);
  return end < line.end ? end : line.next;
}
