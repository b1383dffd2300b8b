import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sourceOf } from '../../../src/core/base/source.js';
import { normalize } from '../../../src/core/index.js';
import { Linter } from '../../../src/core/linter/linter.js';
import { StreamFixer } from '../../../src/core/linter/stream-fixer.js';
import { ADD_NEWLINE, LF, NO_BLANKS, SPACES, SPARED, TABS, TRIM, table, UNSAFE } from './table.js';

const BLOCKS = [
  ['a = "', '"'],
  ["a = '", "'"],
  ['a = `', '`'],
  ['a = """', '"""'],
  ["a = '''", "'''"],
  ['```sh', '```'],
  ['~~~', '~~~'],
  ['a = [[', ']]'],
  ['a = q{', '}'],
  ['a = qq/', '/'],
  ['<![CDATA[', ']]>'],
  ['cat <<EOF', 'EOF'],
  ["cat <<-'end' >a", '\tend'],
  ['a: |', 'b:'],
];

table('a.qqq', [
  ...BLOCKS.map(([open, close]) => [
    `${open} opens a block`,
    { ...TRIM, ...NO_BLANKS },
    `x \n${open}\n  y \n\n  y\n${close}\nz \n\n`,
    `x\n${open}\n  y \n\n  y\n${close}\nz\n`,
  ]),
  ...["it's", 'a 5" disk', '# a "comment', '"a" "b\\""', "a = '\"'", '1<<BITS)', "`a'", 'a[b[0]]'].map((line) => [
    `${line} opens nothing`,
    TRIM,
    `${line} \nb \n`,
    `${line}\nb\n`,
  ]),
  ['a stray quote is forgotten', TRIM, `a "${'\nb'.repeat(200)} \n`, `a "${'\nb'.repeat(200)}\n`],
  ['after a backslash', TRIM, 'a\\ \nb\n', UNSAFE],
  ['before a folded line', TRIM, 'a \n b\nC: d \n\te\n', UNSAFE],
  ['before an indented line', TRIM, 'a { \n  b \n\tc\n', 'a {\n  b\n\tc\n'],
  ['endings', { ...LF, ...ADD_NEWLINE }, 'a "\r\nb', 'a "\nb\n'],
  ['endings inside a string', LF, 'a = "\r\n"\r\n', UNSAFE],
  ['indentation', TABS, 'a\n    b\n', UNSAFE],
  ['as text', { ...TABS, language: 'Text' }, 'a\n    b\n', 'a\n\tb\n'],
  ['as a language', { ...SPACES, trimline_language: 'MAKE' }, 'a:\n\tb\n', SPARED],
  ['without protection', { ...TABS, ...TRIM, protect: false }, 'a "\n    b \n"\n', 'a "\n\tb\n"\n'],
]);

for (const path of ['a.txt', 'README', 'a.qqq', undefined]) {
  table(path, [
    ['the empty field of a table', TRIM, 'a\tb\nc\t\n', UNSAFE],
    ['a space after a field', TRIM, 'a\tb \nc\td\n', 'a\tb\nc\td\n'],
    ['a tab that ends no field', TRIM, 'a\t\nb\t\n', 'a\nb\n'],
  ]);
}
table('a.txt', [['has no strings', { ...TRIM, ...TABS }, '"a\\ \n    b"\n', '"a\\\n\tb"\n']]);
table('LICENSE-MIT', [['keeps its indentation', { ...TRIM, ...TABS }, '    a \n', '    a\n']]);

test('the refusal to reindent names the way out', () => {
  const [finding] = normalize(Buffer.from('a\n    b\n'), TABS, { path: 'a.qqq' }).findings;
  expect(JSON.stringify(finding)).toContain('trimline_language');
});

test('a language that nobody knows gets a suggestion', () => {
  expect(() => normalize(Buffer.from('a'), { language: 'pyhton' })).toThrow('did you mean python?');
});

test('windows of any size see the same blocks', () => {
  const pieces = fc.constantFrom(...BLOCKS.flat(), '\n', '\n', ' \n', '\n  a', '\n\n', 'b', '\\');
  const fixed = (text, windowSize) => {
    const linter = new Linter({ path: 'a.qqq', settings: TRIM, windowSize });
    const parts = [];
    const source = { size: Infinity, chunks: () => sourceOf(text).chunks() };
    linter.pipelineFor(source, (part) => parts.push(part.toString())).run();
    return parts.join('');
  };
  const property = fc.property(fc.array(pieces, { maxLength: 30, size: 'max' }), fc.nat(20), (parts, size) => {
    const text = Buffer.from(parts.join('').replace(/\n (?=\S)/g, '\n'));
    expect(fixed(text, size + 1)).toBe(fixed(text, 4096));
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});

test('a stream of unknown type is passed on as it comes', () => {
  let output = '';
  const fixer = new StreamFixer(new Linter({ path: 'a.qqq', settings: TRIM }), (bytes) => {
    output += bytes;
  });
  for (const line of ['a \n', 'b = """\n', 'c \n', '"""\nd \n']) {
    fixer.write(Buffer.from(line));
    fixer.flush();
  }
  expect(output).toBe('a\nb = """\nc \n"""\nd\n');
});
