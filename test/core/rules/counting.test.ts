import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findingsOf } from '../../../src/core/base/findings.js';
import { LISTED_FINDINGS } from '../../../src/core/base/limits.js';
import { unpackMarks } from '../../../src/core/base/marks.js';
import { sourceOf } from '../../../src/core/base/source.js';
import { Linter } from '../../../src/core/linter/linter.js';
import { anyPath, bytes, SEEDED } from '../../support/core.js';

const check = (text, options) => new Linter(options).check(sourceOf(bytes(text)));

test('spared places are counted in bulk as they are one by one', () => {
  const contents = [
    'a',
    'a ',
    'b\t',
    '`',
    '"""',
    '```',
    'c \\',
    'k: |',
    'cat <<E',
    'E',
    'f(a,',
    ' trimline-disable-line',
  ];
  const lines = fc.tuple(fc.constantFrom('', '', '  ', '    ', '\t', ' \t'), fc.constantFrom(...contents));
  const texts = fc.array(
    lines.map((parts) => `${parts.join('')}\n`),
    { maxLength: 12, size: 'max' },
  );
  const paths = fc.oneof(anyPath, fc.constantFrom('a.js', 'a.unknown'));
  let spared = 0;
  const styles = fc.constantFrom('tab', 'space');
  const property = fc.property(texts, styles, paths, (parts, indent_style, path) => {
    const settings = { indent_style, tab_width: 4, trim_trailing_whitespace: true };
    const counted = check(parts.join(''), { settings, path });
    const listed = check(parts.join(''), { settings, path, detail: { spared: true } });
    expect(counted).toEqual({ ...listed, spared: [] });
    expect(listed.spared).toHaveLength(counted.counts.spared);
    spared += counted.counts.spared;
  });
  fc.assert(property, SEEDED);
  expect(spared).toBeGreaterThan(500);
});

test('spared ranges are subtracted across batches', () => {
  const text = 'a = `\n\tb\n\tc`;\n\td;\n'.repeat(3000);
  const { counts } = check(text, { settings: { indent_style: 'space', tab_width: 2 }, path: 'a.js' });
  expect(counts).toMatchObject({ safe: 3000, spared: 6000 });
});

test.each([
  ['all of them', '', {}, { none: 5001, warnings: 0 }],
  ['warnings as such', '', { warn_only: 'max_line_length' }, { none: 5001, warnings: 5001 }],
  ['none that a directive covers', ' trimline-disable-line', {}, { none: 5000 }],
  ['none that its URL excuses', ' http://a.example/bcdefghij', { allow_long_urls: true }, { none: 5000 }],
])('of the long lines past the list, it counts %s', (_, last, settings, expected) => {
  const result = check(`${'abcdef\n'.repeat(5000)}${last || 'abcdef'}\n`, {
    settings: { max_line_length: 5, ...settings },
  });
  expect(result.counts).toMatchObject(expected);
  expect(findingsOf(result)).toHaveLength(LISTED_FINDINGS);
});

test('a spared place is no warning', () => {
  const settings = { indent_style: 'tab', tab_width: 2, warn_only: 'indent_style' };
  expect(check('a:\n  b: c\n', { settings, path: 'a.yml' }).counts).toMatchObject({ spared: 1, warnings: 0 });
});

test('a baseline gets a mark for each long line past the list', () => {
  const { marks } = check('abcdef\n'.repeat(1500), { settings: { max_line_length: 5 }, detail: { marks: true } });
  expect(unpackMarks(marks.max_line_length)).toHaveLength(1500);
});
