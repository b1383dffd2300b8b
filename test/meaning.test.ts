import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { editedOffsets } from '../scripts/verify-meaning/edits.mjs';
import { generatedFiles } from '../scripts/verify-meaning/generated.mjs';
import { removeFolder, temporaryFolder } from './support/sandbox.js';

const SCRIPT = path.join(__dirname, '../scripts/verify-meaning/run.mjs');
const folder = temporaryFolder('trimline-meaning-test-');
afterAll(() => removeFolder(folder));

function verify(...args) {
  const env = { ...process.env, TMPDIR: folder, TEMP: folder };
  const { status, stdout, stderr } = spawnSync(process.execPath, [SCRIPT, ...args], { encoding: 'utf8', env });
  expect(stderr).toBe('');
  const rows = Array.from(stdout.matchAll(/^(\S.* \([\w-]+\))(?: +\d+){2} +(\d+) +\d+ +(\d+)$/gm));
  const named = (isListed) => rows.filter((row) => isListed(Number(row[2]), Number(row[3]))).map((row) => row[1]);
  return { status, stdout, judged: named((copies) => copies >= 10), differing: named((_, differing) => differing > 0) };
}

/** Laid out like linguist's samples. */
function samples() {
  const top = path.join(folder, 'samples');
  fs.mkdirSync(path.join(top, 'Elixir'), { recursive: true });
  for (const [index, { text }] of generatedFiles('Elixir', 20, 1).entries()) {
    fs.writeFileSync(path.join(top, 'Elixir', `${index}.exs`), text);
  }
  return top;
}

const interpreted = (language, [command, ...args], files = 40) => ({
  title: `generated ${language}`,
  args: ['--seed', '1', '--files', String(files), '--judge', 'parser', language],
  rows: [`${language} (parser)`],
  isMissing: spawnSync(command, args).status !== 0,
});

const SLICES = [
  {
    title: 'generated text',
    args: ['--seed', '1', '--files', '80', 'Markdown', 'YAML', 'Dockerfile', 'Lua'],
    rows: ['Markdown (parser)', 'YAML (parser)', 'Dockerfile (parser)', 'Lua (tree-sitter)'],
  },
  { title: 'a grammar', args: ['--samples', samples(), '--judge', 'textmate', 'Elixir'], rows: ['Elixir (textmate)'] },
  interpreted('Elixir', ['elixir', '-v']),
  interpreted('PHP', ['php', '--ri', 'ast']),
  interpreted('Ruby', ['ruby', '-v'], 150),
  { ...interpreted('Perl', ['perl', '-MPPI', '-e1'], 8), rows: ['Perl (parser)', 'Perl (perl)'] },
];

for (const { title, args, rows, isMissing } of SLICES) {
  test.skipIf(isMissing)(`${title}: fixed copies read the same`, () => {
    const { stdout, ...result } = verify(...args);
    expect(result, stdout).toEqual({ status: 0, judged: rows, differing: [] });
  });

  test.skipIf(isMissing)(`${title}: every judge objects when the scanners are off`, () => {
    expect(verify('--unprotected', ...args)).toMatchObject({ status: 1, differing: rows });
  });
}

test('installed packages read the same', () => {
  const { status, stdout, judged } = verify('--files', '12', 'JavaScript', 'Markdown');
  expect({ status, judged }, stdout).toEqual({ status: 0, judged: ['JavaScript (parser)', 'Markdown (parser)'] });
});

test('a run that judges nothing fails', () => {
  expect(verify('no such language').status).toBe(1);
});

test.each([
  ['trailing whitespace', 'a \nb\n', 'a\nb\n', [1]],
  ['indentation', 'a\n\tb', 'a\n  b', [2]],
  ['a blank line', 'a\n\nb', 'a\nb', [2]],
  ['an ending', 'a\nb', 'a\r\nb', []],
  ['a final newline', 'a', 'a\n', []],
  ['text', 'a b', 'a c', undefined],
])('finds the edits: %s', (_title, before, after, offsets) => {
  expect(editedOffsets(before, after)).toEqual(offsets);
});
