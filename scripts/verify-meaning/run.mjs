/** Fixes copies of real code with the built library, and asks parsers and grammars whether they still read the same. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { InputError, normalize } from '../../dist/trimline.mjs';
import { corpusOf } from './corpora.mjs';
import { generatedFiles } from './generated.mjs';
import { foldersOf, languagesOf } from './languages.mjs';
import { isFalseAlarm } from './reviewed.mjs';
import { output, UNREADABLE } from './tools.mjs';
import { VARIANTS } from './variants.mjs';

const LEAST_SHARE_FIXED = 0.75;
const COLUMNS = ['files', 'cleaned', 'copies', 'excused', 'differing'];

const { values: options, positionals } = parseArgs({
  options: {
    samples: { type: 'string' },
    corpus: { type: 'string', multiple: true, default: [] },
    judge: { type: 'string', multiple: true, default: ['parser', 'textmate', 'tree-sitter'] },
    files: { type: 'string', default: '200' },
    seed: { type: 'string' },
    unprotected: { type: 'boolean', default: false },
  },
  allowPositionals: true,
});

function fixed(text, name, settings) {
  try {
    const all = { ...settings, protect: !options.unprotected };
    return Buffer.from(normalize(Buffer.from(text, 'latin1'), all, { path: name }).output).toString('latin1');
  } catch (error) {
    if (error instanceof InputError) return text;
    throw error;
  }
}

/** The copies that the fix changed. */
function copiesOf({ source, name, text }, variants) {
  return variants.flatMap((variant) => {
    const before = variant.prepare(text);
    const after = fixed(before, name, variant.settings);
    return after === before ? [] : [{ source, name, variant: variant.name, before, after }];
  });
}

let keptIn;

function report(language, copy, difference) {
  keptIn ??= fs.mkdtempSync(path.join(os.tmpdir(), 'trimline-meaning-'));
  const folder = fs.mkdtempSync(path.join(keptIn, path.sep));
  for (const side of ['before', 'after']) fs.writeFileSync(path.join(folder, side), copy[side], 'latin1');
  console.log(`differs: ${language.name}, ${copy.source}, ${copy.variant}: ${difference}\n  kept in ${folder}`);
}

async function verify(language, files) {
  const variants = VARIANTS.filter((variant) => !language.leavesOut?.test(variant.name));
  const copies = files.flatMap((file) => copiesOf(file, variants));
  const cleaned = copies.filter((copy) => copy.variant === 'dirtied').length;
  const counts = { files: files.length, cleaned, copies: 0, excused: 0, differing: 0 };
  const reported = new Set();
  for (const [index, verdict] of (await language.judge(copies)).entries()) {
    if (verdict === UNREADABLE) continue;
    counts.copies++;
    if (verdict === undefined) continue;
    if (isFalseAlarm(language, verdict)) counts.excused++;
    else {
      counts.differing++;
      if (!reported.has(copies[index].source)) report(language, copies[index], verdict);
      reported.add(copies[index].source);
    }
  }
  return counts;
}

function filesOf({ name, names, needs, folder, library, takesNoCorpus }) {
  if (needs && output(needs[0], needs.slice(1)) === undefined) {
    console.log(`${name}: skipped, \`${needs.join(' ')}\` fails`);
    return [];
  }
  if (options.seed) return generatedFiles(name, Number(options.files), Number(options.seed));
  const roots = folder ? [folder] : [...foldersOf(library), ...(takesNoCorpus ? [] : options.corpus)];
  const files = corpusOf(roots, names, Number(options.files));
  if (files.length === 0 && !folder) console.log(`${name}: skipped, no files found`);
  return files;
}

const printRow = (name, cells) =>
  console.log(name.padEnd(32) + cells.map((cell) => String(cell).padStart(10)).join(''));

const wanted = positionals.map((name) => name.toLowerCase());
const languages = await languagesOf(
  options.samples,
  (name) => wanted.length === 0 || wanted.includes(name.toLowerCase()),
);
const rows = [];
printRow('', COLUMNS);
for (const language of languages.filter(({ kind }) => options.judge.includes(kind))) {
  const files = filesOf(language);
  if (files.length === 0) continue;
  const counts = await verify(language, files);
  if (counts.copies > 0 || language.kind !== 'textmate')
    rows.push({ name: language.name, kind: language.kind, ...counts });
  const isNotable = language.kind !== 'textmate' || wanted.length > 0 || counts.excused + counts.differing > 0;
  if (isNotable) printRow(`${language.name} (${language.by ?? language.kind})`, Object.values(counts));
}

let passes = rows.length > 0;
for (const kind of new Set(rows.map((row) => row.kind))) {
  const own = rows.filter((row) => row.kind === kind);
  const sum = (column) => own.reduce((total, row) => total + row[column], 0);
  printRow(`${kind}: ${new Set(own.map((row) => row.name)).size} languages`, COLUMNS.map(sum));
  // Much generated text has a string that never ends, and is rightly left alone.
  const fixesEnough = sum('copies') > 0 && (options.seed || sum('cleaned') >= LEAST_SHARE_FIXED * sum('files'));
  if (!fixesEnough) console.log(`${kind}: too few files were fixed`);
  passes &&= fixesEnough && sum('differing') === 0;
}
process.exitCode = passes ? 0 : 1;
