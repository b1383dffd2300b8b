const TWO_32 = 2 ** 32;

/** A quick 53-bit hash for keys. Nothing that guards data rests on it. */
export class Hasher {
  private low: number;
  private high: number;

  constructor(seed = 0) {
    this.low = seed ^ 0x2545f491;
    this.high = (seed / TWO_32) ^ 0x6c078965;
  }

  word(word: number): this {
    const low = Math.imul(this.low ^ word, 0x9e3779b1);
    const high = Math.imul(this.high ^ word, 0x85ebca77);
    this.low = ((low ^ (low >>> 15)) + high) | 0;
    this.high = high ^ (high >>> 13) ^ (low << 7);
    return this;
  }

  /** A whole number of up to 53 bits. */
  number(value: number): this {
    return this.word(value | 0).word((value / TWO_32) | 0);
  }

  text(text: string): this {
    for (let at = 0; at < text.length; at += 2) this.word(text.charCodeAt(at) | (text.charCodeAt(at + 1) << 16));
    return this.word(text.length);
  }

  digest(): number {
    this.word(0).word(0);
    return (this.high >>> 11) * TWO_32 + (this.low >>> 0);
  }
}
