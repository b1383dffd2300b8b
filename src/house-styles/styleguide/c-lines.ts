/** A line as the preprocessor sees it: one that a backslash, a block comment or a raw string may carry on. */
export interface CLine {
  /** As written, without its last line ending. */
  readonly text: string;
  /** `text` with comments turned into spaces and the insides of literals into `_`, so offsets agree. */
  readonly code: string;
  /** Of its first physical line, from 1. */
  readonly number: number;
  /** The word after `#`, when the line is a directive. */
  readonly directive: string | undefined;
  /** A comment or raw string in it runs to the end of the file. */
  readonly isUnfinished: boolean;
}

/** Numbers and words are tokens so that `1'000` starts no literal, and `BAR"` no raw string. */
const TOKEN = /\n|\\[ \t]*\n|\/[/*]|"""[ \t]*\n|["']|#[ \t]*include[ \t]*<[^<>\n]{0,500}>|\d[\w']*|\w+/g;
const RAW_STRING_PREFIX = /^(?:u8|[uUL])?R$/;
const SPACE = ' \t\n\r\f\v';

export const isBlank = (text: string): boolean => !/[^ \t\n\r\f\v]/.test(text);
export const isCode = ({ code, directive }: CLine): boolean => directive === undefined && !isBlank(code);
export const opensConditional = ({ directive }: CLine): boolean => /^if(?:n?def)?$/.test(directive ?? '');
export const startsBranch = ({ directive }: CLine): boolean => /^(?:else|elif(?:n?def)?)$/.test(directive ?? '');
export const textOf = ({ text }: CLine): string => text;

/** ASCII only, like `trimEnd` below: in an unknown encoding, a seeming no-break space is half of a character. */
export const trimStart = (text: string): string => text.replace(/^[ \t\n\r\f\v]+/, '');

export function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && SPACE.includes(text[end - 1])) end--;
  return text.slice(0, end);
}

/** Drops blank lines at the end; whitespace on the last line with text is another rule's business. */
export function endInOneNewline(text: string): string {
  const lineEnd = text.indexOf('\n', trimEnd(text).length);
  return lineEnd < 0 ? `${text}\n` : text.slice(0, lineEnd + 1);
}

function endOfMatch(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : Number.POSITIVE_INFINITY;
}

function endOf(closer: string, text: string, from: number): number {
  const at = text.indexOf(closer, from);
  return at < 0 ? Number.POSITIVE_INFINITY : at + closer.length;
}

/** Where the comment at `start` ends: `start` when there is none, infinity when it is never closed. */
export function commentEnd(text: string, start: number): number {
  if (text.startsWith('/*', start)) return endOf('*/', text, start + 2);
  if (!text.startsWith('//', start)) return start;
  return Math.min(text.length, endOfMatch(/\n(?<!\\[ \t]*\n)/g, text, start) - 1);
}

/** A stray quote, as in `#error don't`, ends with its line. */
function quotedEnd(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '\n' && text[at] !== text[start]) at += text[at] === '\\' ? 2 : 1;
  return text[at] === text[start] ? at + 1 : Math.min(at, text.length);
}

/** Where the literal that `token` begins ends; `start` when it begins none. */
function literalEnd(text: string, start: number, token: string): number {
  const after = start + token.length;
  if (token.startsWith('"""')) return endOf('"""', text, after);
  if (token === '"' || token === "'") return quotedEnd(text, start);
  if (text[after] !== '"' || !RAW_STRING_PREFIX.test(token)) return start;
  const delimiter = /^"([^\s()\\]{0,16})\(/.exec(text.slice(after, after + 18))?.[1];
  return delimiter === undefined ? start : endOf(`)${delimiter}"`, text, after + delimiter.length + 2);
}

/** Joining the lines' `text` with LF gives the input back. Reads C, C++ and Java. */
export function readCLines(text: string): CLine[] {
  const lines: CLine[] = [];
  let lineStart = 0;
  let copied = 0;
  let code = '';
  let number = 1;
  let isUnfinished = false;
  const endLine = (end: number): void => {
    const written = text.slice(lineStart, end);
    code += text.slice(copied, end);
    lines.push({ text: written, code, number, directive: /^\s*#\s*(\w*)/.exec(code)?.[1], isUnfinished });
    number += written.split('\n').length;
    lineStart = copied = end + 1;
    code = '';
  };
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const { 0: token, index: start } = match;
    if (token === '\n') endLine(start);
    const isComment = token[0] === '/';
    const end = isComment ? commentEnd(text, start) : literalEnd(text, start, token);
    if (end === start) continue;
    isUnfinished = end > text.length;
    const stop = Math.min(end, text.length);
    code += text.slice(copied, start) + (isComment ? ' '.repeat(stop - start) : '"'.padEnd(stop - start, '_'));
    copied = TOKEN.lastIndex = stop;
  }
  endLine(text.length);
  return lines;
}

/** For each `#if`, `#ifdef` and `#ifndef` that is closed, the index of its own `#endif`. */
export function pairConditionals(lines: readonly CLine[]): Map<number, number> {
  const endifs = new Map<number, number>();
  const open: number[] = [];
  for (const [index, line] of lines.entries()) {
    if (opensConditional(line)) open.push(index);
    const opening = line.directive === 'endif' ? open.pop() : undefined;
    if (opening !== undefined) endifs.set(opening, index);
  }
  return endifs;
}

/** The position of the line's first text, for a finding. */
export function positionOf({ text, number }: CLine): { line: number; column: number } {
  return { line: number, column: Math.max(0, text.search(/[^ \t]/)) + 1 };
}
