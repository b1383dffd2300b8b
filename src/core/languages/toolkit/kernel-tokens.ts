/** Hands a grammar's openers, strings and comments to the kernel's lexer. */

import { newToken, tableOf } from '../../simd/lexer.js';
import { Trait } from '../../simd/lexer-codes.js';
import { matchAt } from './lines.js';
import type { QuoteSyntax } from './quotes.js';

export interface Opener {
  /** Openers between spaces, which the kernel finds, or a pattern with no capturing group. */
  readonly opens: string | RegExp;
  /** Given where the token is only this string or comment, so that the kernel can step over it. */
  readonly quoteOf?: (opener: string) => QuoteSyntax & { readonly after?: unknown; readonly doubts?: unknown };
}

export interface Tokens<Rule> {
  /** With one opener each. A rule's index is its rank. */
  readonly rules: readonly Rule[];
  readonly table: number;
  /** They find the openers that are not in the table: one in code, and one in a hole, whose brackets it finds too. */
  readonly patterns: readonly [RegExp, RegExp];
  /** The rank of each of their groups. */
  readonly ranks: readonly number[];
}

/** The kernel frees nothing and an author can make up any number of closers, so it gets only this much of one. */
export const CLOSER_REACH = 3;

const hidingPatterns = new Map<number, RegExp>();
const sharedTokens = new Map<string, number>();

/** `moreTraits` is a set of `Trait`. */
function kernelToken(quote: QuoteSyntax, moreTraits: number = 0): number {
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
  const { escape: escaper, hole, nests, hides, kind, newline, closesAtLineStart } = quote;
  const close = quote.close.slice(0, CLOSER_REACH);
  const key = `${close} ${escaper} ${hole} ${nests} ${hides?.[1].source} ${newline} ${closesAtLineStart} ${kind}`;
  const token = sharedTokens.get(key) ?? kernelToken({ ...quote, close });
  sharedTokens.set(key, token);
  return token;
}

/** The end of what the token `hides` at `start`, or -1. */
export function hiddenEnd(token: number, text: string, start: number): number {
  const pattern = hidingPatterns.get(token);
  return pattern && matchAt(pattern, text, start) ? pattern.lastIndex : -1;
}

/** The kernel steps over a string only if all that there is to do is to call it one. */
function tableToken(quote: ReturnType<NonNullable<Opener['quoteOf']>> | undefined): number {
  const isPlain = quote && !quote.after && !quote.greedy && quote.kind !== 'regex';
  if (!isPlain) return kernelToken({ close: '' }, Trait.LeftToCaller);
  return kernelToken(quote, quote.doubts ? Trait.LeftForKinds : 0);
}

export function tokensOf<Rule extends Opener>(listed: readonly Rule[]): Tokens<Rule> {
  const rules = listed.flatMap((rule): Rule[] =>
    typeof rule.opens === 'string' ? rule.opens.split(' ').map((opens): Rule => ({ ...rule, opens })) : [rule],
  );
  const inTable: [token: number, open: string, rank: number][] = [];
  const groups: string[] = [];
  const ranks: number[] = [];
  for (const [rank, { opens, quoteOf }] of rules.entries()) {
    if (typeof opens === 'string') inTable.push([tableToken(quoteOf?.(opens)), opens, rank]);
    else ranks[groups.push(`(${opens.source})`) - 1] = rank;
  }
  const inCode = groups.length > 0 ? new RegExp(groups.join('|'), 'g') : /(?!)/y;
  const inHole = new RegExp([...groups, '([{}()])'].join('|'), 'g');
  return { rules, table: tableOf(inTable), patterns: [inCode, inHole], ranks: [...ranks, rules.length] };
}
