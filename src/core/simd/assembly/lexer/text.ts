// The text being scanned, and the notes on it. Offsets count from its start, and a search that fails gives its limit.

import { Note } from '../../lexer-codes';
import { is, LF } from '../simd';

declare function listen(what: i32, start: i32, end: i32): i32;

let base: usize = 0;
export let length = 0;
export let wantsKinds = false;

export function allocate(size: usize): usize {
  return heap.alloc(size);
}

/** For the caller to fill. */
export function newString(size: i32): string {
  return changetype<string>(__new(2 * size, idof<string>()));
}

export function useText(address: usize, size: i32, recordsKinds: bool): void {
  base = address;
  length = size;
  wantsKinds = recordsKinds;
}

/** Returns the caller's answer, for a note that asks something: what is rare or takes a regex is left to the caller. */
export function note(what: Note, start: i32, end: i32): i32 {
  return what >= Note.Multiline || wantsKinds ? listen(what, start, end) : 0;
}

/** AssemblyScript has no literal for a character. */
export function code(chars: string, index: i32 = 0): i32 {
  return load<u16>(changetype<usize>(chars) + 2 * index);
}

/** -1 outside the text. */
export function byteAt(at: i32): i32 {
  return u32(at) < u32(length) ? i32(load<u8>(base + at)) : -1;
}

export function isAt(at: i32, chars: string): bool {
  for (let index = 0; index < chars.length; index++) if (byteAt(at + index) !== code(chars, index)) return false;
  return true;
}

export function isAnyAt(at: i32, chars: string): bool {
  for (let index = 0; index < chars.length; index++) if (byteAt(at) === code(chars, index)) return true;
  return false;
}

export function skipAny(at: i32, chars: string): i32 {
  while (isAnyAt(at, chars)) at++;
  return at;
}

export function lineStart(at: i32): i32 {
  while (at > 0 && byteAt(at - 1) !== LF) at--;
  return at;
}

/** The start of the next line if only a line ending lies at `at`, else -1. */
export function afterEnding(at: i32): i32 {
  const lineFeed = skipAny(at, '\r');
  return byteAt(lineFeed) === LF ? lineFeed + 1 : -1;
}

export function find(chars: string, from: i32, limit: i32 = length): i32 {
  const last = chars.length - 1;
  const firsts = i8x16.splat(u8(code(chars)));
  const lasts = i8x16.splat(u8(code(chars, last)));
  for (let block = from; block < limit; block += 16) {
    const both = v128.and(i8x16.eq(v128.load(base + block), firsts), i8x16.eq(v128.load(base + block + last), lasts));
    for (let hits = i8x16.bitmask(both); hits; hits &= hits - 1)
      if (isAt(block + ctz(hits), chars)) return min(block + ctz(hits), limit);
  }
  return limit;
}

export function findAny(chars: string, from: i32): i32 {
  for (let block = from; block < length; block += 16) {
    const bytes = v128.load(base + block);
    let hits = i8x16.splat(0);
    for (let index = 0; index < chars.length; index++) hits = v128.or(hits, is(bytes, u8(code(chars, index))));
    if (v128.any_true(hits)) return min(block + ctz(i8x16.bitmask(hits)), length);
  }
  return length;
}
