// Knows words and punctuators by number: each is a node of a trie, which the scan walks as it steps over their bytes.

import { code } from './text';

/** Any token that has no number of its own. */
export const OTHER = 0;
export const ROOT = 1;
const NODES = 256;
const children = new StaticArray<u8>(NODES << 8);
let latest = ROOT;

export function step(node: i32, byte: i32): i32 {
  return children[(node << 8) + byte];
}

export function numberOf(token: string): i32 {
  let node = ROOT;
  for (let index = 0; index < token.length; node = step(node, code(token, index++)))
    if (step(node, code(token, index)) === OTHER) children[(node << 8) + code(token, index)] = u8(++latest);
  return node;
}

export function setOf(words: string): StaticArray<bool> {
  const set = new StaticArray<bool>(NODES);
  for (const tokens = words.split(' '); tokens.length > 0; ) set[numberOf(tokens.pop())] = true;
  return set;
}
