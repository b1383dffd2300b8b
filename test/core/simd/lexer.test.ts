import { expect, test } from 'vitest';
import { SCAN_LIMIT } from '../../../src/core/base/limits.js';
import { allLanguages } from '../../../src/core/languages/catalog/index.js';
import { scanJavaScript } from '../../../src/core/languages/scanners/javascript/javascript.js';
import { bytes } from '../../support/core.js';
import { SPACES, SPARED, TRIM, table, UNSAFE } from '../languages/table.js';

const rangesIn = (text) => scanJavaScript(text, {}).spans.map(({ start, end }) => [start, end]);

test.each(['(', '`${', '<a>', 'a?', '=class', '/[', '<a,', '"\\', '/*'])(
  'the largest text, all of %s, takes no trap and leaves nothing behind',
  (piece) => {
    const text = Buffer.alloc(SCAN_LIMIT, piece);
    expect(rangesIn(text).filter(([, end]) => end > text.length)).toEqual([]);
    expect(rangesIn('/`/; `\n`')).toEqual([[6, 8]]);
  },
);

test.each([
  ['C', 'R"'],
  ['C', '"\\\\'],
  ['C', "'/\\\n"],
  ['V', '"${'],
  ['V', '/*'],
])('%s: the largest text, all of %j, takes no trap', (name, piece) => {
  const language = allLanguages().find((each) => each.name === name);
  const { spans } = language.load(language)(Buffer.alloc(SCAN_LIMIT, piece).toString('latin1'), {});
  expect(spans.filter(({ end }) => end > SCAN_LIMIT)).toEqual([]);
});

test('what a longer text left in the memory is not read', () => {
  expect(rangesIn('/* */ `\n`')).toEqual([[7, 9]]);
  expect(rangesIn('/* *')).toEqual([[0, 4]]);
});

test('a buffer whose bytes have changed is read again', () => {
  const text = bytes('`\n`');
  expect(rangesIn(text)).toEqual([[1, 3]]);
  expect(rangesIn(text.fill(' '))).toEqual([]);
});

table('a.js', [
  ['a hard break in a doc comment, before CRLF', TRIM, '/**\r\n * a  \r\n * b\r\n */\r\n', SPARED],
  ['a tab that keeps a backslash from breaking the line', TRIM, '/**\n * a\\\t\n * b\n */\n', UNSAFE],
  ['bytes with CR endings are not taken as they are', SPACES, '`\r\ta`\r', SPARED],
  [
    'nor are those of a double-byte encoding',
    { ...TRIM, source_charset: 'shift_jis' },
    '`\x83\x60 \n\x83\x60`\n',
    UNSAFE,
  ],
]);
table('a.svelte', [['an expression after a script', SPACES, '{a}<script>b</script>{`\n\t`}\n', SPARED]]);

const scannerNamed = (name) => {
  const language = allLanguages().find((each) => each.name === name);
  return language.load(language);
};

test.each([
  ['a closer longer than the kernel is told', 'Lua', '[===[\n]==]\n]===]', [[5, 12]]],
  ['a pattern that matches inside a string that the kernel steps over', 'Lua', '"[[" [[\n]]', [[7, 9]]],
  ['a pattern that ranks before an opener at its place', 'Lua', '--[[\n"\n]] "\n"', [[11, 13]]],
  ['an opener that ranks before a pattern at its place', 'Nim', 'a"""\n"""', [[4, 6]]],
  ['an opener at the end of a name', 'Dart', 'bar"""\\"""\n"""', [[6, 12]]],
  ['a string after a doctest, which is another text', 'Rust', '/// ```\n/// "a"\n/// ```\n"\n"', [[25, 27]]],
])('%s', (_, name, text, ranges) => {
  const { spans } = scannerNamed(name)(text, {});
  expect(spans.map(({ start, end }) => [start, end])).toEqual(ranges);
});

test.each([
  ['Visual Basic .NET', '"REM " '],
  ['Lisp', '" #<<a" '],
  ['SQL', "'\\copy from stdin' "],
])('%s: a long line of %j takes linear time', (name, piece) => {
  expect(scannerNamed(name)(piece.repeat(200_000), {}).spans).toEqual([]);
});
