// In Shift-JIS, GBK, Big5 and their kin a character's second byte can be that of `\`, a backtick, a brace or `|`.
// Scanners read bytes, so they get the text with those second bytes masked.

import type { Buffer } from 'node:buffer';
import { firstInvalidUtf8 } from '../simd/index.js';
import { declaredEncoding } from './declarations.js';

interface Family {
  /** Matches its encodings' names, in lower case and without punctuation. */
  readonly names: RegExp;
  /** Matches a two-byte character or, in group 1, a first byte that lacks its second. */
  readonly characters: RegExp;
}

const FAMILIES: readonly Family[] = [
  {
    names: /s(hift)?jis|932|31j|mskanji|macjapan/,
    characters: /[\x81-\x9f\xe0-\xfc][@-~\x80-\xfc]|([\x81-\x9f\xe0-\xfc])/g,
  },
  {
    names: /^(x|cs)?gb|big5|936|949|950|uhc|chinese/,
    characters: /[\x81-\xfe](?:[@-~\x80-\xfe]|\d[\x81-\xfe]\d)|([\x81-\xfe])/g,
  },
];
const KEEPS_ASCII = /^(iso8859|(iso)?latin|(windows|win|cp)(125|8\d\d|437)|koi8|euc|tis620|macroman)/;

const PUNCTUATION_AS_SECOND_BYTE = /[\x81-\xfe][@[-`{-~]/;
const MASK = '\x80';
/** Real files have a few broken characters, as where a tool has cut a comment short. */
const PAIRS_PER_STRAY = 20;

const keyOf = (encoding: string): string => encoding.toLowerCase().replace(/[^a-z\d]/g, '');
const familyOf = (encoding: string): Family | undefined => FAMILIES.find(({ names }) => names.test(keyOf(encoding)));

/**
 * Whether a character that ends in the byte of a backslash has another after it. Authors write that for a compiler that
 * reads bytes, as those of C, Perl and PHP do.
 */
export function doublesBackslash(text: string, encoding: string): boolean {
  const family = familyOf(encoding);
  if (family === undefined || !text.includes('\\\\')) return false;
  for (const { 0: character, index } of text.matchAll(family.characters)) {
    if (character.endsWith('\\') && text[index + character.length] === '\\') return true;
  }
  return false;
}

/** Whether the byte of a backslash in a character matters to a reader of bytes: it is doubled, or may end its line. */
export const hasBackslashForBytes = (text: string, encoding: string): boolean =>
  familyOf(encoding) !== undefined && (/[\x81-\xfe]\\[ \t]*$/m.test(text) || doublesBackslash(text, encoding));

function mask(text: string, { characters }: Family): { masked: string; fits: boolean } {
  let balance = 0;
  const masked = text.replace(characters, (character: string, stray: string | undefined): string => {
    balance += stray === undefined ? 1 : -PAIRS_PER_STRAY;
    return character.replace(/[@-~]/, MASK);
  });
  return { masked, fits: balance >= 0 };
}

/**
 * The texts that a scanner must agree on: one byte a character, and each as long as `bytes`. That is one text where
 * the file or else `sourceCharset` names the encoding, and otherwise one for each that the bytes fit.
 */
export function readingsOf(
  bytes: Buffer,
  { head, firstInvalid }: { readonly head: Buffer; readonly firstInvalid: number },
  sourceCharset: string | undefined,
): string[] {
  const text = bytes.toString('latin1');
  // A file that is being converted is UTF-8 by now.
  if (firstInvalid < 0 || !PUNCTUATION_AS_SECOND_BYTE.test(text) || firstInvalidUtf8(bytes) < 0) return [text];
  const ownName = declaredEncoding(head);
  const name = ownName ?? sourceCharset ?? '';
  if (KEEPS_ASCII.test(keyOf(name))) return [text];
  const declared = familyOf(name);
  if (declared !== undefined) {
    const { masked, fits } = mask(text, declared);
    // A setting covers many files, and may be wrong about this one.
    if (fits || ownName !== undefined) return doublesBackslash(text, name) ? [masked, text] : [masked];
  }
  const fitting = FAMILIES.map((family) => mask(text, family)).filter(({ fits }) => fits);
  return [...new Set([text, ...fitting.map(({ masked }) => masked)])];
}
