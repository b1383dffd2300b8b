import { test } from 'vitest';
import { expectRow, SAME, utf8, utf16 } from '../../support/core.js';

const BOM = '\xef\xbb\xbf';
const wide = (text) => `\xff\xfe${utf16(text)}`;

test.each([
  ['a.txt', 'utf-8-bom', 'a\n', `${BOM}a\n`, '1:1'],
  ['a.cs', 'utf-16le', 'a\n', wide('a\n'), '1:1'],
  ['a.c', 'utf-8-bom', 'a\n', `${BOM}a\n`, '1:1'],
  ['a.c', 'utf-16le', 'a\n', SAME, '1:1!'],
  ['a.toml', 'utf-8-bom', 'a\n', SAME, '1:1!'],
  ['a.cs.j2', 'utf-8-bom', 'a\n', SAME, '1:1!'],
  ['a.qqq', 'utf-8-bom', 'a\n', SAME, '1:1!'],
  ['a.qqq', 'utf-8', wide('a\n'), SAME, '1:1!'],
  ['a.qqq', 'utf-8', `${BOM}a\n`, 'a\n', '1:1'],
  ['a.csv', 'utf-8', `${BOM}a\n`, 'a\n', '1:1'],
  ...['a.csv', 'a.cpp', 'a.nsi', 'a.iss', 'a.ps1'].map((path) => [path, 'utf-8', BOM + utf8('é\n'), SAME, '1:1!']),
  ['a.json', 'utf-8', BOM + utf8('é\n'), utf8('é\n'), '1:1'],
  ['a.reg', 'utf-8', wide('a\n'), SAME, '1:1!'],
  ['a.reg', 'utf-8-bom', 'a\n', SAME, '1:1!'],
  ...['.gitignore', '.gitattributes', '.gitmodules', '.mailmap', '.editorconfig'].flatMap((path) => [
    [path, 'utf-8-bom', 'a\n', SAME, ''],
    [path, 'utf-16le', 'a\n', SAME, ''],
  ]),
  ['.gitignore', 'utf-8-bom', `${BOM}a\n`, SAME, ''],
  ['.gitignore', 'utf-8-bom', wide('a\n'), 'a\n', '1:1'],
])('%s under %s, from %j', (path, charset, input, output, positions) => {
  expectRow({ charset }, input, output, positions, { path });
});

test.each([
  ['doubled in code', 'a.java', 'f("\x95\\\\n");\n', SAME, '1:4!'],
  ['doubled in prose', 'a.txt', '\x95\\\\\n', utf8('表\\\n'), '1:1'],
  ['not doubled', 'a.java', 'f("\x95\\");\n', utf8('f("表");\n'), '1:4'],
  ['an escaped backslash after a whole character', 'a.java', 'f("\x82\xe0\\\\");\n', utf8('f("も\\\\");\n'), '1:4'],
])('a backslash as the second byte of Shift-JIS: %s', (_name, path, input, output, positions) => {
  expectRow({ charset: 'utf-8', source_charset: 'shift_jis' }, input, output, positions, { path });
});

test.each([
  ['a.py', '#!/bin/python\n# coding: latin-1\n'],
  ['a.rst', '.. -*- coding: latin-1 -*-\n'],
  ['a.xml', '<?xml version="1.0" encoding="latin1"?>\n'],
  ['a.html', '<meta charset="latin1">\n'],
  ['a.css', '/* a */\n@charset "latin1";\n'],
  ['a.po', '"Content-Type: text/plain; charset=latin1"\n'],
  ['a.c', '// vim: set fenc=latin1:\n'],
])('%s names its encoding, so converting it is unsafe', (path, opening) => {
  const position = `${opening.split('\n').length}:1!`;
  expectRow({ charset: 'utf-8', source_charset: 'latin1' }, `${opening}\xe9\n`, SAME, position, { path });
});
