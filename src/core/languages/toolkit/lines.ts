import { BACKSLASH, CR, isBlank, isContinuation, LF } from '../../base/bytes.js';

export { isBlank, LF };

/** Bytes above ASCII count as letters. */
export const isWordCode = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || (code >= 48 && code <= 57) || code === 95 || code > 127;

/** The index past the UTF-8 character that begins at `start`, or past that byte if none does. */
export function characterEnd(text: string, start: number): number {
  let end = start + 1;
  if (text.charCodeAt(start) >= 0xc2) while (end < start + 4 && isContinuation(text.charCodeAt(end))) end++;
  return end;
}

/** The index of the next LF, or the text's length. */
export function lineFeedAt(text: string, from: number): number {
  const at = text.indexOf('\n', from);
  return at < 0 ? text.length : at;
}

/** Where the ending begins of the line whose LF is at `lineFeed`. */
export function endingStart(text: string, lineFeed: number): number {
  let at = lineFeed;
  while (text.charCodeAt(at - 1) === CR) at--;
  return at;
}

export function skipBlanks(text: string, from: number): number {
  let at = from;
  while (isBlank(text.charCodeAt(at))) at++;
  return at;
}

export function skipBlanksBack(text: string, from: number): number {
  let at = from;
  while (isBlank(text.charCodeAt(at - 1))) at--;
  return at;
}

/** The start of the next line if only a line ending lies at `at`, else -1. */
export function afterEnding(text: string, at: number): number {
  let next = at;
  while (text.charCodeAt(next) === CR) next++;
  return text.charCodeAt(next) === LF ? next + 1 : -1;
}

/** The text's length without its final whitespace and line endings. */
export function contentLength(text: string): number {
  let at = text.length;
  while (at > 0 && ' \t\r\n'.includes(text[at - 1])) at--;
  return at;
}

/** Whether an odd number of backslashes lies right before `at`. */
export function isEscaped(text: string, at: number): boolean {
  let first = at;
  while (text.charCodeAt(first - 1) === BACKSLASH) first--;
  return (at - first) % 2 === 1;
}

export interface Line {
  readonly start: number;
  /** Where the line's ending begins. */
  readonly end: number;
  /** The start of the next line; past the text's length when the line has no ending. */
  readonly next: number;
  readonly text: string;
}

export function lineAt(text: string, start: number): Line {
  const lineFeed = lineFeedAt(text, start);
  const end = Math.max(start, endingStart(text, lineFeed));
  return { start, end, next: lineFeed + 1, text: text.slice(start, end) };
}

export function* linesOf(text: string, from: number = 0, end: number = text.length): Generator<Line> {
  for (let start = from; start < end; ) {
    const line = lineAt(text, start);
    yield line;
    start = line.next;
  }
}

export const isBlankLine = (line: Line): boolean => skipBlanks(line.text, 0) === line.text.length;

/** Runs a sticky or global pattern from `at`. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** The index of the next character from `at` on that a global pattern of one character matches, or -1. */
export function searchFrom(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex - 1 : -1;
}

export const linesOfText = (text: string): Line[] => [...linesOf(text)].filter((line): boolean => !isBlankLine(line));
