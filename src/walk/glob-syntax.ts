// The syntax that patterns in `.gitignore` and `.gitattributes` share.

import { encodeName } from '../fs/names.js';

/** A bracket expression, an escaped character, or any other. */
export const TOKEN = /\[[!^]?\]?(?:\[:\w*:\]|\\.|[^\]])*\]?|\\.|./gs;

/** Git matches bytes where `ignore` matches characters, and a regex's `.` stops at a line ending. */
export const asBytes = (text: string): string =>
  /[^ -~]/.test(text)
    ? encodeName(text)
        .toString('latin1')
        .replace(/[\n\r\x85\xa0]/g, toPrivateUse)
    : text;
const toPrivateUse = (byte: string): string => String.fromCharCode(0xe000 + byte.charCodeAt(0));

const MAX_SPELLINGS = 16;

/** `*.[ch]` as `*.c` and `*.h`, which are matched far more quickly. A pattern with any other bracket stays as it is. */
export function spellingsOf(pattern: string): string[] {
  if (!pattern.includes('[')) return [pattern];
  let spellings = [''];
  for (const [index, part] of pattern.split(/\[(\w+)\]/).entries()) {
    const choices = index % 2 === 0 ? [part] : [...new Set(part)];
    if (/[[\\]/.test(part) || spellings.length * choices.length > MAX_SPELLINGS) return [pattern];
    spellings = spellings.flatMap((start) => choices.map((choice) => start + choice));
  }
  return spellings;
}

/** A slash inside a bracket expression ends no segment. */
export function segmentsOf(pattern: string): string[] {
  if (!/[[\\]/.test(pattern)) return pattern.split('/');
  const segments = [''];
  for (const token of pattern.match(TOKEN) ?? []) {
    if (token === '/' || token === '\\/') segments.push('');
    else segments[segments.length - 1] += token;
  }
  return segments;
}

export const isGlobstar = (segment: string): boolean => /^\*{2,}$/.test(segment);
