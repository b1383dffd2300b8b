import { expect, test } from 'vitest';
import { sourceOf } from '../../../src/core/base/source.js';
import { Linter } from '../../../src/core/linter/linter.js';
import { expectRow, SAME } from '../../support/core.js';

test.each([
  ['spaces become tabs, then spaces', 'x\n    a\n      b\n  c\n', 'x\n\ta\n\t  b\n  c\n', '2:1 3:1'],
  ['a space before a tab', '  \t a\n', '\t a\n', '1:1'],
  ['spaces after tabs', '\t        a\n', SAME, ''],
  ['a blank line has no indentation', '        \n', SAME, ''],
  [
    'alignment with an open bracket',
    'call(a, g(b),\n     c,\n     d)\n     e\n',
    'call(a, g(b),\n     c,\n     d)\n\t e\n',
    '4:1',
  ],
  ['a block inside a bracket is indented', 'foo(a, () => {\n    b\n})\n', 'foo(a, () => {\n\tb\n})\n', '2:1'],
  ['the end of such a block may be aligned', 'call(a,\n     () => {\n     })\n', SAME, ''],
  ['brackets in a string do not count', 'x = "("\n     a\n', 'x = "("\n\t a\n', '2:1'],
  ['a preprocessor line inside the brackets', 'call(a,\n#if B\n     b)\n', SAME, ''],
  ['no width, no fix', 'x\n a\n  b\n', SAME, '3:1-', { tab_width: 'unset' }],
  ['indent_size gives the width', '  a\n', '\ta\n', '1:1', { tab_width: 'unset', indent_size: 2 }],
  ['tabs go to their stops', '\ta\tb\n  \tc\n', '    a\tb\n    c\n', '1:1 2:1', { indent_style: 'space' }],
  ['tab_width wins over indent_size', '\ta\n', '    a\n', '1:1', { indent_style: 'space', indent_size: 2 }],
  [
    'leftover spaces round up',
    '      a\n\t b\n * c\n',
    '\t\ta\n\t\tb\n * c\n',
    '1:1 2:1',
    { indent_alignment: 'tabs' },
  ],
  [
    'a directive cannot leave Python half converted',
    'if a:\n    b  # trimline-disable-line\n    c\n',
    SAME,
    '3:1!',
    {},
    { path: 'a.py' },
  ],
])('%s', (_name, input, output, positions, settings = {}, options = {}) => {
  expectRow({ indent_style: 'tab', tab_width: 4, ...settings }, input, output, positions, options);
});

const TABS = { indent_style: 'tab', indent_size: 4 };
const SPACES = { indent_style: 'space', indent_size: 2 };
const EIGHT_WIDE = 'f() {\n  if (a) {\n    if (b) {\n      if (c)\n\treturn;\n    }\n  }\n}\n';

test.each([
  [
    'a step of two gets a tab a level',
    'a.json',
    TABS,
    '{\n  "a": [\n    [\n      1\n    ]\n  ]\n}\n',
    '{\n\t"a": [\n\t\t[\n\t\t\t1\n\t\t]\n\t]\n}\n',
    '2:1 3:1 4:1 5:1 6:1',
  ],
  ['so does a single level', 'a.css', TABS, 'a {\n  b: c;\n}\n', 'a {\n\tb: c;\n}\n', '2:1'],
  [
    'and a step of four under tabs of eight',
    'a.c',
    { ...TABS, indent_size: 8 },
    '{\n    a;\n}\n',
    '{\n\ta;\n}\n',
    '2:1',
  ],
  [
    'alignment keeps its spaces',
    'a.js',
    TABS,
    'f(a,\n  b);\n{\n  call(a,\n       b);\n}\n',
    'f(a,\n  b);\n{\n\tcall(a,\n\t     b);\n}\n',
    '4:1 5:1',
  ],
  [
    'a comment follows its opener',
    'a.js',
    TABS,
    '{\n  /**\n   *   a\n   */\n}\n',
    '{\n\t/**\n\t *   a\n\t */\n}\n',
    '2:1 3:1 4:1',
  ],
  ['a string shows no step', 'a.js', TABS, 'a = `\n  b\n`;\n', SAME, ''],
  ['nor does a continued line', 'a.c', TABS, '    a\n      b;\n', '\ta\n\t  b;\n', '1:1 2:1'],
  ['prose keeps its narrow step', 'a.txt', TABS, 'a\n  b\n', SAME, ''],
  ['so does a file with tabs', 'a.js', TABS, '{\n\ta\n  b\n}\n', SAME, ''],
  [
    'and one whose level is narrower than a tab',
    'a.c',
    { ...TABS, indent_size: 2, tab_width: 8 },
    '{\n  a;\n}\n',
    SAME,
    '',
  ],
  ['tabs of eight keep the nesting', 'a.c', SPACES, EIGHT_WIDE, EIGHT_WIDE.replace('\t', '        '), '5:1'],
  [
    'unless tab_width says otherwise',
    'a.c',
    { ...SPACES, tab_width: 2 },
    EIGHT_WIDE,
    EIGHT_WIDE.replace('\t', '  '),
    '5:1',
  ],
  [
    'in Lisp they are always eight',
    'a.el',
    SPACES,
    '(let ((a 1)\n\t(b 2)))\n',
    '(let ((a 1)\n        (b 2)))\n',
    '2:1',
  ],
  ['a makefile is known by its rules', 'rules', SPACES, 'a: b\n\t$(CC) b\n', SAME, ''],
  ['a stray tab is one level', 'a.c', SPACES, '{\n  a;\n\tb;\n}\n', '{\n  a;\n  b;\n}\n', '3:1'],
  [
    'under tab style such a file is unsafe',
    'a.c',
    { ...TABS, indent_size: 2 },
    EIGHT_WIDE,
    SAME,
    '2:1! 3:1! 4:1! 6:1! 7:1!',
  ],
  [
    'a drawing in a comment',
    'a.js',
    TABS,
    '/*\n    a--b\n       |\n*/\n    c\n',
    '/*\n    a--b\n       |\n*/\n\tc\n',
    '5:1',
  ],
  [
    'one in an indented comment',
    'a.c',
    TABS,
    '{\n    /* a\n          b\n    */\n}\n',
    '{\n\t/* a\n\t      b\n\t*/\n}\n',
    '2:1 3:1 4:1',
  ],
  [
    'a glob opens no comment',
    'a.js',
    TABS,
    'f("a/*", {\n    b\n}); /* c */\n',
    'f("a/*", {\n\tb\n}); /* c */\n',
    '2:1',
  ],
])('%s', (_name, path, settings, input, output, positions) => {
  expectRow(settings, input, output, positions, { path });
});

test('an aligned line in a string is no spared place, whichever rule has scanned the file before', () => {
  const source = sourceOf(Buffer.from('call(`a\n     b\n        c`); \n'));
  const sparedWith = (trim_trailing_whitespace) => {
    const settings = { indent_style: 'tab', tab_width: 2, trim_trailing_whitespace };
    return new Linter({ settings, path: 'a.js' }).check(source).counts.spared;
  };
  expect([sparedWith(false), sparedWith(true)]).toEqual([1, 1]);
});
