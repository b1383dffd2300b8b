// Classes of single bytes. The lexer's -1, for a place outside its text, is in none.

import { SPACE, TAB } from './simd';

export function isBlankByte(byte: i32): bool {
  return byte === SPACE || byte === TAB;
}

export function isLetter(byte: i32): bool {
  return u32((byte | 0x20) - 0x61) < 26;
}

export function isDigit(byte: i32): bool {
  return u32(byte - 0x30) < 10;
}

/** As a regex's `\w`. */
export function isWord(byte: i32): bool {
  return isLetter(byte) || isDigit(byte) || byte === 0x5f;
}
