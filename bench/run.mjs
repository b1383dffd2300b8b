// Measures trimline beside its peers, as ratios within one run. `npm run bench -- check filter` picks groups, and
// a folder among the arguments holds the git checkouts for the group `checkouts`.

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { codeActionRows, diagnosticsAfterEdit } from './lsp.mjs';
import { exec, peakMegabytes, race, TRIMLINE, WORK } from './measure.mjs';
import {
  BASIC,
  cloneOfTree,
  configure,
  peer,
  prepareTree,
  repeatedFile,
  requireTools,
  resetTree,
  STRICT,
  TREE,
} from './prepare.mjs';

const inTree = (...command) => ({ command, cwd: TREE });
const trimline = (...args) => inTree(...TRIMLINE, ...args);
const RIPGREP = inTree('rg', '--hidden', '-g', '!.git', '-cF', 'ZZQQZZ');
const NODE = inTree(process.execPath, '-e', '0');
const READER = [process.execPath, path.join(import.meta.dirname, 'reader.cjs')];
const SCRATCH = path.join(WORK, 'scratch');

let missed = 0;
const time = (seconds) => (seconds < 0.2 ? `${(seconds * 1000).toFixed(0)} ms` : `${seconds.toFixed(2)} s`);

function row(work, ours, peerCell, result, target, isMet) {
  if (target !== '' && !isMet) missed++;
  console.log(
    `| ${work} | ${ours} | ${peerCell} | ${result} | ${target}${target === '' || isMet ? '' : ' **missed**'} |`,
  );
}

function ratio(work, [ours, theirs], peerName, most) {
  row(
    work,
    time(ours),
    `${peerName} ${time(theirs)}`,
    `${(ours / theirs).toFixed(2)}×`,
    most ? `≤ ${most}×` : '',
    ours / theirs <= most,
  );
}

function memory(work, job, most) {
  const megabytes = peakMegabytes(job);
  row(`${work}: peak memory`, `${megabytes.toFixed(0)} MB`, '', '', `< ${most} MB`, megabytes < most);
}

const holds = (work, isTrue) => row(work, isTrue ? 'yes' : 'no', '', '', 'yes', isTrue);

function check() {
  ratio('`check` of Linux', race(9, trimline('check'), RIPGREP), 'ripgrep', 1.7);
  memory('`check` of Linux', trimline('check'), 250);
  configure(STRICT);
  ratio('With indentation and line length', race(7, trimline('check'), RIPGREP), 'ripgrep', 2.8);
  configure(BASIC);
}

function crlf() {
  const jobs = ['true', 'false'].map((autocrlf) => ({ ...trimline('check'), cwd: cloneOfTree(autocrlf) }));
  ratio('`check` of Linux, checked out with CRLF', race(21, ...jobs), 'with LF', 1.2);
  const [ours, theirs] = jobs.map(({ command, cwd }) => exec(command, { cwd, allowed: [1] }));
  holds('Its report is that of the checkout with LF', ours === theirs);
}

/** Ordinary projects with their own configs: as they are, and with the fixtures and the like taken in. */
function checkouts() {
  const names = fs.readdirSync(checkoutFolder).filter((name) => fs.existsSync(path.join(checkoutFolder, name, '.git')));
  const ratios = names.map((name) => {
    const commands = [[...TRIMLINE, 'check'], [...TRIMLINE, 'check', '--set', 'ignore=false'], READER];
    const [plain, all, reader] = race(
      15,
      ...commands.map((command) => ({ command, cwd: path.join(checkoutFolder, name) })),
    );
    ratio(`\`check\` of ${name}`, [plain, reader], 'the reader');
    ratio('The same with `ignore = false`', [all, reader], 'the reader');
    return [plain / reader, all / reader];
  });
  const [plain, all] = [0, 1].map(
    (index) => ratios.reduce((product, pair) => product * pair[index], 1) ** (1 / ratios.length),
  );
  row('Their geometric mean', '', 'the reader', `${plain.toFixed(2)}×`, '≤ 2.4×', plain <= 2.4);
  row('The same with `ignore = false`', '', 'the reader', `${all.toFixed(2)}×`, '', true);
  const worst = Math.max(...ratios.map(([each]) => each));
  row('The worst of them', '', 'the reader', `${worst.toFixed(2)}×`, '≤ 3.5×', worst <= 3.5);
}

function ignores() {
  const cwd = path.join(SCRATCH, 'many');
  for (let index = 0; index < 200_000; index++) {
    const folder = path.join(cwd, `d${Math.floor(index / 10_000)}`, `${Math.floor(index / 100)}`);
    if (index % 100 === 0) fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, `${index}.txt`), 'word\n');
  }
  exec(['git', 'init', '--quiet'], { cwd });
  const [patterned, plain] = [Array.from({ length: 20 }, (_, index) => `/dir${index}/*\n`).join(''), ''].map(
    (text) => ({
      command: [...TRIMLINE, 'check'],
      cwd,
      before: () => fs.writeFileSync(path.join(cwd, '.gitignore'), text),
    }),
  );
  const work = '200,000 files with twenty `/dir/*` lines in `.gitignore`';
  ratio(work, race(5, patterned, plain), 'without them', 1.2);
  const [ours, theirs] = [patterned, plain].map(peakMegabytes);
  row(
    'The same: peak memory',
    `${ours.toFixed(0)} MB`,
    `${theirs.toFixed(0)} MB`,
    `${(ours / theirs).toFixed(2)}×`,
    '≤ 1.2×',
    ours / theirs <= 1.2,
  );
}

function cache() {
  ratio('A second `check --cache`', race(9, trimline('check', '--cache'), trimline('check')), 'uncached', 0.7);
}

function start() {
  ratio('`check` of one file', race(41, trimline('check', 'kernel/fork.c'), NODE), '`node -e 0`', 1.9);
  const names = fs.readdirSync(path.join(TREE, 'kernel')).filter((name) => name.endsWith('.c'));
  for (const name of names.slice(0, 10)) fs.appendFileSync(path.join(TREE, 'kernel', name), '/* staged */\n');
  exec(['git', 'add', 'kernel'], { cwd: TREE });
  ratio('`check --staged` of 10 files', race(21, trimline('check', '--staged'), NODE), '`node -e 0`', 3);
  resetTree();
}

async function lsp() {
  const times = [await diagnosticsAfterEdit(41), ...race(21, NODE)];
  ratio('`--lsp`: diagnostics after an edit in 10,000 lines', times, '`node -e 0`', 0.5);
  for await (const [what, pair] of codeActionRows(21)) ratio(what, pair, 'formatting');
}

function fix() {
  const jobs = [trimline('fix'), inTree(peer('prek'), 'run', '--all-files')].map((job) => ({
    ...job,
    before: resetTree,
  }));
  ratio('`fix` of Linux, with backups', race(3, ...jobs), 'prek', 0.33);
  resetTree();
}

function peers() {
  const emptyTree = exec(['git', 'hash-object', '-t', 'tree', os.devNull], { cwd: TREE }).trim();
  ratio(
    '`check` of Linux',
    race(1, trimline('check'), { ...inTree('git', 'diff', '--check', emptyTree), allowed: [2] }),
    '`git diff --check`',
  );
  ratio(
    '`check` of its `fs/ext4`',
    race(1, trimline('check', 'fs/ext4'), inTree(peer('eclint'), 'check', 'fs/ext4/**')),
    'eclint',
  );
}

function filter() {
  const source = fs.readFileSync(path.join(TREE, 'kernel/fork.c'), 'utf8');
  for (const [eol, converter, text] of [
    ['lf', 'dos2unix', source.replaceAll('\n', '\r\n')],
    ['crlf', 'unix2dos', source],
  ]) {
    const input = repeatedFile(path.join(SCRATCH, 'text'), text, 400);
    const job = { ...trimline('filter', '--eol', eol), input, allowed: [0] };
    ratio(`\`filter --eol ${eol}\` of 400 MB`, race(3, job, { command: [converter], input }), converter, 0.33);
    memory(`\`filter --eol ${eol}\` of 400 MB`, job, 150);
    if (eol === 'crlf') memory('The same of 4 GB', { ...job, input: repeatedFile(input, text, 4000) }, 150);
  }
}

function scaling() {
  const line = `${'word '.repeat(12)}end\n`;
  const shapes = {
    files: (folder, scale) => {
      for (let index = 0; index < 5000 * scale; index++) {
        if (index % 100 === 0) fs.mkdirSync(path.join(folder, `${index / 100}`));
        fs.writeFileSync(path.join(folder, `${Math.floor(index / 100)}`, `${index}.txt`), line);
      }
    },
    'file size': (folder, scale) => repeatedFile(path.join(folder, 'a.txt'), line, 50 * scale),
    'line length': (folder, scale) => repeatedFile(path.join(folder, 'a.txt'), 'word ', 10 * scale),
    findings: (folder, scale) => repeatedFile(path.join(folder, 'a.txt'), 'a word \n', 4 * scale),
  };
  for (const [name, make] of Object.entries(shapes)) {
    const jobs = [10, 1].map((scale) => {
      const cwd = path.join(SCRATCH, `${name}-${scale}`);
      fs.mkdirSync(cwd, { recursive: true });
      make(cwd, scale);
      return { command: [...TRIMLINE, 'check'], cwd };
    });
    ratio(`Ten times the ${name}`, race(3, ...jobs), 'a tenth', 12);
  }
}

/** A thousand files, with a hundred or a thousand accepted lines each. */
function baseline() {
  const projects = [1000, 100].map((lines) => {
    const cwd = path.join(SCRATCH, `baseline-${lines}`);
    fs.mkdirSync(cwd, { recursive: true });
    for (let file = 0; file < 1000; file++)
      fs.writeFileSync(
        path.join(cwd, `${file}.txt`),
        Array.from({ length: lines }, (_, line) => `${file} ${line} \n`).join(''),
      );
    exec([...TRIMLINE, 'check', '--write-baseline'], { cwd });
    return cwd;
  });
  for (const [what, args] of [
    ['one file', ['0.txt']],
    ['all files', []],
  ]) {
    const jobs = projects.map((cwd) => ({ command: [...TRIMLINE, 'check', ...args], cwd, allowed: [0] }));
    const work = `\`check\` of ${what} with a baseline of a million entries`;
    ratio(work, race(3, ...jobs), 'a tenth', 12);
    const [ours, tenth] = jobs.map(peakMegabytes);
    row(
      'The same: peak memory',
      `${ours.toFixed(0)} MB`,
      `a tenth ${tenth.toFixed(0)} MB`,
      `${(ours / tenth).toFixed(2)}×`,
      '≤ 12×',
      ours / tenth <= 12,
    );
  }
}

function results() {
  const { findings, summary } = JSON.parse(
    exec([...TRIMLINE, 'check', '--ext', 'c,h', '--set', 'ignore=false', '--format', 'json'], {
      cwd: TREE,
      allowed: [1],
    }),
  );
  const ours = findings
    .filter(({ rule }) => rule === 'trim_trailing_whitespace')
    .map((each) => `${each.path}:${each.line}`);
  const found = exec(['rg', '--hidden', '-n', '-o', '--crlf', '[ \\t]+$', '.'], { cwd: TREE }).match(
    /(?<=^\.\/).*\.[ch]:\d+/gm,
  );
  // trimline lists 1,000 findings of a rule in a file, and counts the rest.
  const seen = {};
  const listed = found.filter((place) => {
    const [file] = place.split(':');
    seen[file] = (seen[file] ?? 0) + 1;
    return seen[file] <= 1000;
  });
  const isSame =
    `${ours.sort()}` === `${listed.sort()}` && summary.findings - findings.length === found.length - listed.length;
  holds(`The ${found.length} trailing-whitespace lines in .c and .h are ripgrep's`, isSame);
  const changed = () => exec(['git', 'diff', '--name-only'], { cwd: TREE }).split('\n').length - 1;
  exec([...TRIMLINE, 'fix'], { cwd: TREE, allowed: [0, 1] });
  const fixed = changed();
  exec([...TRIMLINE, 'undo'], { cwd: TREE });
  holds(`\`undo\` restores the ${fixed} files that \`fix\` changed`, fixed > 0 && changed() === 0);
}

const GROUPS = { checkouts, check, crlf, ignores, cache, start, lsp, fix, filter, scaling, baseline, peers, results };
const named = process.argv.slice(2).filter((name) => name in GROUPS);
const [checkoutFolder, ...others] = process.argv.slice(2).filter((name) => !(name in GROUPS));
const chosen = named.length > 0 ? named : Object.keys(GROUPS).filter((name) => checkoutFolder || name !== 'checkouts');
if (others.length > 0 || ((checkoutFolder || chosen.includes('checkouts')) && !fs.existsSync(checkoutFolder ?? ''))) {
  console.error(
    `Usage: npm run bench -- [folder of checkouts] [group…]\nThe groups are: ${Object.keys(GROUPS).join(' ')}`,
  );
  process.exit(2);
}

requireTools();
prepareTree();
console.log(
  `${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${os.type()}, Node ${process.versions.node}\n`,
);
console.log('| Work | trimline | Beside | Ratio | Target |\n|---|---|---|---|---|');
for (const name of chosen) {
  await GROUPS[name]();
  fs.rmSync(SCRATCH, { recursive: true, force: true });
}
process.exitCode = missed > 0 ? 1 : 0;
