// Git's `working-tree-encoding`: git converts the file from that encoding when it is added, whatever it looks like. So
// the file is read and written in it, and one that git would refuse or misread is left.

import type { Buffer } from 'node:buffer';
import type { WorkingEncoding } from '../base/settings.js';
import { Skip } from '../base/skip.js';
import { firstInvalidUtf8 } from '../simd/index.js';
import { encodingByBom, isWide, type Wide } from './bom.js';
import { hasBackslashForBytes } from './double-byte.js';
import { decodeLegacy, extendsAscii } from './legacy.js';
import { sniffUtf16 } from './wide.js';

/** How a text with the attribute is read. */
export interface Reading {
  readonly wide?: Wide;
  /** Git refuses the file without a BOM, or with one. */
  readonly bomIs?: 'needed' | 'refused';
  /** The rules read the text decoded from this, and it is written back in it. */
  readonly legacy?: string;
  /** Its characters beyond ASCII are not known, so only whitespace may change. */
  readonly isOpaque?: boolean;
}

/** Git reads `UTF-16LE-BOM` as `UTF-16`, and knows no other such name. UCS without an order differs between systems. */
const WIDE_NAME = /^(?:utf-?(16|32)([lb]e)?|utf-?16le-bom|ucs-([24])([lb]e))$/i;

/** Git converts nothing for these. */
export const namesUtf8 = (name: string): boolean => /^utf-?8$/i.test(name);

/** Undefined for an encoding that we cannot write: EBCDIC, one with shift states, or an unknown name. */
export function workingEncodingNamed(name: string): WorkingEncoding | undefined {
  const match = WIDE_NAME.exec(name.toLowerCase());
  if (match === null) return extendsAscii(name) ? { name } : undefined;
  const [, bits, order, bytes, ucsOrder] = match;
  return { name, family: bits === '32' || bytes === '4' ? 'utf-32' : 'utf-16', order: order ?? ucsOrder };
}

export const contradicting = ({ name }: WorkingEncoding, fault: string): Skip =>
  new Skip(`its working-tree-encoding is ${name}, but it ${fault}`);

/** A part of a text may end inside a character. */
function looksLikeUtf8(head: Buffer, isWhole: boolean): boolean {
  const invalid = firstInvalidUtf8(head);
  return !head.includes(0) && (invalid < 0 || (!isWhole && invalid > head.length - 4));
}

function wideReading(head: Buffer, isWhole: boolean, encoding: WorkingEncoding): Reading | Skip {
  const { family, order } = encoding;
  const marked = encodingByBom(head);
  if (order === undefined) {
    if (head.length === 0) return { wide: `${family}le` as Wide, bomIs: 'needed' };
    const isMarked = marked !== undefined && isWide(marked) && marked.startsWith(family as string);
    return isMarked ? { wide: marked, bomIs: 'needed' } : contradicting(encoding, 'lacks the BOM of that');
  }
  const wide = `${family}${order}` as Wide;
  if (marked !== undefined) return contradicting(encoding, 'has a BOM');
  // As it is while the attribute is newer than the checkout.
  if (head.length > 0 && looksLikeUtf8(head, isWhole)) return contradicting(encoding, 'looks like UTF-8');
  const sniffed = family === 'utf-16' ? sniffUtf16(head) : undefined;
  return sniffed && sniffed !== wide ? contradicting(encoding, `looks like ${sniffed}`) : { wide, bomIs: 'refused' };
}

function legacyReading(head: Buffer, isWhole: boolean, encoding: WorkingEncoding): Reading | Skip {
  const { name } = encoding;
  const marked = encodingByBom(head) ?? sniffUtf16(head);
  if (marked !== undefined && isWide(marked)) return contradicting(encoding, `looks like ${marked}`);
  const decoded = isWhole && marked === undefined ? decodeLegacy(head, name) : undefined;
  const mayBeUtf8 = decoded !== undefined && !decoded.equals(head) && looksLikeUtf8(head, isWhole);
  const isKnown = decoded !== undefined && !mayBeUtf8 && !hasBackslashForBytes(head.toString('latin1'), name);
  return isKnown ? { legacy: name } : { isOpaque: true };
}

export const isDecoded = (head: Buffer, isWhole: boolean, { mayBeDecoded }: WorkingEncoding): boolean =>
  mayBeDecoded === true && looksLikeUtf8(head, isWhole);

/** `head` is the start of the text, or all of it. Undefined where an editor has decoded it already. */
export function readingOf(head: Buffer, isWhole: boolean, encoding: WorkingEncoding): Reading | Skip | undefined {
  if (isDecoded(head, isWhole, encoding)) return undefined;
  return (encoding.family ? wideReading : legacyReading)(head, isWhole, encoding);
}
