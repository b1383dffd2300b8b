import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { dirty, sandbox } from '../support/sandbox.js';
import { runsOf } from './support.js';

const DAY = 24 * 60 * 60 * 1000;

/** Replaces the newest run by `count` copies from `days` ago, which claim to hold `bytes` each. */
function multiply(box, count, days, bytes = 100) {
  const run = runsOf(box).at(-1);
  const summary = { ...JSON.parse(fs.readFileSync(path.join(run, 'finished'), 'utf8')), packs: { '0.pack': bytes } };
  fs.writeFileSync(path.join(run, 'finished'), JSON.stringify(summary));
  for (let index = 0; index < count; index++) {
    const stamp = new Date(Date.now() - days * DAY + index).toISOString().replace(/[-:Z]/g, '').replace(/[T.]/g, '-');
    fs.cpSync(run, run.replace(/\d{8}-\d{6}-\d{3}(?=[^\\/]*$)/, stamp), { recursive: true });
  }
  fs.rmSync(run, { recursive: true });
}

test.each([
  ['every run of the last week is kept', 6, 100, 31],
  ['of older runs, the last 20 are kept', 8, 100, 20],
  ['past 20 runs, a week is kept within 1 GiB', 1, 40 * 2 ** 20, 26],
  ['the last 20 are kept at any size', 1, 2 ** 30, 20],
])('%s', (_name, days, bytes, kept) => {
  const box = sandbox(dirty('a', 'b'));
  box.run(['fix', 'a']);
  multiply(box, 30, days, bytes);
  const before = runsOf(box);
  box.run(['fix', 'b']);
  expect(runsOf(box).slice(0, -1)).toEqual(before.slice(1 - kept));
});

test('runs count for the projects that they changed, wherever they were started', () => {
  const box = sandbox(dirty('one/a', 'two/a', 'two/b', 'two/c'));
  box.run(['fix', 'two/a', 'one']);
  multiply(box, 1, 30);
  box.run(['fix', 'two/b']);
  multiply(box, 25, 10);
  box.run(['fix', 'two/c']);
  expect(runsOf(box)).toHaveLength(21);
  box.run(['undo'], { cwd: 'one' });
  expect(box.read('one/a')).toBe('x \n');
});
