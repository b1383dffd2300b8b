import type { Source } from '../../core/base/source.js';
import { countControls } from '../../core/simd/index.js';
import type { Row } from './table.js';

/** Enough for a licence and the marker after it. */
const HEAD_SIZE = 8192;
const TAIL_SIZE = 4096;

/** The two ends of a file, a byte to a character, without a BOM or the NULs of UTF-16. */
export interface Sample {
  readonly name: string;
  readonly head: string;
  readonly tail: string;
  /** How many control characters in the head are unusual in text. None in UTF-16, whose bytes may look like them. */
  readonly controls: number;
}

export interface ContentRow extends Row {
  matches(sample: Sample): boolean;
}

export function sampleOf(name: string, source: Source): Sample {
  let head: string | undefined;
  let tail = '';
  let controls = 0;
  for (const chunk of source.chunks()) {
    if (head === undefined) controls = countControls(chunk.subarray(0, HEAD_SIZE));
    head ??= chunk.toString('latin1', 0, HEAD_SIZE);
    tail = (tail + chunk.toString('latin1', Math.max(0, chunk.length - TAIL_SIZE))).slice(-TAIL_SIZE);
  }
  const text = (head ?? '').replaceAll('\0', '');
  const isNarrow = text.length === head?.length && !/^(?:\xff\xfe|\xfe\xff)/.test(text);
  return {
    name,
    head: text.replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, ''),
    tail: tail.replaceAll('\0', ''),
    controls: isNarrow ? controls : 0,
  };
}
