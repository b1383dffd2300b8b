import { expect, test } from 'vitest';
import { compileSection } from '../../src/config/section-glob.js';

test('a section with many stars does not backtrack', () => {
  const section = compileSection('*a*a*a*a*a*a*-*[bc]');
  const name = `${'a-'.repeat(100)}`;
  expect([`${name}b`, `${name}d`].map((each) => section.matches(each, `/${each}`, 1))).toEqual([true, false]);
});
