/**
 * Holds `kindAt` to parsers on the real files under some folders. A position is a character other than a line ending,
 * in a UTF-8 file that the parser reads without an error. A disagreement is dangerous where we say code, comment or
 * text and the parser says string or regex, since a fix there would be called safe. Those are listed.
 */
import { isUtf8 } from 'node:buffer';
import { parseArgs } from 'node:util';
import { corpusOf } from '../verify-meaning/corpora.mjs';
import { LANGUAGES } from './languages.mjs';
import { ownKinds } from './own-kinds.mjs';

const { values: options, positionals: folders } = parseArgs({
  options: {
    files: { type: 'string', default: '500' },
    language: { type: 'string', multiple: true },
    /** Lists the harmless disagreements too. */
    verbose: { type: 'boolean', default: false },
  },
  allowPositionals: true,
});

/** A few are left where a parser is wrong, or counts a glob or the blanks around a literal as part of one. */
const MOST_DANGEROUS_SHARE = 1e-4;

const isLiteral = (kind) => kind === 'string' || kind === 'regex';

function verdictOf(ours, theirs) {
  if (ours === theirs) return 'agreeing';
  if (ours === 'unknown') return 'unknown';
  return isLiteral(theirs) && !isLiteral(ours) ? 'dangerous' : 'differing';
}

function placeOf(source, text, index) {
  const lines = text.slice(0, index).split('\n');
  const around = `${lines.at(-1).slice(-40)}▶${text.slice(index, index + 40).split('\n')[0]}`;
  return `${source}:${lines.length}: ${around}`;
}

/** Adds one file to `counts`, and a line to `notes` for the first of each sort of disagreement in it. */
function compare({ source, name, text: raw }, parser, counts, notes) {
  const bytes = Buffer.from(raw, 'latin1');
  const text = bytes.toString().replace(/^\ufeff/, '');
  const theirs = isUtf8(bytes) ? parser.read(text) : undefined;
  const ours = theirs && ownKinds(name, bytes);
  if (!ours) return;
  counts.files++;
  const noted = new Set();
  let [index, offset] = [0, 0];
  for (const char of text) {
    if (theirs[index] !== undefined && char !== '\n' && char !== '\r') {
      const verdict = verdictOf(ours[offset], theirs[index]);
      counts.positions++;
      counts[verdict]++;
      if (verdict === 'dangerous' || (options.verbose && verdict !== 'agreeing')) {
        const sort = `${verdict}: ${ours[offset]} for ${theirs[index]}`;
        if (!noted.has(sort)) notes.push(`${sort}, ${placeOf(source, text, index)}`);
        noted.add(sort);
      }
    }
    index += char.length;
    offset += char < '\x80' ? 1 : Buffer.byteLength(char);
  }
}

const noCounts = () => ({ files: 0, positions: 0, agreeing: 0, unknown: 0, differing: 0, dangerous: 0 });
const printRow = (name, cells) =>
  console.log(name.padEnd(26) + cells.map((cell) => String(cell).padStart(11)).join(''));

function printCounts(name, { files, positions, agreeing, unknown, differing, dangerous }) {
  const share = (count) => `${((100 * count) / positions).toFixed(2)}%`;
  printRow(name, [files, positions, share(agreeing), share(unknown), share(differing), dangerous]);
}

if (folders.length === 0) {
  console.error('usage: npm run verify:kinds -- [--files N] [--language NAME] [--verbose] FOLDER…');
  process.exit(2);
}
const wanted = options.language?.map((name) => name.toLowerCase());
const total = noCounts();
const notes = [];
printRow('', Object.keys(total));
for (const { name, names, open } of LANGUAGES) {
  if (wanted && !wanted.includes(name.toLowerCase())) continue;
  const files = corpusOf(folders, names, Number(options.files));
  if (files.length === 0) continue;
  const parser = await open();
  const counts = noCounts();
  for (const file of files) compare(file, parser, counts, notes);
  if (counts.positions > 0) printCounts(`${name} (${parser.name})`, counts);
  for (const column of Object.keys(total)) total[column] += counts[column];
}
if (total.positions > 0) printCounts('all', total);
else console.log('no files were compared');
for (const note of notes) console.log(note);
process.exitCode = total.positions > 0 && total.dangerous <= MOST_DANGEROUS_SHARE * total.positions ? 0 : 1;
