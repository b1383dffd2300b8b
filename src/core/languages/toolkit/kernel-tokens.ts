/** Hands the syntax of strings and comments to the kernel's lexer. */

import { newToken } from '../../simd/lexer.js';
import { Trait } from '../../simd/lexer-codes.js';
import { matchAt } from './lines.js';
import type { QuoteSyntax } from './quotes.js';

/** The kernel frees nothing and an author can make up any number of closers, so it gets only this much of one. */
export const CLOSER_REACH = 3;

const hidingPatterns = new Map<number, RegExp>();
const sharedTokens = new Map<string, number>();

/** `moreTraits` is a set of `Trait`. */
export function kernelToken(quote: QuoteSyntax, moreTraits: number = 0): number {
  const { close, escape: escaper = '', hole = '', nests = '', hides, kind, newline, closesAtLineStart } = quote;
  const traits =
    (kind === 'comment' ? Trait.Comment : 0) |
    (newline ? Trait.OneLine : 0) |
    (closesAtLineStart ? Trait.ClosesAtLineStart : 0);
  const token = newToken(traits | moreTraits, [close, escaper, hole, nests, hides?.[0] ?? '']);
  if (hides) hidingPatterns.set(token, hides[1]);
  return token;
}

export function sharedToken(quote: QuoteSyntax): number {
  const { escape: escaper, hole, nests, hides, newline, closesAtLineStart } = quote;
  const close = quote.close.slice(0, CLOSER_REACH);
  const key = `${close} ${escaper} ${hole} ${nests} ${hides?.[1].source} ${newline} ${closesAtLineStart}`;
  const token = sharedTokens.get(key) ?? kernelToken({ ...quote, close });
  sharedTokens.set(key, token);
  return token;
}

/** The end of what the token `hides` at `start`, or -1. */
export function hiddenEnd(token: number, text: string, start: number): number {
  const pattern = hidingPatterns.get(token);
  return pattern && matchAt(pattern, text, start) ? pattern.lastIndex : -1;
}
