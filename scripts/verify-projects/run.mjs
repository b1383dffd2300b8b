/** Fixes a copy of each checkout in a folder, and asks the project's own tests and a list of labels whether that was right. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { fix } from '../../dist/trimline.mjs';
import { PROJECTS } from './projects.mjs';
import { measureSeeded } from './seeded.mjs';
import { passingTests, prepare } from './suite.mjs';

const USAGE =
  'usage: npm run verify:projects -- FOLDER [NAME…] [--no-tests] [--no-seeded] [--diffs FOLDER] [--verbose]';
const COLUMNS = ['fixed', 'passed', 'broken', 'foreign', 'touched', 'source', 'spared', 'missed'];
const WORST_SHARE = 0.01;

const { values: options, positionals } = parseArgs({
  options: {
    'no-tests': { type: 'boolean' },
    'no-seeded': { type: 'boolean' },
    diffs: { type: 'string' },
    verbose: { type: 'boolean' },
  },
  allowPositionals: true,
});
const [folder, ...wanted] = positionals;

const git = (cwd, ...args) => execFileSync('git', args, { cwd, maxBuffer: 2 ** 30 });
const printRow = (name, cells) =>
  console.log(name.padEnd(24) + cells.map((cell) => String(cell ?? '').padStart(9)).join(''));

function list(label, items) {
  for (const item of options.verbose ? items : items.slice(0, 3)) console.log(`  ${label}: ${item}`);
}

async function verify(name, copy) {
  const project = PROJECTS.find((each) => path.basename(each.repository) === name) ?? {};
  const suite = options['no-tests'] ? undefined : project.suite;
  const tracked = git(copy, 'ls-files', '-z').toString().split('\0').slice(0, -1);
  // What a suite installs and builds is no part of the project.
  fs.writeFileSync(path.join(copy, '.git/info/exclude'), '*\n');
  if (suite) prepare(suite, copy);
  const before = suite && passingTests(suite, copy);
  if (before?.size === 0) throw new Error('no test passes before the fix');
  git(copy, 'checkout', '-q', '.');

  const { fixed, errors } = await fix('.', { cwd: copy, backup: false });
  if (options.diffs) fs.writeFileSync(path.join(options.diffs, `${name}.diff`), git(copy, 'diff'));
  const after = suite && passingTests(suite, copy);
  const broken = before && [...before].filter((test) => !after.has(test));
  git(copy, 'checkout', '-q', '.');

  const seeded = project.labels && !options['no-seeded'] ? await measureSeeded(copy, tracked, project.labels) : {};
  const lists = { fixed, passed: before && [...before], broken, ...seeded };
  const counts = COLUMNS.map((column) => lists[column]?.length);
  printRow(name, counts);
  list(
    'error',
    errors.map((error) => `${error.path}: ${error.message}`),
  );
  for (const column of ['broken', 'touched', 'missed']) list(column, lists[column] ?? []);
  return counts;
}

if (folder === undefined || !fs.existsSync(folder)) {
  console.error(USAGE);
  process.exit(2);
}
const isCheckout = (name) => fs.existsSync(path.join(folder, name, '.git'));
const names = wanted.length > 0 ? wanted : fs.readdirSync(folder).filter(isCheckout);
if (options.diffs) fs.mkdirSync(options.diffs, { recursive: true });

const rows = [];
printRow('', COLUMNS);
for (const name of names) {
  const copy = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'trimline-project-')));
  try {
    git('.', '-c', 'advice.detachedHead=false', 'clone', '-q', '--shared', path.join(folder, name), copy);
    rows.push(await verify(name, copy));
  } catch (error) {
    console.log(`${name}: ${error.message}`);
  } finally {
    fs.rmSync(copy, { recursive: true, force: true });
  }
}

const sums = COLUMNS.map((_, column) => rows.reduce((sum, row) => sum + (row[column] ?? 0), 0));
printRow(`${rows.length} projects`, sums);
const { broken, foreign, touched, source, missed } = Object.fromEntries(COLUMNS.map((each, at) => [each, sums[at]]));
const isComplete = rows.length > 0 && rows.length === names.length;
process.exitCode =
  isComplete && broken === 0 && touched <= WORST_SHARE * foreign && missed <= WORST_SHARE * source ? 0 : 1;
