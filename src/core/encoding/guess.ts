import { Buffer } from 'node:buffer';
import { decodeLegacy, isSourceEncoding } from './legacy.js';

/** chardet is slow, and a few kilobytes tell it all that it can learn. */
const SAMPLE_SIZE = 4096;
const WESTERN = 'windows-1252';

/** The supersets that files labelled with these encodings really use. */
const WIDER: Readonly<Record<string, string>> = { 'iso-8859-1': WESTERN, 'iso-8859-9': 'windows-1254' };
const LATIN = /^(iso-8859-[129]|windows-125[0247])$/;

function sampleOf(windows: Iterable<Buffer>): { lines: string; words: string } {
  let lines = '';
  let words = '';
  for (const window of windows) {
    for (const line of window.toString('latin1').split(/[\r\n]+/)) {
      const first = line.search(/[\x80-\xff]/);
      if (first < 0) continue;
      const pieces = line.slice(Math.max(0, first - 200), first + SAMPLE_SIZE).split(/[\0-/]+/);
      if (lines.length < SAMPLE_SIZE) lines += `${pieces.join(' ')} `;
      words += `${pieces.filter((piece) => /[\x80-\xff]/.test(piece)).join(' ')} `;
      if (words.length >= SAMPLE_SIZE) return { lines, words };
    }
  }
  return { lines, words };
}

/**
 * The likeliest legacy encoding. In source code chardet hears mostly the English around the foreign words, so it
 * gets those words alone, unless they are Latin with a few accents: then their neighbours tell the language.
 */
export function guessEncoding(windows: Iterable<Buffer>): string | undefined {
  const { analyse } = require('chardet') as typeof import('chardet');
  const { lines, words } = sampleOf(windows);
  const count = (pattern: RegExp): number => words.match(pattern)?.length ?? 0;
  const isLatin = count(/[\x80-\xff]{2}/g) * 5 < count(/[\x80-\xff]/g) || count(/[a-z]/g) > 2 * count(/[\x80-\xff]/g);
  const sample = Buffer.from(isLatin ? lines : words, 'latin1');
  const guesses = analyse(sample)
    .map(({ name, confidence }) => ({ name: name.toLowerCase(), confidence }))
    .filter(({ name }) => !name.startsWith('utf') && LATIN.test(name) === isLatin)
    .map(({ name, confidence }) => ({ name: WIDER[name] ?? name, confidence }))
    // Western text is by far the most common, so a rival must win clearly.
    .map(({ name, confidence }) => ({ name, confidence: name === WESTERN ? confidence * 1.25 + 5 : confidence }))
    .sort((left, right) => right.confidence - left.confidence)
    .map(({ name }) => name);
  return [...guesses, WESTERN].find((name) => isSourceEncoding(name) && decodeLegacy(sample, name) !== undefined);
}
