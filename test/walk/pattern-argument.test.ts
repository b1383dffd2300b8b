import { expect, test } from 'vitest';
import { dirty, sandbox } from '../support/sandbox.js';

const LONG_NAME = 'a'.repeat(120);

test.each([
  ['*a*a*a*a*a*a*a*a*a*a*[bc]', 'limit of 8 wildcards'],
  ['{a,b}'.repeat(30), 'limit of 2048 patterns'],
  ['{!..~}'.repeat(6), 'limit of 2048 patterns'],
  ['{1e0..9e2}'.repeat(4), 'limit of 2048 patterns'],
  ['*a*a*a*a*a*a*a*[bc]', 'takes too long'],
  ['+(a|[a])+(a|[a])+(a|[a])[bc]', 'takes too long'],
])('the pattern %s is refused, and the other arguments are checked', (pattern, message) => {
  const box = sandbox(dirty(LONG_NAME, 'z'));
  box.git('init');
  box.git('add', '.');
  for (const scope of [[], ['--staged']]) {
    const { errors, findings } = box.json(['check', ...scope, pattern, 'z']);
    expect([errors, findings.length]).toEqual([[{ path: pattern, message: expect.stringContaining(message) }], 1]);
  }
});

test('a pattern that is matched under the time limit finds the files of every level', () => {
  const box = sandbox({ ...dirty('a.b.c', 'd/e/f.g.h', 'd/e/i.j', 'out/k.l.m'), '.gitignore': 'out\n' });
  expect(box.paths(['**/*.*.*'])).toEqual(['a.b.c', 'd/e/f.g.h']);
  expect(box.paths(['d/**/@(i|x).j'])).toEqual(['d/e/i.j']);
});

test('--exclude needs no limit, since it does not backtrack', () => {
  const box = sandbox(dirty(LONG_NAME, `${LONG_NAME}b`));
  expect(box.paths(['--exclude', '*a*a*a*a*a*a*a*a*a*a*[bc]'])).toEqual([LONG_NAME]);
});
