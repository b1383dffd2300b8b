import type { HouseProblem } from '../types.js';

/** Why a text cannot be read or rewritten, and where. */
export class SourceError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export function positionAt(text: string, offset: number): NonNullable<HouseProblem['position']> {
  let line = 1;
  let lineStart = 0;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) {
    line++;
    lineStart = at + 1;
  }
  return { line, column: countCodePoints(text.slice(lineStart, offset)) + 1 };
}

export function countCodePoints(text: string): number {
  let count = 0;
  for (const _codePoint of text) count++;
  return count;
}

/** What the sticky `pattern` matches at `offset`, or the empty string. */
export function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? '';
}

/** Where the comment that starts at `offset` ends; `offset` itself when none starts there. */
export function commentEnd(text: string, offset: number): number {
  if (text.startsWith('//', offset)) {
    const lineEnd = text.indexOf('\n', offset);
    return lineEnd < 0 ? text.length : lineEnd;
  }
  if (!text.startsWith('/*', offset)) return offset;
  const close = text.indexOf('*/', offset + 2);
  if (close < 0) throw new SourceError('this comment is never closed', offset);
  return close + 2;
}

export function unexpected(text: string, offset: number, wanted: string): SourceError {
  const found = matchAt(/[\w.+-]{1,20}|./suy, text, offset);
  return new SourceError(`expected ${wanted}, found ${found ? JSON.stringify(found) : 'the end of the file'}`, offset);
}

export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of edits.toSorted((a: TextEdit, b: TextEdit): number => a.start - b.start || a.end - b.end)) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}
