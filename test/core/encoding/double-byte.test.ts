import { test } from 'vitest';
import { expectRow, SAME } from '../../support/core.js';

/** Two strings end in `character`. Read bytewise, the one between them is code. */
const python = (character) => `a = """${character}"""\nb = """keep \nthis"""\nc = """${character}"""\n`;
/** Read bytewise, line 2 lies in a string. */
const CODE_BETWEEN = 'a = """\x95\\"""\nb = 1 \nc = """\x94\\"""\n';
const trimmed = (text) => text.replace('1 \n', '1\n');
const SJIS = { source_charset: 'shift_jis' };

test.each([
  ['Shift-JIS by a coding comment', 'a.py', `# coding: shift_jis\n${python('\x95\\')}`, SAME, '3:12!'],
  ['GBK', 'a.py', `# -*- coding: gbk -*-\n${python('\xd5\\')}`, SAME, '3:12!'],
  ['Big5', 'a.py', `#!/bin/python\n# coding=cp950\n${python('\xb3\\')}`, SAME, '4:12!'],
  ['GB18030', 'a.py', `# coding: gb18030\n${python('\x810\x810\xd5\\')}`, SAME, '3:12!'],
  ['no declaration', 'a.py', python('\x95\\'), SAME, '2:12!'],
  ['a setting that the bytes do not fit', 'a.py', python('\xa4\x95\x81\\\x810\x810'), SAME, '2:12!', SJIS],
  ['a backtick', 'a.js', '// x\nf(`\x83`keep \n\x83``);\n', SAME, '2:10!', SJIS],
  ['a brace', 'a.rb', '# coding: sjis\na = %q{\x83}keep \n}\n', SAME, '2:14!'],
  ['a one-byte katakana before a real backslash', 'a.py', 'a = """\xb1\\"""keep \n"""\n', SAME, '1:17!', SJIS],
  [
    'a backslash doubled for a compiler that reads bytes',
    'a.php',
    '<?php\n$a = "\x95\\\\";\n$b = "keep \n\x95\\\\";\n',
    SAME,
    '3:11!',
    SJIS,
  ],
  ['code is fixed where the file declares', 'a.py', `# coding: cp932\n${CODE_BETWEEN}`, trimmed, '3:6'],
  ['or the setting does', 'a.py', CODE_BETWEEN, trimmed, '2:6', SJIS],
  ['but not where readings differ', 'a.py', CODE_BETWEEN, SAME, '2:6!'],
  ['unless they agree on the line', 'a.py', `x = 1 \n${python('\x95\\')}`, trimmed, '1:6 3:12!'],
  ['declared latin1', 'a.py', '# coding: latin-1\na = "\xe9\\""\nb = """\xe9\\""""\nc = 1 \n', trimmed, '4:6'],
  ['bytes that fit no double-byte encoding', 'a.js', '// \xe9 \xe0.\nf(`caf\xe9`);\nx = 1 \n', trimmed, '3:6'],
  ['in C, such a byte continues no line', 'a.c', 'int a; // \x95\\ \n', 'int a; // \x95\\\n', '1:13', SJIS],
  ['unless the compiler may think so', 'a.c', 'int a; // \x95\\ \n', SAME, '1:13!'],
])('%s', (_name, path, input, output, positions, settings = {}) => {
  const expected = typeof output === 'function' ? output(input) : output;
  expectRow({ trim_trailing_whitespace: true, ...settings }, input, expected, positions, { path });
});
