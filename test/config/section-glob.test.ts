import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileSection } from '../../src/config/section-glob.js';
import { InputError } from '../../src/core/base/errors.js';

test('a section with many stars does not backtrack', () => {
  const section = compileSection('*a*a*a*a*a*a*-*[bc]');
  const name = `${'a-'.repeat(100)}`;
  expect([`${name}b`, `${name}d`].map((each) => section.matches(`/${each}`, 1))).toEqual([true, false]);
});

test.each([
  ['[[:digit:]]-x', '1-x', 'a-x'],
  ['[[:upper:]_] #,', '_ #,', 'a #,'],
  ['{[![:alpha:]]-a,b}', '1-a', 'z-a'],
])('the POSIX class in [%s] matches %s and not %s', (glob, ...names) => {
  const section = compileSection(glob);
  expect(names.map((name) => section.matches(`/${name}`, 1))).toEqual([true, false]);
});

test('a section name either matches or is refused in our own words', () => {
  const parts = String.raw`[ ] { } , .. - ! \ * ** ? / ( ) + # a 1 é [:digit:] [[:alpha:]] [[:punct:]]`.split(' ');
  const property = fc.property(fc.array(fc.constantFrom(...parts, ' ', '\0'), { maxLength: 8 }), (chosen) => {
    try {
      compileSection(chosen.join('')).matches('/a', 1);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 3), numRuns: Number(process.env.RUNS ?? 2000) });
});
