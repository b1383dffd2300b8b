import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findingsOf } from '../../src/core/base/findings.js';
import { sourceOf } from '../../src/core/base/source.js';
import { normalize } from '../../src/core/index.js';
import { registry } from '../../src/core/languages/detection/registry.js';
import { typeByName } from '../../src/core/languages/index.js';
import { Linter } from '../../src/core/linter/linter.js';
import { prefilterOf, Screening } from '../../src/core/linter/prefilter.js';
import { inputBuffer } from '../../src/core/simd/index.js';
import { detectionAt } from '../../src/core/source/source-file.js';
import { SEEDED, shown } from '../support/core.js';
import { sandbox } from '../support/sandbox.js';

const settings = { broken_files: 'warn' };
const passes = (path, text) =>
  new Screening(prefilterOf(settings), path, settings).passes(text.copy(inputBuffer()), true);

const LAYOUT = ['\n', '\n', '\n', '\r\n', ' ', ' ', '  ', '\t', ' \\ \n', ' ` \n', ' ^ \n'];
const SYNTAX = [
  'a',
  'a: b',
  'all:\n',
  'if a:\n',
  '"',
  "'",
  '# ',
  '/*',
  '*/',
  '<?php',
  '?>',
  '<<A\n',
  'A',
  'goto a\n:a',
];
const ODD = ['\u00a0', '\u200b', '\u201c', '\u2013', '\u202e', '\ufeff', '\x01', 'é', '\u00c3\u00a9', '\u{e0041}'];
const WHOLE = ['#!/bin/sh', '<<<<<<< a\n=======\n>>>>>>> b\n'];
const anyText = fc
  .array(fc.constantFrom(...LAYOUT, ...SYNTAX, ...ODD, ...WHOLE), { maxLength: 12, size: 'max' })
  .chain((parts) => fc.constantFrom(`${parts.join('')}\n`, `${parts.join('')}\n`.replace(/\r?\n/g, '\r\n')))
  .map((text) => Buffer.from(text));
const EXTENSIONS = 'sh py yml json toml xml php rb go c js css html bat ps1 md txt'.split(' ');
const anyPath = fc.constantFrom('Makefile', '.env', '.gitignore', 'run', ...EXTENSIONS.map((each) => `a.${each}`));

test('a file that passes the prefilter is not broken', () => {
  const tally = { passed: 0, broken: 0 };
  const property = fc.property(anyPath, anyText, (path, text) => {
    const isPassed = passes(path, text);
    const found = findingsOf(new Linter({ settings, path }).check(sourceOf(text)));
    if (isPassed) expect(found).toEqual([]);
    tally.passed += Number(isPassed);
    tally.broken += Number(found.length > 0);
  });
  fc.assert(property, { ...SEEDED, numRuns: 5 * SEEDED.numRuns });
  expect(Math.min(tally.passed, tally.broken)).toBeGreaterThan(500);
});

test.each([
  ['a.sh', '#!/bin/sh\ncp a \\\n  b\ncat <<A\nx\nA\n'],
  ['a.py', 'if a:\n    b = "\u00a0"  # it\u2019s \u201cso\u201d\n'],
  ['Makefile', 'ifdef A\n  B = 1\nendif\nall: a \\\n  b\n\tcc a.c\n'],
  ['a.php', '<?php\nf();\n'],
  ['a.json', '{\n\t"a": "\u201cb\u201d"\n}\n'],
  ['a.md', '# \u201cCafé\u201d\n\nA\n=======\n'],
])('an ordinary %s never reaches the rules', (path, text) => {
  expect(passes(path, Buffer.from(text))).toBe(true);
  expect(passes(path, Buffer.from(text.replaceAll('\n', '\r\n')))).toBe(path !== 'a.sh');
});

test('a second fix changes nothing', () => {
  const property = fc.property(anyPath, anyText, fc.boolean(), (path, text, unsafe) => {
    const { output } = normalize(text, settings, { path, unsafe });
    expect(shown(normalize(output, settings, { path, unsafe }).output)).toBe(shown(output));
  });
  fc.assert(property, SEEDED);
});

test('the type by name alone has the needs of the detected one', () => {
  const { languages, names, extensions } = registry();
  const whole = languages.flatMap((language) => names.wordsOf(language).split(' '));
  const suffixes = languages.flatMap((language) => extensions.wordsOf(language).split(' '));
  const stems = ['a', 'Makefile', 'Dockerfile', '.env', 'requirements', 'a.sh'];
  const paths = [...whole, ...stems.flatMap((stem) => suffixes.map((suffix) => `${stem}.${suffix}`))];
  const known = paths.filter((path) => typeByName(path) !== undefined);
  const differing = known.filter((path) => {
    const { needs, isIndentedWithSpaces } = detectionAt(path, Buffer.from('a\n'), {}).language;
    if (isIndentedWithSpaces && !typeByName(path).isIndentedWithSpaces) return true;
    return needs !== undefined && needs !== typeByName(path).needs;
  });
  expect(differing).toEqual([]);
  expect(known.length).toBeGreaterThan(1000);
});

test.each([200_000, 300_000, 3_000_000])('a fault is found after %i clean bytes', (size) => {
  const clean = 'a = 123456\n'.repeat(size / 11);
  const box = sandbox({ 'a.py': `${clean}b\xc2\xa0= 1\n`, 'b.txt': `${clean}<<<<<<< a\n${clean}=======\n>>>>>>> b\n` });
  const line = Math.floor(size / 11) + 1;
  expect(box.json(['check']).warnings).toMatchObject([
    { rule: 'stray_characters', line },
    { rule: 'conflict_markers', line },
  ]);
});
