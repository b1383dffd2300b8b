import { matcher } from 'editorconfig';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withExtensionCache } from '../../src/config/extension-cache.js';
import { compileSection } from '../../src/config/section-glob.js';
import { SEEDED } from '../support/core.js';
import { config, dirty, sandbox } from '../support/sandbox.js';

const joined = (pieces, maxLength, separator = '') =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength }).map((parts) => parts.join(separator));
const globs = joined(
  [
    'a',
    'b',
    '.c',
    '.c',
    '?',
    '[ab]',
    '*',
    '*',
    '**',
    '/',
    '/',
    '/**/',
    '{a,b}',
    '{,a/}',
    '{*.c,b}',
    '{a,{b,*}}',
    ' ',
    '.',
  ],
  6,
);
const paths = fc.array(joined(['a', 'b', 'ab', 'a.c', '.c', 'b.c', 'a b'], 3, '/'), { minLength: 20, maxLength: 20 });
const nameOf = (path) => path.split('/').at(-1);

test('a section matches what the library matches, whatever it was asked before', () => {
  let matches = 0;
  const agrees = (glob, tried) => {
    fc.pre(glob.trim() === glob);
    const ours = compileSection(glob);
    const library = matcher({ root: '/p' }, Buffer.from(`[${glob}]\nkey = 1\n`));
    for (const path of [...tried, ...tried.toSorted()]) {
      const isMatch = 'key' in library(`/p/${path}`);
      expect(ours.matches(nameOf(path), `/p/${path}`, 3), path).toBe(isMatch);
      matches += Number(isMatch);
    }
  };
  fc.assert(fc.property(globs, paths, agrees), SEEDED);
  expect(matches).toBeGreaterThan(1000);
});

test.each([
  ['*.c', ['/**/*.c'], ['/a/1.c', '/a/x.h']],
  ['a/*.c', ['/a/*.c'], ['/a/1.c', '/a/x.h', '/b/1.c']],
  ['{*.h,2.c}', ['/**/*.h', '/**/2.c'], ['/a/1.c', '/a/2.c', '/a/x.h', '/b/2.c']],
  ['2.c', ['/**/2.c'], ['/a/2.c', '/b/2.c']],
])('[%s] is asked only about the files that could differ', (section, patterns, expected) => {
  const asked = [];
  const matches = withExtensionCache(section, patterns, (_, path) => asked.push(path) > 0);
  for (const path of ['/a/1.c', '/a/2.c', '/a/x.h', '/b/1.c', '/b/2.c']) matches(nameOf(path), path, 1);
  expect(asked).toEqual(expected);
});

test('files of one extension that several sections reach each get their own settings', () => {
  const on = 'trim_trailing_whitespace = true';
  const off = 'trim_trailing_whitespace = false';
  const settings = config('[*.c]', on, '[{*.h,b*.c}]', off, '[old/*.c]', off, '[{*.x,*_new.c}]', on);
  const wanted = ['a.c', 'b_new.c', 'c.c', 'old/c_new.c', 'src/a.c'];
  const box = sandbox({ '.editorconfig': settings, ...dirty(...wanted, 'b.c', 'old/a.c', 'old/d.c', 'src/b.c') });
  expect(box.paths()).toEqual(wanted);
});
