// Reads a text's non-ASCII words in each legacy encoding, and asks how much each reading looks like a language that
// is written in it. chardet rules out the multi-byte encodings that the bytes break, and tells the language from the
// ASCII words around. Its own ranking is no evidence: on a few words it is often sure and wrong.

import { Buffer } from 'node:buffer';
import { chardet } from '../base/libraries.js';
import { decodeLoosely } from './legacy.js';
import { ASCII_COST, type Locale, textCost } from './text-cost.js';

export interface Guess {
  /** The likely encodings, the likeliest first. No two read the text alike. */
  readonly candidates: readonly string[];
  /** There is enough evidence for the first to convert from it. */
  readonly isSure: boolean;
}

interface Encoding {
  readonly name: string;
  /** The cost of being this encoding at all. */
  readonly rarity: number;
  readonly locales: readonly Locale[];
  /** Its name in chardet, where it has several bytes to a character. */
  readonly multiByte?: string;
}

const WESTERN: readonly Locale[] = ['fr', 'de', 'es', 'pt_BR', 'it', 'sv', 'da', 'nb', 'fi', 'nl', 'ca', 'is'];
const CENTRAL: readonly Locale[] = ['pl', 'cs', 'hu', 'sk', 'ro', 'hr', 'sl'];
const BALTIC: readonly Locale[] = ['lt', 'lv', 'et'];
const CYRILLIC: readonly Locale[] = ['ru', 'uk', 'bg', 'sr', 'be', 'mk'];
const LATIN = new Set<Locale>([...WESTERN, ...CENTRAL, ...BALTIC, 'tr', 'vi']);

/** The commonest first. The rarest are here mostly so that their text is not taken for another's. */
const ENCODINGS: readonly Encoding[] = [
  { name: 'windows-1252', rarity: 0, locales: WESTERN },
  { name: 'windows-1251', rarity: 2, locales: CYRILLIC },
  { name: 'windows-1250', rarity: 2, locales: CENTRAL },
  { name: 'shift_jis', rarity: 2, locales: ['ja'], multiByte: 'Shift_JIS' },
  { name: 'gb18030', rarity: 2, locales: ['zh_CN', 'zh_TW'], multiByte: 'GB18030' },
  { name: 'big5', rarity: 2, locales: ['zh_TW'], multiByte: 'Big5' },
  { name: 'euc-kr', rarity: 2, locales: ['ko'], multiByte: 'EUC-KR' },
  { name: 'euc-jp', rarity: 2, locales: ['ja'], multiByte: 'EUC-JP' },
  { name: 'iso-8859-2', rarity: 3, locales: CENTRAL },
  { name: 'windows-1254', rarity: 3, locales: ['tr'] },
  { name: 'windows-1257', rarity: 3, locales: BALTIC },
  { name: 'windows-1253', rarity: 3, locales: ['el'] },
  { name: 'windows-1255', rarity: 3, locales: ['he'] },
  { name: 'windows-1256', rarity: 3, locales: ['ar', 'fa'] },
  { name: 'windows-874', rarity: 3, locales: ['th'] },
  { name: 'koi8-r', rarity: 3, locales: ['ru', 'bg'] },
  { name: 'cp866', rarity: 3, locales: ['ru', 'bg', 'uk', 'be'] },
  { name: 'iso-8859-15', rarity: 3, locales: WESTERN },
  { name: 'koi8-u', rarity: 4, locales: ['uk'] },
  { name: 'iso-8859-5', rarity: 4, locales: CYRILLIC },
  { name: 'iso-8859-6', rarity: 4, locales: ['ar'] },
  { name: 'iso-8859-7', rarity: 4, locales: ['el'] },
  { name: 'iso-8859-13', rarity: 4, locales: BALTIC },
  { name: 'iso-8859-4', rarity: 5, locales: BALTIC },
  { name: 'windows-1258', rarity: 5, locales: ['vi'] },
  { name: 'cp850', rarity: 6, locales: WESTERN },
  { name: 'macintosh', rarity: 6, locales: WESTERN },
  { name: 'cp437', rarity: 6, locales: ['de', 'fr', 'sv'] },
  { name: 'cp852', rarity: 7, locales: CENTRAL },
  { name: 'iso-8859-16', rarity: 7, locales: ['ro'] },
  { name: 'cp855', rarity: 8, locales: CYRILLIC },
  { name: 'maccyrillic', rarity: 8, locales: CYRILLIC },
];

/** In bytes: more words than this seldom change the answer. */
const SAMPLE_SIZE = 512;
const CONTEXT = 80;
/** How much less than every other reading the best must cost. */
const SURE_MARGIN = 4.5;
/** Fewer non-ASCII bytes than this fit too many languages by chance, so only the commonest encoding is believed. */
const FEWEST_BYTES = 4;
/** A reading that costs this much more than the best is not worth naming. */
const CANDIDATE_MARGIN = 8;
const MOST_CANDIDATES = 3;
/** Outside the Latin script, non-ASCII bytes come in runs, or as every other byte in Shift-JIS katakana. */
const LONE_LETTERS = 6;
/** The cost of a non-ASCII byte in an encoding or language that is not listed here. */
const UNKNOWN_BYTE = 4.7;
const UNKNOWN_RARITY = 8;
/** What each point of chardet's confidence in a language saves its encodings. */
const LANGUAGE_WEIGHT = 0.1;

interface Sample {
  /** The distinct words that are not ASCII. */
  readonly words: string;
  /** The text around them. */
  readonly context: string;
}

/** Any byte from `@` up can be part of a longer character, and in GB18030 a digit too. */
const isInWord = (text: Buffer, at: number): boolean => text[at] >= 0x40 || (text[at] >= 0x30 && text[at - 1] >= 0x80);

/** Once it is full, the sample still takes a word with a new byte, for two encodings may differ in that one alone. */
function sampleOf(windows: Iterable<Buffer>): Sample {
  const words = new Set<string>();
  const seen = new Uint8Array(256);
  let size = 0;
  let context = '';
  for (const window of windows) {
    const text = window.toString('latin1');
    let end = 0;
    for (let at = 0; at < window.length; at++) {
      if (window[at] < 0x80 || (size >= SAMPLE_SIZE && seen[window[at]])) continue;
      let start = at;
      while (start > end && start > at - SAMPLE_SIZE && isInWord(window, start - 1)) start--;
      for (end = at; end < at + SAMPLE_SIZE && isInWord(window, end); end++) seen[window[end]] = 1;
      const word = text.slice(start, end);
      if (!words.has(word)) {
        if (context.length < SAMPLE_SIZE * 2) context += `${lineAround(text, start, end)} `;
        words.add(word);
        size += word.length;
      }
      at = end - 1;
    }
  }
  return { words: [...words].join(' '), context };
}

function lineAround(text: string, start: number, end: number): string {
  const before = text.slice(Math.max(0, start - CONTEXT), start);
  return before.slice(before.lastIndexOf('\n') + 1) + text.slice(start, end + CONTEXT).split('\n')[0];
}

/** What the words around the non-ASCII ones save each Latin language. */
function savingsOf(context: string): (locale: Locale) => number {
  const matches = chardet().analyse(Buffer.from(context, 'latin1'));
  const confidenceIn = (language: string): number => matches.find(({ lang }) => lang === language)?.confidence ?? 0;
  // English stands around words of any language, and looks a little like each.
  return (locale) => LANGUAGE_WEIGHT * Math.max(0, confidenceIn(locale.slice(0, 2)) - confidenceIn('en'));
}

/** Those worth trying. Their tables are slow to load, so an accent here and there in ASCII words loads none. */
function multiByteEncodingsOf(words: string): string[] {
  if (!/[\x80-\xff]\S[\x80-\xff]/.test(words) && /[a-z]{2}[\x80-\xff]+[a-z]|[\x80-\xff][a-z]{3}/.test(words)) return [];
  // chardet passes over fewer than ten characters.
  return chardet()
    .analyse(Buffer.from(words.padEnd(20), 'latin1'))
    .map(({ name }) => name);
}

interface Reading {
  readonly name: string;
  readonly cost: number;
}

/** The distinct readings, the cheapest first, each under the name of its commonest encoding. */
function rankReadings({ words, context }: Sample): Reading[] {
  const bytes = Buffer.from(words, 'latin1');
  const wellFormed = multiByteEncodingsOf(words);
  const savingOf = savingsOf(context);
  const otherScriptCost = /[\x80-\xff]{2}|\x83.\x83/.test(words) ? 0 : LONE_LETTERS;
  const readings = new Map<string, Reading>();
  let least = Number.POSITIVE_INFINITY;
  for (const { name, rarity, locales, multiByte } of ENCODINGS) {
    if (multiByte !== undefined && !wellFormed.includes(multiByte)) continue;
    const text = decodeLoosely(bytes, name);
    const prior = rarity + (LATIN.has(locales[0]) ? -Math.max(...locales.map(savingOf)) : otherScriptCost);
    const cost = prior + textCost(text, locales, least - prior + 2 * CANDIDATE_MARGIN);
    const same = readings.get(text) ?? { name, cost };
    readings.set(text, { name: same.name, cost: Math.min(cost, same.cost) });
    least = Math.min(least, cost);
  }
  return [...readings.values()].sort((left, right) => left.cost - right.cost);
}

export function guessEncoding(windows: Iterable<Buffer>): Guess {
  const sample = sampleOf(windows);
  const readings = rankReadings(sample);
  const asciiBytes = sample.words.replace(/[\x80-\xff]/g, '').length;
  const highBytes = sample.words.length - asciiBytes;
  const unknown = UNKNOWN_RARITY + highBytes * UNKNOWN_BYTE + (asciiBytes + 1) * ASCII_COST;
  const [best, second] = readings;
  const candidates = readings.filter(({ cost }) => cost < Math.min(best.cost, unknown) + CANDIDATE_MARGIN);
  const hasEnough = highBytes >= FEWEST_BYTES || best.name === ENCODINGS[0].name;
  return {
    candidates: candidates.slice(0, MOST_CANDIDATES).map(({ name }) => name),
    isSure: hasEnough && best.cost + SURE_MARGIN <= Math.min(second.cost, unknown),
  };
}
