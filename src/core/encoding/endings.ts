// Line endings alone, with no other rule and no look at the content: each LF, CRLF and lone CR becomes the target.

import { CR, ENDINGS, type Ending, LF } from '../base/bytes.js';
import { InputError } from '../base/errors.js';
import { WINDOW_SIZE } from '../base/limits.js';
import { withEndings } from '../simd/index.js';

function endingFor(target: Ending): string {
  if (!Object.hasOwn(ENDINGS, target)) throw new InputError(`bad line ending "${target}": expected lf, crlf or cr`);
  return ENDINGS[target];
}

/** Converts endings chunk by chunk, into the caller's buffer. A CRLF may be split between two chunks. */
export class EndingConverter {
  private readonly growth: number;
  private followsCr = false;

  constructor(private readonly target: Ending) {
    this.growth = endingFor(target).length;
  }

  /** How large the output buffer must be for a chunk of this many bytes. */
  maxOutputSize(inputSize: number): number {
    return inputSize * this.growth;
  }

  /** Returns how many bytes it wrote. Nothing is held back, so there is nothing to flush. */
  convert(input: Uint8Array, output: Uint8Array): number {
    const needed = this.maxOutputSize(input.length);
    if (output.length < needed)
      throw new RangeError(`the output buffer holds ${output.length} bytes, ${needed} needed`);
    let written = 0;
    for (let at = 0; at < input.length; at += WINDOW_SIZE) {
      const piece = input.subarray(at, at + WINDOW_SIZE);
      const converted = withEndings(this.followsCr && piece[0] === LF ? piece.subarray(1) : piece, this.target);
      this.followsCr = piece[piece.length - 1] === CR;
      output.set(converted, written);
      written += converted.length;
    }
    return written;
  }
}

export function convertEndingsInBytes(bytes: Uint8Array, target: Ending): Uint8Array {
  const converter = new EndingConverter(target);
  const output = new Uint8Array(converter.maxOutputSize(bytes.length));
  return output.slice(0, converter.convert(bytes, output));
}

/** A string is not UTF-8 inside, so a trip through the kernel would cost more, and lose lone surrogates. */
export const convertEndings = (text: string, target: Ending): string => text.replace(/\r\n?|\n/g, endingFor(target));
