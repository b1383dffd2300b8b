/** Puts real translated lines into source code, in legacy encodings, and counts how often `auto` gets them back. */
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { normalize } from '../../dist/trimline.mjs';
import { linesOf } from './catalogues.mjs';
import { LOCALES } from './locales.mjs';

const LINE_COUNTS = [1, 2, 3, 5, 10];
const MOST_WRONG = 0.01;
const LEAST_CONVERTED_AT_TEN = 0.8;
const CODE = 'int count_lines(const char *path) {\n  return count(open_file(path), NEWLINE);\n}\n';
const FORMS = [(line) => `// ${line}`, (line) => `  puts("${line}");`, (line) => `int total = 0; /* ${line} */`];

const { values: options, positionals } = parseArgs({
  options: { files: { type: 'string', default: '50' }, verbose: { type: 'boolean', default: false } },
  allowPositionals: true,
});
const [folder = '/usr/share/locale'] = positionals;

function outcomeOf(lines, encoding) {
  const text = lines.map((line, index) => `${CODE}${FORMS[index % FORMS.length](line)}\n`).join('');
  const settings = { charset: 'utf-8', source_charset: 'auto' };
  const { output, changed } = normalize(iconv.encode(text, encoding), settings, { path: 'sample.c' });
  if (!changed) return 'left';
  const result = Buffer.from(output).toString();
  if (result === text) return 'right';
  if (options.verbose) console.log(encoding, lines[0], '→', result.split('\n')[3]);
  return 'wrong';
}

const trials = [];
for (const [locale, encodings] of Object.entries(LOCALES)) {
  const all = linesOf(folder, locale, 'held-out');
  for (const encoding of encodings) {
    const pool = all.filter((line) => iconv.decode(iconv.encode(line, encoding), encoding) === line);
    if (pool.length < 100) continue;
    for (const count of LINE_COUNTS) {
      const picks = fc.array(fc.noBias(fc.nat(pool.length - 1)), { minLength: count, maxLength: count });
      for (const indexes of fc.sample(picks, { seed: count, numRuns: Number(options.files) })) {
        const lines = indexes.map((index) => pool[index]);
        trials.push({ encoding, count, outcome: outcomeOf(lines, encoding) });
      }
    }
  }
}
if (trials.length === 0) {
  console.error(`${folder} has too few catalogues: expected <locale>/LC_MESSAGES/*.mo`);
  process.exit(2);
}

function sharesOf(some) {
  const converted = some.filter(({ outcome }) => outcome !== 'left').length;
  const wrong = some.filter(({ outcome }) => outcome === 'wrong').length;
  return { files: some.length, converted: converted / some.length, wrong: wrong / (converted || 1) };
}

function printBy(key) {
  const percent = (share) => Number((share * 100).toFixed(2));
  const rows = [...new Set(trials.map((trial) => trial[key]))].map((value) => {
    const some = trials.filter((trial) => trial[key] === value);
    const { files, converted, wrong } = sharesOf(some);
    return [value, { files, 'converted %': percent(converted), 'of those, wrong %': percent(wrong) }];
  });
  console.table(Object.fromEntries(rows));
}

printBy('encoding');
printBy('count');
const atTen = sharesOf(trials.filter(({ count }) => count === 10));
if (sharesOf(trials).wrong > MOST_WRONG || atTen.converted < LEAST_CONVERTED_AT_TEN) process.exitCode = 1;
