// How unlike a language some words are. A cost is the negative natural logarithm of a probability, so costs add up,
// and a reading that costs 3 more than another is 20 times less likely.

import { letterStatistics } from '../base/libraries.js';

export type Locale = keyof ReturnType<typeof letterStatistics>;

interface Model {
  /** Of each letter outside ASCII, in lower case. */
  readonly letters: ReadonlyMap<number, number>;
  /** What it adds or saves that two letters are neighbours. A space stands for a word's edge. */
  readonly pairs: ReadonlyMap<number, number>;
}

export const ASCII_COST = 3;
const FOREIGN_LETTER = 11;
/** The tables hold only the commonest ideographs and syllables, so one that they lack is no such surprise. */
const UNLISTED_IDEOGRAPH = 10;
const FIRST_IDEOGRAPH = 0x3400;
const UNUSUAL_PAIR = 1.5;
/** No pair outside the table is cheaper than this with its two letters, or it would be in the table. */
const RAREST_LISTED_PAIR = 8;
const CAPITAL = 1.5;
const LONE_CAPITAL = 2;
const FURTHER_CAPITAL = 0.3;
const CASE_CHANGE_IN_WORD = 7;
const SYMBOL_BESIDE_LETTER = 3;
const SCRIPT_CHANGE_IN_WORD = 3;
/** What a line of box drawing looks like when it is read as letters. */
const TRIPLED_LETTER = 6;
const EDGE = 0x20;

const SYMBOL_COSTS: readonly (readonly [RegExp, number])[] = [
  [/[\0-\x7f]/, ASCII_COST],
  [/[’©]/, 1],
  [/[“”„«»–—…°£€®\u00a0、。，：（）「」]/, 4],
  [/[‘§·•™±×µ²´¿¡№،؛؟\u200e\u200f\u2500-\u2593\u3000-\u301f・\uff01-\uff5e]/, 6],
  [/[\uff61-\uff9f]/, 5],
  [/[\p{C}\ufffd]/u, 25],
  [/./s, 10],
];
/** Punctuation that is written with no space beside it. */
const TOUCHES_LETTERS = /[\0-\x7f‘’“”„«»–—…\u00a0·´¿¡®™°µ²،؛؟\u200e\u200f\u3000-\u30ff\uff00-\uff9f]/;
/** Letters to Unicode, which are used as symbols or which the catalogues lack: the full-width and half-width forms. */
const NOT_SPELLED = /[ªºµˆˇ\uff00-\uff9f]/;

const pairKey = (first: number, second: number): number => first * 0x4000 + second;

function costsOf(groups: Readonly<Record<string, string>>, width: 1 | 2): Map<number, number> {
  const costs = new Map<number, number>();
  for (const [cost, keys] of Object.entries(groups)) {
    for (let at = 0; at < keys.length; at += width) {
      costs.set(width === 1 ? keys.charCodeAt(at) : pairKey(keys.charCodeAt(at), keys.charCodeAt(at + 1)), +cost);
    }
  }
  return costs;
}

const models = new Map<Locale, Model>();

function modelOf(locale: Locale): Model {
  const { letters, pairs } = letterStatistics()[locale];
  const model = models.get(locale) ?? { letters: costsOf(letters, 1), pairs: costsOf(pairs, 2) };
  models.set(locale, model);
  return model;
}

interface Glyph {
  /** The letter in lower case, or `EDGE` for all else. */
  readonly code: number;
  readonly kind: 'upper' | 'lower' | 'caseless' | 'punctuation' | 'symbol';
  /** What it costs in any language. */
  readonly cost: number;
}

function describe(character: string): Glyph {
  if (!/[\p{L}\p{M}]/u.test(character) || NOT_SPELLED.test(character)) {
    const cost = SYMBOL_COSTS.find(([pattern]) => pattern.test(character))?.[1] ?? 0;
    return { code: EDGE, kind: TOUCHES_LETTERS.test(character) ? 'punctuation' : 'symbol', cost };
  }
  const kind = /\p{Lu}/u.test(character) ? 'upper' : /\p{Ll}/u.test(character) ? 'lower' : 'caseless';
  // The Turkish İ has the ASCII i for its lower case; the table counts it with ı.
  const code = (character === 'İ' ? 'ı' : character.toLowerCase()).charCodeAt(0);
  return { code, kind, cost: code < 0x80 ? ASCII_COST : 0 };
}

const glyphs = new Map<string, Glyph>();

function glyphOf(character: string): Glyph {
  const glyph = glyphs.get(character) ?? describe(character);
  glyphs.set(character, glyph);
  return glyph;
}

function shapeCostAt(text: readonly Glyph[], at: number): number {
  const { kind, code } = text[at];
  const before = text[at - 1];
  if (before.code === EDGE) {
    if (code === EDGE) return 0;
    return before.kind === 'symbol' ? SYMBOL_BESIDE_LETTER : kind === 'upper' && code >= 0x80 ? CAPITAL : 0;
  }
  if (kind === 'symbol') return SYMBOL_BESIDE_LETTER;
  if (code === EDGE)
    return before.kind === 'upper' && before.code >= 0x80 && text[at - 2].code === EDGE ? LONE_CAPITAL : 0;
  if (before.code < 0x80 && code < 0x80) return 0;
  if ((kind === 'caseless') !== (before.kind === 'caseless')) return SCRIPT_CHANGE_IN_WORD;
  if (code === before.code && code === text[at - 2].code) return TRIPLED_LETTER;
  if (kind === 'upper') return before.kind === 'lower' ? CASE_CHANGE_IN_WORD : FURTHER_CAPITAL;
  return before.kind === 'upper' && text[at - 2].kind === 'upper' ? CASE_CHANGE_IN_WORD : 0;
}

/** What is odd in any language: symbols, and a change of case or script inside a word. */
function shapeCost(text: readonly Glyph[]): number {
  let total = 0;
  for (let at = 1; at < text.length; at++) total += text[at].cost + shapeCostAt(text, at);
  return total;
}

function spellingCost(text: readonly Glyph[], { letters, pairs }: Model, limit: number): number {
  let total = 0;
  let before = EDGE;
  let beforeCost = ASCII_COST;
  for (const { code } of text) {
    const cost =
      code < 0x80 ? ASCII_COST : (letters.get(code) ?? (code < FIRST_IDEOGRAPH ? FOREIGN_LETTER : UNLISTED_IDEOGRAPH));
    if (code >= 0x80) total += cost;
    if (pairs.size > 0 && (code >= 0x80 || before >= 0x80)) {
      total += pairs.get(pairKey(before, code)) ?? Math.max(UNUSUAL_PAIR, RAREST_LISTED_PAIR - beforeCost - cost);
    }
    if (total > limit) break;
    before = code;
    beforeCost = cost;
  }
  return total;
}

/** The cost of `words` in the likeliest of `locales`. Counting stops somewhere past `limit`. */
export function textCost(words: string, locales: readonly Locale[], limit: number): number {
  const text = ` ${words} `.split('').map(glyphOf);
  const shape = shapeCost(text);
  if (shape > limit) return shape;
  return shape + Math.min(...locales.map((locale) => spellingCost(text, modelOf(locale), limit - shape)));
}
