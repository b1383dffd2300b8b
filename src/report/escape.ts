// File names and contents come from anywhere, and stay text in every output.

import type { Notice } from '../core/base/notices.js';

/** Controls, and the characters that hide or reorder text. Lone surrogates stand for bytes that are not UTF-8. */
const UNPRINTABLE =
  /[\0-\x1f\x7f-\x9f\u061c\u200b\u200e\u200f\u2028-\u202e\u2060-\u2069\ufeff\ufffe\uffff\ud800-\udfff]/gu;
const NAMED: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function spelled(character: string): string {
  const code = character.charCodeAt(0);
  if (code < 0x100 || (code >= 0xdc80 && code <= 0xdcff)) {
    return NAMED[character] ?? `\\x${(code & 0xff).toString(16).padStart(2, '0')}`;
  }
  return `\\u${code.toString(16).padStart(4, '0')}`;
}

/** For a terminal or a CI log, where `##[` anywhere in a line starts a command. */
export const printable = (text: string): string => text.replace(UNPRINTABLE, spelled).replaceAll('##[', '##\\x5b');

/** For the start of a line, where `::` starts a GitHub Actions command. */
export const printablePath = (path: string): string => printable(/^\s*::/.test(path) ? `./${path}` : path);

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
};

/** XML 1.0 has no way to write most controls, so they are spelled out. */
export const xml = (text: string): string =>
  text
    .replace(/[&<>"'\t\n\r]/g, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`)
    .replace(UNPRINTABLE, spelled)
    .replaceAll('##[', '##&#91;');

/** JSON that is also safe to print. */
export const jsonOf = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]|(?<=##)\[/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

const posixWord = (word: string): string =>
  /^[\w./@^:=+-]+$/.test(word) ? word : `'${printable(word).replaceAll("'", "'\\''")}'`;

/** Double quotes are the only ones that cmd.exe, PowerShell and Git Bash share. A final backslash would escape them. */
const windowsWord = (word: string): string =>
  /^[\w./:=+-]+$/.test(word) ? word : `"${printable(word).replace(/\\$/, '\\\\')}"`;

const shellWord = process.platform === 'win32' ? windowsWord : posixWord;

/** Whether `shellWord` keeps the word as text. Each shell of Windows acts on some characters even within quotes. */
export const isQuotable = (word: string): boolean =>
  process.platform !== 'win32' || !/["`%!\u201c-\u201e]|\$(?!$)|\\\\$/.test(word);

const MAX_COMMAND_LENGTH = 100;

export const shellLine = (words: readonly string[]): string => words.map(shellWord).join(' ');

/** Whether a command that we suggest is short enough to read, and safe to paste. */
export const canBeShown = (words: readonly string[]): boolean =>
  words.every(isQuotable) && shellLine(words).length <= MAX_COMMAND_LENGTH;

export function noticeLine({ path, line, message }: Notice): string {
  const place = path === '' ? '' : `${printablePath(path)}${line === undefined ? '' : `:${line}`}: `;
  return place + printable(message);
}

export const percentEncoded = (byte: string): string =>
  `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
