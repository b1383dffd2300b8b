import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from '../support/core.js';
import { applied, rangeOf, serving, shownDiagnostics, shownEdits, TRIM } from './client.js';

const USUAL = [
  TRIM,
  'insert_final_newline = true',
  'indent_style = space',
  'tab_width = 4',
  'trimline_max_blank_lines = 1',
];

test('the edits touch only what changes, and the file stays as it is', async () => {
  const client = await serving([...USUAL, 'trimline_ascii_punctuation = true'], { 'a.txt': 'on disk \n' });
  for (const [text, ...edits] of [
    ['clean\n'],
    ['\t🌲 b \nc \nd', '0:0-0:1 "    "', '0:5-0:6 ""', '1:1-1:2 ""', '2:1-2:1 "\\n"'],
    ['a \n\n\n\n\tb \n', '0:1-0:2 ""', '2:0-4:1 "    "', '4:2-4:3 ""'],
    ['\ufeffa “b” \ud800 \r\n', '0:3-0:6 "\\"b\\""', '0:8-0:9 ""'],
  ]) {
    expect(shownEdits(await client.format('a.txt', text))).toEqual(edits);
  }
  expect(client.box.read('a.txt')).toBe('on disk \n');
});

test('formatting goes on past the findings that are listed', async () => {
  const client = await serving();
  expect(await client.open('a.txt', 'a \n'.repeat(2500))).toHaveLength(1000);
  expect(await client.format('a.txt', 'a \n'.repeat(2500))).toHaveLength(2500);
});

test('the encoding, and endings that the editor may hide, are neither reported nor edited', async () => {
  const client = await serving([
    TRIM,
    'insert_final_newline = true',
    'charset = utf-8-bom',
    'end_of_line = crlf',
    '[*.text]',
    'charset = latin1',
  ]);
  expect(await client.open('a.txt', 'é\nb\n')).toEqual([]);
  expect(await client.open('a.text', '\ufeff🌲\n')).toEqual([]);
  expect(applied('a \nb', await client.format('a.txt', 'a \nb'))).toBe('a\nb\n');
});

test('CRLF throughout is reported and left to the editor, and mixed endings are fixed', async () => {
  const client = await serving([TRIM, 'insert_final_newline = true', 'end_of_line = lf']);
  const diagnostics = await client.open('a.txt', 'a\r\nb\r\n');
  expect(shownDiagnostics(diagnostics)).toEqual(['0:1-1:0 end_of_line']);
  expect(diagnostics[0].message).toContain('set the line ending in the editor');
  expect(shownEdits(await client.format('a.txt', 'a \r\nb'))).toEqual(['0:1-0:2 ""', '1:1-1:1 "\\r\\n"']);
  expect(shownEdits(await client.format('a.txt', 'a\r\nb\n'))).toEqual(['0:1-1:0 "\\n"']);
});

test('nothing is edited past a lone CR, where editors count lines differently', async () => {
  const client = await serving();
  expect(await client.format('a.txt', 'a\rb\nc \nde\n')).toEqual([]);
  expect(shownEdits(await client.format('a.txt', 'a \nb\rc\n'))).toEqual(['0:1-0:2 ""']);
});

test('range formatting keeps to its lines, and never reindents half of a block', async () => {
  const client = await serving(USUAL);
  for (const [name, text, range, wanted] of [
    ['a.txt', 'a \nb \nc \nd ', rangeOf(1, 1, 2, 1), 'a \nb\nc\nd '],
    ['a.txt', 'a \nb \nc \nd ', rangeOf(1, 0, 2, 0), 'a \nb\nc \nd '],
    ['a.txt', 'a \nb \nc \nd ', rangeOf(3, 0), 'a \nb \nc \nd\n'],
    ['a.txt', 'a \nb ', rangeOf(0, 0, 9, 0), 'a\nb\n'],
    ['a.py', 'if a:\n\tb \n\tc\n', rangeOf(1, 0), 'if a:\n\tb\n\tc\n'],
    ['a.py', 'if a:\n\tb \n\tc\n', rangeOf(1, 0, 2, 1), 'if a:\n    b\n    c\n'],
  ]) {
    await client.open(name, text);
    expect(applied(text, (await client.ask('rangeFormatting', name, { range })).result)).toBe(wanted);
  }
});

const PIECES = [
  ' ',
  '  ',
  '    ',
  '\t',
  '\n',
  '\n',
  '\n',
  '\n\n\n',
  'a',
  'if b:',
  'f(',
  ')',
  '"',
  '"""',
  '`',
  '\\',
  '#',
  '- k: |',
  'é',
  '🌲',
  '\u00a0',
  '\u200b',
  '“',
  '…',
  '\f',
];
const CONFIGS = [
  USUAL,
  [
    TRIM,
    'insert_final_newline = false',
    'indent_style = tab',
    'indent_size = 2',
    'trimline_trim_leading_blank_lines = true',
  ],
  [
    ...USUAL,
    'trimline_ascii_punctuation = true',
    'trimline_no_invisible_characters = true',
    'trimline_control_whitespace = remove',
    'trimline_trim_final_blank_lines = true',
    'trimline_blank_files = empty',
  ],
];

test.each(CONFIGS.map((lines, index) => [index, lines]))(
  'applying the edits gives what filter gives: config %i',
  async (_, lines) => {
    const client = await serving([...lines, 'end_of_line = auto']);
    const arbitrary = fc.record({
      extension: fc.constantFrom('txt', 'py', 'js', 'yaml', 'md', 'c'),
      bom: fc.constantFrom('', '', '\ufeff'),
      pieces: fc.array(fc.constantFrom(...PIECES), { maxLength: 40, size: 'max' }),
      endings: fc.constantFrom(['\n'], ['\r\n'], ['\n', '\r\n', '\n']),
    });
    // One run of filter takes all the samples, with a file between them that it passes on as it is.
    const BETWEEN = '\0between\0';
    client.box.write({ between: BETWEEN });
    const samples = fc
      .sample(arbitrary, { ...SEEDED, numRuns: Math.ceil(SEEDED.numRuns / 10) })
      .map(({ extension, bom, pieces, endings }, index) => {
        let line = 0;
        const text = bom + pieces.join('').replaceAll('\n', () => endings[line++ % endings.length]);
        client.box.write({ [`${index}.${extension}`]: Buffer.from(text) });
        return { name: `${index}.${extension}`, text };
      });
    const filtered = client.box
      .run(['filter', ...samples.flatMap(({ name }) => [name, 'between'])])
      .stdout.split(BETWEEN);
    for (const [index, { name, text }] of samples.entries()) {
      expect({ name, text, fixed: applied(text, await client.format(name, text)) }).toEqual({
        name,
        text,
        fixed: filtered[index],
      });
    }
    expect(samples.filter(({ text }, index) => text !== filtered[index]).length).toBeGreaterThan(samples.length / 3);
  },
);
