import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { config, runWithFault, sandbox } from '../support/sandbox.js';

const WATCH_OPENS =
  "const open = fs.openSync; fs.openSync = (name, ...rest) => (/\\.(txt|md)$/.test(name) && fs.writeSync(2, name.split('/').pop() + ' '), open(name, ...rest));";
const opened = (box, ...args) =>
  runWithFault(box, WATCH_OPENS, ['check', '--cache', ...args])
    .stderr.split(' ')
    .filter(Boolean)
    .sort();

async function settled() {
  const box = sandbox({
    '.editorconfig': config('trim_trailing_whitespace = true'),
    'a.txt': 'ab\n',
    'sub/b.txt': 'b\r\n',
    'bad.txt': 'c \n',
    'spared.md': 'a  \nb\n',
  });
  fs.utimesSync(box.at('a.txt'), 1e9 + 0.5, 1e9 + 0.5);
  await sleep(120);
  return box;
}

test('files are not read again, from any directory, and the report is the same', async () => {
  const box = await settled();
  box.run(['check', '--cache'], { cwd: 'sub' });
  expect(opened(box)).toEqual(['a.txt', 'bad.txt', 'spared.md']);
  expect(opened(box)).toEqual([]);
  for (const flags of [
    [],
    ['--color'],
    ['--report-only', 'trim_trailing_whitespace'],
    ['--diff'],
    ['--format', 'sarif'],
  ]) {
    for (const _run of [1, 2]) expect(box.run(['check', '--cache', ...flags])).toEqual(box.run(['check', ...flags]));
  }
  expect(box.run(['check', '--cache', '--verbose'])).toEqual(box.run(['check', '--verbose']));
  expect(fs.readdirSync(box.dir)).toHaveLength(5);
});

test('an edit of the same size and time is seen, and so are new settings', async () => {
  const box = await settled();
  box.run(['check', '--cache']);
  box.write({ 'a.txt': 'a \n' });
  fs.utimesSync(box.at('a.txt'), 1e9 + 0.5, 1e9 + 0.5);
  await sleep(120);
  expect(box.paths(['--cache', '--eol', 'lf'])).toEqual(['a.txt', 'bad.txt', 'sub/b.txt']);
  expect(box.paths(['--cache'])).toEqual(['a.txt', 'bad.txt']);
});

test('a file changed in the tick of the run is not remembered', async () => {
  const box = await settled();
  runWithFault(box, `Date.now = () => ${Math.ceil(fs.statSync(box.at('a.txt')).ctimeMs)};`, ['check', '--cache']);
  expect(opened(box)).toContain('a.txt');
});

test('a damaged cache is ignored, and one in the tree is not counted', async () => {
  const box = await settled();
  const flags = ['--cache-location', 'cache'];
  box.run(['check', ...flags]);
  expect(box.json(['check', ...flags])).toEqual(box.json(['check', '--exclude', 'cache']));
  const cache = fs.readFileSync(box.at('cache'));
  cache[cache.length - 8] ^= 0x40;
  for (const damaged of [cache, cache.subarray(0, -8), '']) {
    box.write({ cache: damaged });
    expect(opened(box, ...flags)).toHaveLength(4);
  }
});

test('a text file at the place of the cache is checked, and not overwritten', () => {
  const box = sandbox({ 'notes.txt': 'mine \n' });
  const { status, stderr } = box.run(['check', '--cache-location', 'notes.txt']);
  expect([status, stderr, box.read('notes.txt')]).toEqual([1, expect.stringContaining('is no cache'), 'mine \n']);
});

test('a result goes with its name, and a fix does not go by it', async () => {
  const box = await settled();
  fs.linkSync(box.at('spared.md'), box.at('linked.txt'));
  await sleep(120);
  for (const _run of [1, 2]) expect(box.paths(['--cache'])).toEqual(['bad.txt', 'linked.txt']);
  box.run(['fix', '--cache', 'bad.txt']);
  expect(box.read('bad.txt')).toBe('c\n');
});
