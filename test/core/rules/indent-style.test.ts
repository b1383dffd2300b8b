import { test } from 'vitest';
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
