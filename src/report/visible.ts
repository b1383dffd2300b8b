import { printable } from './escape.js';

const SYMBOLS: Readonly<Record<string, string>> = {
  ' ': '·',
  '\t': '→',
  '\r': '<CR>',
  '\n': '<LF>',
  '\v': '<VT>',
  '\f': '<FF>',
};

const symbolOf = (character: string): string =>
  SYMBOLS[character] ?? `<U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}>`;

/** The text with all its whitespace and invisible characters shown. */
export const visible = (text: string): string => printable(text.replace(/[\s\p{Cf}]/gu, symbolOf));

/** The same, but for the single spaces between words, which are rarely the point and clutter a line. */
export const mostlyVisible = (text: string): string =>
  text
    .split(/(?<=\S) (?=\S)/)
    .map(visible)
    .join(' ');
