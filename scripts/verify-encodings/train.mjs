/** Counts letters and pairs of letters in the training half of a folder of catalogues, and writes the guesser's table. */
import fs from 'node:fs';
import { linesOf } from './catalogues.mjs';
import { LOCALES } from './locales.mjs';

const TABLE = new URL('../../src/core/base/letter-statistics.json', import.meta.url);
const MOST_LETTERS = 500;
const MOST_PAIRS = 400;
const IDEOGRAPHIC = /^(ja|ko|zh)/;
/** As in `text-cost.ts`. */
const ASCII_COST = 3;

/** The commonest keys, but for those too rare to be more than slips. */
function commonest(keys, total, most) {
  const counts = new Map();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return [...counts]
    .filter(([, count]) => count > 1 && count > total / 5000)
    .sort(([, left], [, right]) => right - left)
    .slice(0, most)
    .map(([key, count]) => [key, -Math.log(count / total)]);
}

function groupByCost(entries) {
  const groups = {};
  for (const [key, cost] of entries.sort()) groups[Math.round(cost)] = (groups[Math.round(cost)] ?? '') + key;
  return groups;
}

function statisticsOf(locale, lines) {
  const isForeign = (text) => /\P{ASCII}/u.test(text);
  // A word counts only so often, so that one package's jargon does not crowd out the rest.
  const seen = new Map();
  const words = (
    lines
      .join(' ')
      .replaceAll('İ', 'ı')
      .toLowerCase()
      .match(/(?:(?![ªºµ])[\p{L}\p{M}])+/gu) ?? []
  )
    .filter(isForeign)
    .filter((word) => seen.set(word, (seen.get(word) ?? 0) + 1).get(word) <= 10);
  const foreign = words.flatMap((word) => word.split('').filter(isForeign));
  const letters = new Map(commonest(foreign, foreign.length, MOST_LETTERS));
  const costOf = (letter) => (isForeign(letter) ? Math.round(letters.get(letter)) : ASCII_COST);
  const pairsIn = (word) => Array.from({ length: word.length + 1 }, (_, at) => ` ${word} `.slice(at, at + 2));
  const pairs = commonest(words.flatMap(pairsIn).filter(isForeign), foreign.length, MOST_PAIRS)
    .map(([pair, cost]) => [pair, cost - costOf(pair[0]) - costOf(pair[1])])
    .filter(([, cost]) => !Number.isNaN(cost));
  return { letters: groupByCost([...letters]), pairs: IDEOGRAPHIC.test(locale) ? {} : groupByCost(pairs) };
}

const [folder = '/usr/share/locale'] = process.argv.slice(2);
const table = Object.keys(LOCALES).map((locale) => {
  const lines = linesOf(folder, locale, 'training');
  if (lines.length === 0) throw new Error(`${folder} has no catalogues for ${locale}`);
  return [locale, statisticsOf(locale, lines)];
});
fs.writeFileSync(TABLE, `${JSON.stringify(Object.fromEntries(table), undefined, 2)}\n`);
