// Works out the hashes that a baseline stores. They are part of its format: docs/internals/formats.md.

import type { Buffer } from 'node:buffer';
import { CR, LF, lineStartAt, nextLineAt, SPACE } from '../base/bytes.js';
import { hashWords } from '../base/hash.js';
import { HASH_RANGE, type Mark, nearOf } from '../base/marks.js';

/** How many lines with text make the block on each side of a line. */
const BLOCK_LINES = 8;
/** How many of a line's bytes go into its digest. */
const DIGEST_REACH = 256;
const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

const mix = (digest: number, value: number): number => Math.imul(digest ^ value, FNV_PRIME);

/** FNV's low bits are its weakest. */
const folded = (digest: number): number => (digest ^ (digest >>> 16)) >>> 0;

export const hashOfLine = (line: ArrayLike<number>): number => hashWords(line) % HASH_RANGE;

type LineMark = Pick<Mark, 'hash' | 'near'>;

/** Marks the lines of one text. Ask of them in order. */
export class LineMarker {
  /** For each line with text that has been passed, its first byte that is not whitespace. */
  private readonly textStarts: number[] = [];
  private readonly digests: (number | undefined)[] = [];
  private passed = 0;
  /** How many of `textStarts` lie above the latest line. */
  private above = 0;
  private latest: { start: number; next: number; mark: LineMark } | undefined;

  constructor(
    private readonly text: Buffer,
    private readonly separator: number,
  ) {}

  at(offset: number): LineMark {
    const { text, separator, latest, textStarts } = this;
    if (latest && offset >= latest.start && offset < latest.next) return latest.mark;
    const start = lineStartAt(text, offset, separator);
    const next = nextLineAt(text, start, separator);
    let end = next;
    while (end > start && (text[end - 1] === LF || text[end - 1] === CR)) end--;
    if (latest && start < latest.start) this.above = 0;
    while (this.has(this.above) && textStarts[this.above] < start) this.above++;
    const below = textStarts[this.above] < next ? this.above + 1 : this.above;
    const mark = { hash: hashOfLine(text.subarray(start, end)), near: this.between(this.above - 1, below) };
    this.latest = { start, next, mark };
    return mark;
  }

  /** For a finding that is about no line: the text's first and last lines stand for its surroundings. */
  get nearWhole(): number {
    this.has(Number.POSITIVE_INFINITY);
    const ends = [this.blockFrom(0, 1), this.blockFrom(this.textStarts.length - 1, -1)];
    return nearOf([...ends, ...ends]);
  }

  private between(above: number, below: number): number {
    const digests = [this.digestOf(above), this.digestOf(below), this.blockFrom(above, -1), this.blockFrom(below, 1)];
    return nearOf(digests.map(folded));
  }

  private blockFrom(first: number, step: number): number {
    let digest = 0;
    for (let taken = 0; taken < BLOCK_LINES; taken++) digest = folded(mix(digest, this.digestOf(first + taken * step)));
    return digest;
  }

  /** Whitespace does not count, so that a fix of one line leaves the marks of its neighbours as they are. */
  private digestOf(index: number): number {
    if (index < 0 || !this.has(index)) return 0;
    const { text, separator, textStarts, digests } = this;
    let digest = digests[index];
    if (digest !== undefined) return digest;
    digest = FNV_OFFSET;
    for (
      let at = textStarts[index], taken = 0;
      taken < DIGEST_REACH && at < text.length && text[at] !== separator;
      at++
    )
      if (text[at] > SPACE) {
        digest = mix(digest, text[at]);
        taken++;
      }
    digests[index] = digest;
    return digest;
  }

  /** Whether there are that many lines with text. It reads no further than it must. */
  private has(index: number): boolean {
    const { text, separator, textStarts } = this;
    while (index >= textStarts.length) {
      let at = this.passed;
      while (at < text.length && text[at] <= SPACE) at++;
      this.passed = at < text.length ? nextLineAt(text, at, separator) : at;
      if (at === text.length) return false;
      textStarts.push(at);
      this.digests.push(undefined);
    }
    return true;
  }
}
