/** Plants faults in copies of real files, and compares what the built CLI reports with what each file's reader says. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { output } from '../verify-meaning/tools.mjs';
import { copiesOf } from './copies.mjs';
import { LANGUAGES } from './languages.mjs';
import { countsOf, printMistakes, printRefusedFixes, printTable } from './report.mjs';
import { findingsIn, fixSafely } from './trimline.mjs';
import { compared, readingsOf } from './verdicts.mjs';

const LEAST_SHARE_FOUND = 0.97;
const MOST_SHARE_FALSE = 0.01;

const { values: options, positionals: folders } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    files: { type: 'string', default: '60' },
    language: { type: 'string', multiple: true },
    verbose: { type: 'boolean', default: false },
    keep: { type: 'boolean', default: false },
  },
  allowPositionals: true,
});

function refuse(problem) {
  console.error(problem);
  console.error(
    'usage: npm run verify:broken -- [--seed N] [--files N] [--language NAME] [--verbose] [--keep] FOLDER…',
  );
  process.exit(2);
}

const named = (name) =>
  LANGUAGES.find((language) => language.name.toLowerCase() === name.toLowerCase()) ??
  refuse(`${name} is not one of ${LANGUAGES.map((language) => language.name).join(', ')}`);

function judgedCopies(language, root) {
  const missing = language.needs.find(([command, ...args]) => output(command, args) === undefined);
  const copies = missing ? [] : copiesOf(language, root, { folders, files: Number(options.files), seed: options.seed });
  if (missing) console.log(`${language.name}: skipped, \`${missing.join(' ')}\` fails`);
  else if (copies.length === 0) console.log(`${language.name}: skipped, no files found that its reader accepts`);
  return copies;
}

/** A plant moves lines and columns, so findings are told from the original's by each rule's count. */
function withNewFindings(copies, root) {
  const byFile = findingsIn(root);
  const count = (file, rule) => byFile.get(file.path)?.filter((finding) => finding.rule === rule).length ?? 0;
  return copies.map((copy) => ({
    ...copy,
    findings: (byFile.get(copy.path) ?? []).filter(({ rule }) => count(copy, rule) > count(copy.original, rule)),
  }));
}

/** The copies that a safe fix changes, and how each then reads beside its original. */
function safeFixes(copies, root) {
  fixSafely(root);
  const fixed = copies.filter((copy) => !fs.readFileSync(copy.path).equals(copy.bytes));
  return LANGUAGES.flatMap((language) => {
    const own = fixed.filter((copy) => copy.language === language);
    return readingsOf(language, own).map((reading, index) => ({
      ...own[index],
      verdictAfter: compared(own[index].original.reading, reading),
    }));
  });
}

function verify(languages, root) {
  const judged = languages.flatMap((language) => judgedCopies(language, root));
  if (judged.length === 0) return false;
  const copies = withNewFindings(judged, root);
  const fixes = safeFixes(copies, root);
  // What is kept should be the fault, not its repair.
  for (const fix of fixes) fs.writeFileSync(fix.path, fix.bytes);
  if (options.verbose) printMistakes(copies, options.keep);
  printRefusedFixes(fixes, options.keep);
  printTable(copies);

  const { rejected, changed, found, harmless, reported } = countsOf(copies);
  const broken = rejected + changed;
  const accepted = fixes.filter((fix) => fix.verdictAfter !== 'rejected').length;
  const restored = fixes.filter((fix) => fix.verdictAfter === 'same').length;
  const share = (part, all) => `${part} of ${all} (${((100 * part) / (all || 1)).toFixed(2)}%)`;
  console.log(`\nbroken copies found: ${share(found, broken)}`);
  console.log(`harmless copies reported: ${share(reported, harmless)}`);
  console.log(`safe fixes: ${fixes.length}, of which ${accepted} are accepted and ${restored} read as the original`);
  return found >= LEAST_SHARE_FOUND * broken && reported <= MOST_SHARE_FALSE * harmless && accepted === fixes.length;
}

if (folders.length === 0) refuse('name a folder of real files');
for (const folder of folders)
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) refuse(`${folder} is not a folder`);
if (!/^[1-9]\d*$/.test(options.files)) refuse('--files takes a positive number');
const languages = options.language ? [...new Set(options.language.map(named))] : LANGUAGES;

const root = fs.mkdtempSync(path.join(os.tmpdir(), 'trimline-broken-'));
try {
  process.exitCode = verify(languages, root) ? 0 : 1;
} finally {
  if (options.keep) console.log(`kept in ${root}`);
  else fs.rmSync(root, { recursive: true });
}
