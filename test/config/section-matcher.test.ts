import { matcher } from 'editorconfig';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileSection } from '../../src/config/section-glob.js';
import { SectionMatcher } from '../../src/config/section-matcher.js';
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
    '\\',
    '[a/]',
    '.',
  ],
  6,
);
const paths = fc.array(joined(['a', 'b', 'ab', 'a.c', '.c', 'b.c', 'a b'], 3, '/'), { minLength: 20, maxLength: 20 });
const matching = (sections, path) => sections.match(path.replace(/[^/]*$/, ''), path.split('/').at(-1));

test('the sections that match are those that the library matches, whatever was asked before', () => {
  let matches = 0;
  const agrees = (names, tried) => {
    fc.pre(names.every((glob) => glob.trim() === glob && !glob.includes('..')));
    const placed = names.map((glob) => ({ glob: compileSection(glob), baseLength: 3 }));
    const ours = new SectionMatcher(placed, (places) => places.map((place) => `key${place}`));
    const library = matcher({ root: '/p' }, Buffer.from(names.map((glob, at) => `[${glob}]\nkey${at} = 1\n`).join('')));
    for (const path of [...tried, ...tried.toSorted()]) {
      const keys = Object.keys(library(`/p/${path}`)).sort();
      expect(matching(ours, `/p/${path}`), path).toEqual(keys);
      matches += keys.length;
    }
  };
  fc.assert(fc.property(fc.array(globs, { minLength: 1, maxLength: 3 }), paths, agrees), SEEDED);
  expect(matches).toBeGreaterThan(1000);
});

test.each([
  ['*.c', ['/a/1.c', '/a/x.h']],
  ['a/*.c', ['/a/1.c', '/a/x.h', '/b/1.c']],
  ['b/**', ['/a/1.c', '/a/x.h', '/b/1.c']],
  ['b/*/*', ['/a/1.c', '/a/x.h', '/b/c/1.c']],
  ['{*.h,2.c}', ['/a/1.c', '/a/2.c', '/a/x.h']],
  ['b/2.c', ['/a/1.c', '/a/x.h', '/b/1.c', '/b/2.c']],
])('[%s] is asked only about the files that could differ', (section, expected) => {
  const asked = [];
  const glob = { ...compileSection(section), matches: (path) => asked.push(path) > 0 };
  const sections = new SectionMatcher([{ glob, baseLength: 1 }], (places) => places);
  for (const path of ['/a/1.c', '/a/2.c', '/a/x.h', '/b/1.c', '/b/2.c', '/b/c/1.c', '/b/d/c/2.c'])
    matching(sections, path);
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
