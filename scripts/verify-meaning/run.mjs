/**
 * Fixes copies of real code through the built CLI and asks real parsers whether they still read the same.
 *
 *   node scripts/verify-meaning/run.mjs [--files N] [language…]
 *
 * LINUX_TREE names a Linux source tree and EXTRA_CORPUS more folders. Copies that differ are kept for a look.
 */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { corpusOf, LANGUAGES } from './corpora.mjs';
import { output } from './tools.mjs';
import { VARIANTS } from './variants.mjs';

const CLI = fileURLToPath(new URL('../../bin/trimline.js', import.meta.url));

function fix(folder, settings) {
  fs.writeFileSync(path.join(folder, '.editorconfig'), `root = true\n[*]\n${settings.join('\n')}\n`);
  const args = [CLI, 'fix', '--no-backup', '--quiet'];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  if ((status !== 0 && status !== 1) || stderr.includes('Cannot find module')) {
    throw new Error(`trimline fix failed in ${folder}:\n${stderr}`);
  }
}

/** Copies the files twice, fixes one set, and returns the pairs. */
function fixCopies(files, variant, folder) {
  const pairs = files.map((source, index) => {
    const text = variant.prepare(fs.readFileSync(source, 'latin1'));
    const [before, after] = ['before', 'after'].map((side) => {
      const copy = path.join(folder, side, String(index), path.basename(source));
      fs.mkdirSync(path.dirname(copy), { recursive: true });
      fs.writeFileSync(copy, text, 'latin1');
      return copy;
    });
    return { source, text, before, after };
  });
  fix(path.join(folder, 'after'), variant.settings);
  return pairs;
}

function verify(language, files, top) {
  const totals = { files: files.length, judged: 0, fixed: 0, differing: 0 };
  const readings = new Map();
  for (const variant of VARIANTS) {
    const folder = path.join(top, language.name, variant.name);
    const pairs = fixCopies(files, variant, folder);
    const unread = pairs.filter((pair) => !readings.has(pair.text));
    for (const [index, reading] of language.judge(unread.map((pair) => pair.before)).entries()) {
      readings.set(unread[index].text, reading);
    }
    const judged = pairs.filter((pair) => readings.get(pair.text) !== undefined);
    const fixed = judged.filter((pair) => fs.readFileSync(pair.after, 'latin1') !== pair.text);
    const after = language.judge(fixed.map((pair) => pair.after));
    const differing = fixed.filter((pair, index) => after[index] !== readings.get(pair.text));
    for (const pair of differing) console.log(`differs: ${pair.source}\n  diff ${pair.before} ${pair.after}`);
    if (differing.length === 0) fs.rmSync(folder, { recursive: true });
    totals.judged += judged.length;
    totals.fixed += fixed.length;
    totals.differing += differing.length;
  }
  return totals;
}

const printRow = (name, cells) =>
  console.log(name.padEnd(12) + cells.map((cell) => String(cell).padStart(11)).join(''));

const { values, positionals } = parseArgs({
  options: { files: { type: 'string', default: '200' } },
  allowPositionals: true,
});
const wanted = positionals.map((name) => name.toLowerCase());
const top = fs.mkdtempSync(path.join(os.tmpdir(), 'trimline-meaning-'));
const sum = { files: 0, judged: 0, fixed: 0, differing: 0 };
let refusesAll = false;

console.log(`Each file is copied for ${VARIANTS.map((variant) => variant.name).join(', ')}.`);
printRow('language', Object.keys(sum));
for (const language of LANGUAGES) {
  if (wanted.length > 0 && !wanted.includes(language.name.toLowerCase())) continue;
  if (language.needs && output(language.needs[0], language.needs.slice(1)) === undefined) {
    console.log(`${language.name}: skipped, \`${language.needs.join(' ')}\` fails`);
    continue;
  }
  const files = corpusOf(language, Number(values.files));
  if (files.length === 0) {
    console.log(`${language.name}: skipped, no files found`);
    continue;
  }
  const totals = verify(language, files, top);
  printRow(language.name, Object.values(totals));
  for (const key of Object.keys(sum)) sum[key] += totals[key];
  refusesAll ||= totals.judged > 0 && totals.fixed === 0;
}
printRow('total', Object.values(sum));
if (sum.differing === 0) fs.rmSync(top, { recursive: true });
process.exitCode = sum.differing > 0 || sum.fixed === 0 || refusesAll ? 1 : 0;
