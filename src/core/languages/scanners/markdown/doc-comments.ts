/** Doc comments that are Markdown: their hard breaks are kept, and so are the strings of examples that run as tests. */

import type { Found } from '../../toolkit/found.js';
import type { Lexer, TokenRule } from '../../toolkit/lexer.js';
import { isBlankLine, type Line, lineAt, lineFeedAt, linesOf, skipBlanks } from '../../toolkit/lines.js';
import { content } from '../../toolkit/protections.js';
import { NESTED_STAR_COMMENT } from '../../toolkit/token-rules.js';
import type { Protection, Syntax } from '../../types.js';
import { protectLineEnd } from './inline.js';
import { blockLines } from './structure.js';

export interface Doctests {
  /** Whether a fenced block with this info string is run. Indented code always is. */
  readonly runs: (info: string) => boolean;
  readonly scan: (code: string) => Syntax;
}

const IN_DOCTEST = content('inside a string of a doctest', 'doctest');
/** Before the comment's marker, indentation is not part of the example. */
const IN_MARKED_DOCTEST: Protection = { reason: IN_DOCTEST.reason, kind: 'doctest', trailing: 'unsafe' };
const MAY_BREAK = /(?: {2}|\\[ \t]+)\r*\n/;

/** The comment's text as Markdown reads it, without the indentation that all of its lines share. */
function markdownOf(lines: readonly Line[]): string {
  let margin = Number.POSITIVE_INFINITY;
  for (const line of lines) if (!isBlankLine(line)) margin = Math.min(margin, skipBlanks(line.text, 0));
  return lines.map((line: Line): string => `${line.text.slice(margin)}\n`).join('');
}

function protectDoctest(found: Found, code: readonly Line[], { scan }: Doctests): void {
  if (code.length === 0) return;
  const [{ start }] = code;
  const protection = found.text[start - 1] === '\n' ? IN_DOCTEST : IN_MARKED_DOCTEST;
  // The markers become spaces, so that offsets stay as they are.
  const masked = code.map((line: Line, index: number): string =>
    `${line.text}\n`.padEnd((code[index + 1]?.start ?? line.next) - line.start),
  );
  found.kinds?.mark(start, code[code.length - 1].end, 'unknown');
  for (const span of scan(masked.join('')).spans) found.add(start + span.start, start + span.end, protection);
}

/** `lines` are the comment's lines, each from just past its marker. */
function protectMarkdown(found: Found, lines: readonly Line[], doctests?: Doctests): void {
  let code: Line[] = [];
  let isRun = false;
  let index = 0;
  for (const { role, line: read, contentAt } of blockLines(markdownOf(lines), 0)) {
    const line = lines[index++];
    // A tag such as `@param` begins a block of its own.
    if (role === 'continuation' && !/^\s*@\w/.test(line.text)) protectLineEnd(found, lines[index - 2]);
    if (!doctests) continue;
    if (role === 'indented' || (role === 'fenced' && isRun) || (role === 'blank' && code.length > 0)) code.push(line);
    else {
      protectDoctest(found, code, doctests);
      code = [];
    }
    if (role === 'fence') isRun = doctests.runs(read.text.slice(contentAt).replace(/^[\s`~]+/, ''));
  }
  if (doctests) protectDoctest(found, code, doctests);
}

/** Where to put what a reading of the comment finds. Undefined if it would find nothing. */
function collectorFor(found: Found, comment: string, doctests?: Doctests): Found | undefined {
  if (MAY_BREAK.test(comment) || (doctests !== undefined && comment.includes('"'))) return found;
  return doctests && found.kinds && found.forKindsOnly();
}

/** Protects the block comment from `start` to `end`, if it is a doc comment. */
export function protectDocBlock(found: Found, start: number, end: number, doctests?: Doctests): void {
  const { text } = found;
  const isDoc = text[start + 2] === '*' ? text[start + 3] !== '*' : text[start + 2] === '!' && doctests !== undefined;
  const collector = isDoc ? collectorFor(found, text.slice(start, end), doctests) : undefined;
  if (!collector) return;
  const body = text.slice(0, end - 2);
  const [first, ...rest] = linesOf(body, start + 3);
  const isStarred = rest.every((line: Line): boolean => /^[ \t]*(?:\*|$)/.test(line.text));
  const unstarred = (line: Line): Line => lineAt(body, Math.min(skipBlanks(text, line.start) + 1, line.end));
  const lines = isStarred ? rest.map(unstarred) : rest;
  // The first line has no indentation of its own, so it takes that of the next.
  const indent = /^[ \t]*/.exec(lines.find((line: Line): boolean => !isBlankLine(line))?.text ?? '')?.[0];
  if (first && !isBlankLine(first)) lines.unshift({ ...first, text: indent + first.text.trimStart() });
  protectMarkdown(collector, lines, doctests);
}

/** A rule for block comments that also reads those that are doc comments. */
export const withDocBlocks = ({ opens, read }: TokenRule, doctests?: Doctests): TokenRule => ({
  opens,
  read(lexer: Lexer, opener: string, start: number): void {
    read(lexer, opener, start);
    protectDocBlock(lexer.found, start, lexer.at, doctests);
  },
});

/** A run of line comments that each begin with the same marker. */
export const docLines = (opens: RegExp, doctests?: Doctests): TokenRule => ({
  opens,
  read(lexer: Lexer, marker: string, start: number): void {
    const { text } = lexer;
    const starts: number[] = [];
    for (let at = start; text.startsWith(marker, at); at = skipBlanks(text, lexer.at + 1)) {
      starts.push(at + marker.length);
      lexer.at = lineFeedAt(text, at);
      lexer.mark(at, 'comment');
    }
    const collector = collectorFor(lexer.found, text.slice(start, lexer.at), doctests);
    if (!collector) return;
    const lines = starts.map((at: number): Line => lineAt(text, at));
    protectMarkdown(collector, lines, doctests);
  },
});

export const DOC_LINES = docLines(/\/\/\/(?!\/)/);
export const DOC_OR_NESTED_COMMENT = withDocBlocks(NESTED_STAR_COMMENT);
