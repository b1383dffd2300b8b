const TWO_32 = 2 ** 32;

/** A quick 53-bit hash, for keys. Nothing that guards data rests on it. */
export function hashWords(words: ArrayLike<number>): number {
  let low = 0x2545f491;
  let high = 0x6c078965;
  // Two more rounds, of zeros, spread the last word over the whole result.
  for (let at = 0; at < words.length + 2; at++) {
    const word = at < words.length ? words[at] : 0;
    const left = Math.imul(low ^ word, 0x9e3779b1);
    const right = Math.imul(high ^ word, 0x85ebca77);
    low = ((left ^ (left >>> 15)) + right) | 0;
    high = right ^ (right >>> 13) ^ (left << 7);
  }
  return (high >>> 11) * TWO_32 + (low >>> 0);
}

/** Stored backups and installed hooks carry this hash, and baselines that of `hashWords`, so neither may ever change. */
export const hashText = (text: string): number =>
  hashWords(Array.from(text, (character) => character.codePointAt(0) ?? 0));
