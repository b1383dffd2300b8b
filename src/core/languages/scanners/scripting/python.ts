import { guardContinuation } from '../../toolkit/continuations.js';
import { Found } from '../../toolkit/found.js';
import { convertsExactly, INEXACT, type Indents } from '../../toolkit/indentation.js';
import { afterEnding, matchAt, searchFrom } from '../../toolkit/lines.js';
import { content, LOST, STRING } from '../../toolkit/protections.js';
import type { Protection, ScanOptions, Syntax } from '../../types.js';
import { tabErrorIn } from './python-tabs.js';

const TOKEN = /["'#\\\n()[\]{}]/g;
const TOKEN_IN_STRING = /["'#\\\n()[\]{}:]/g;
const COMMENT_END = /[\r\n]|$/g;
const STATEMENT = /[ \t\f]*([^\s#])/y;
const FORMAT_PREFIX = /(?:^|[^\w\x80-\xff])(?:[ft]r?|r[ft])$/i;
const CHARACTER_NAME = /\{[\w -]{1,100}\}/y;
const BEFORE_DOCSTRING = /[ \t]*u?r?/iy;
const AFTER_STATEMENT = /[ \t]*(?:[#\r\n]|$)/y;
const DOCSTRING = content('inside a docstring', 'docstring');
const WITH_DOCTEST = content('inside a docstring that holds a doctest', 'doctest');
const CODING = /^[ \t\f]*#.*?coding[:=]/;
const CODING_MOVES_UP: Protection = { reason: 'a coding comment would move into the first two lines', blank: 'unsafe' };

/** Inside an f-string: its text, the code of a field with its bracket depth, or the format after a field's colon. */
interface Frame {
  kind: 'text' | 'code' | 'format';
  readonly close: string;
  readonly hasFields: boolean;
  depth: number;
}

function openString(text: string, at: number): Frame {
  const quote = text[at];
  const close = text[at + 1] === quote && text[at + 2] === quote ? quote.repeat(3) : quote;
  return { kind: 'text', close, hasFields: FORMAT_PREFIX.test(text.slice(Math.max(0, at - 3), at)), depth: 0 };
}

/** The index past the string whose quote is at `start`, or -1. Since Python 3.12, fields may hold any string. */
function stringEnd({ text, kinds }: Found, start: number): number {
  /** Where the string's own text began, or went on after a field. */
  let textStart = start;
  const frames = [openString(text, start)];
  const tokenFrom = (at: number): number => searchFrom(TOKEN_IN_STRING, text, at);
  for (let at = tokenFrom(start + frames[0].close.length); at >= 0; at = tokenFrom(at + 1)) {
    const frame = frames[frames.length - 1];
    const char = text[at];
    if (frame.kind === 'code') {
      textStart = at;
      if (char === '"' || char === "'") {
        frames.push(openString(text, at));
        at += frames[frames.length - 1].close.length - 1;
      } else if (char === '#') {
        at = matchAt(COMMENT_END, text, at)?.index ?? at;
        kinds?.mark(textStart, at, 'comment');
      } else if ('([{'.includes(char)) frame.depth++;
      else if (')]}'.includes(char) && frame.depth-- === 0) frames.pop();
      else if (char === ':' && frame.depth === 0) frame.kind = 'format';
    } else if (char === '\\') {
      const next = afterEnding(text, at + 1);
      if (next >= 0) at = next - 1;
      else if (!frame.hasFields || !'{}'.includes(text[at + 1])) at++;
    } else if (char === '{' && frame.hasFields) {
      if (frame.kind === 'text' && text[at + 1] === '{') at++;
      else {
        kinds?.mark(textStart, at + 1, 'string');
        // The braces of `\N{…}` hold the name of a character.
        if (text.startsWith('\\N', at - 2))
          kinds?.mark(at, at + (matchAt(CHARACTER_NAME, text, at)?.[0].length ?? 0), 'string');
        frames.push({ ...frame, kind: 'code', depth: 0 });
      }
    } else if (frame.kind === 'format') {
      if (char === '}') frames.pop();
      else if (text.startsWith(frame.close, at)) return -1;
    } else if (char === frame.close[0] && text.startsWith(frame.close, at)) {
      at += frame.close.length - 1;
      kinds?.mark(textStart, at + 1, 'string');
      frames.pop();
      if (frames.length === 0) return at + 1;
    } else if (char === '\n' && frame.close.length === 1) return -1;
  }
  return -1;
}

/** A string that is all of its statement is a docstring, or has no effect. */
function protectionOf(text: string, statement: number | undefined, quote: number, end: number): Protection {
  if (statement === undefined || text[quote + 1] !== text[quote]) return STRING;
  const lead = matchAt(BEFORE_DOCSTRING, text, statement)?.[0] ?? '';
  if (statement + lead.length !== quote || !matchAt(AFTER_STATEMENT, text, end)) return STRING;
  return text.slice(quote, end).includes('>>>') ? WITH_DOCTEST : DOCSTRING;
}

function guardLateCodingComment(found: Found): void {
  const head = /^(?:[ \t]*(?:#.*)?\r?\n){2,20}/.exec(found.text.slice(0, 2000))?.[0] ?? '';
  const lines = head.split('\n').filter((line: string): boolean => line.trim() !== '');
  const coding = lines.slice(0, 2).find((line: string): boolean => CODING.test(line));
  if (coding && !head.split('\n', 2).includes(coding) && !/utf-?8/i.test(coding)) {
    found.add(0, head.indexOf(coding), CODING_MOVES_UP);
  }
}

export function scanPython(text: string, options: ScanOptions): Syntax {
  const found = new Found(text, options);
  const statements: number[] = [];
  let indentsOverContinuation = false;
  const noteStatement = (start: number): void => {
    const first = matchAt(STATEMENT, text, start)?.[1];
    if (first) statements.push(start);
    indentsOverContinuation ||= first === '\\';
  };
  let depth = 0;
  let isLost = false;
  noteStatement(0);
  for (let start = searchFrom(TOKEN, text, 0); start >= 0; ) {
    const char = text[start];
    let at = start + 1;
    if (char === '\n') {
      if (depth === 0) noteStatement(at);
    } else if (char === '#') {
      at = matchAt(COMMENT_END, text, at)?.index ?? at;
      found.kinds?.mark(start, at, 'comment');
    } else if (char === '\\') at = Math.max(at, guardContinuation(found, start));
    else if (char === '"' || char === "'") {
      at = stringEnd(found, start);
      isLost = at < 0;
      if (isLost) {
        found.addRest(start, LOST);
        break;
      }
      found.addIfMultiline(start + 1, at, protectionOf(text, statements.at(-1), start, at));
    } else depth = Math.max(0, depth + ('([{'.includes(char) ? 1 : -1));
    start = searchFrom(TOKEN, text, at);
  }
  guardLateCodingComment(found);
  if (found.kinds) found.faults = tabErrorIn(text, found.kinds, statements);
  // Converting only the statements above the place where the scan was lost could split a block.
  const isUnsure = indentsOverContinuation || depth > 0;
  found.refusesIndents = (indents: Indents): string | undefined => {
    const continuesBlock = isLost && /\n[ \t]/.test(text.slice(statements[statements.length - 1]));
    return isUnsure || continuesBlock || !convertsExactly(text, statements, indents, options) ? INEXACT : undefined;
  };
  return found;
}

export function scanStarlark(text: string, options: ScanOptions): Syntax {
  const syntax = scanPython(text, options);
  return options.indentStyle === 'tab'
    ? { ...syntax, refusesIndents: (): string => 'the language forbids tabs' }
    : syntax;
}
