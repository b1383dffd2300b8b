import { test } from 'vitest';
import { expectRow, SAME, utf8, utf16 } from '../../support/core.js';

test.each([
  ['a BOM is removed', '\xef\xbb\xbfa\n', 'a\n', '1:1'],
  ['a BOM is added', 'a\n', '\xef\xbb\xbfa\n', '1:1', { charset: 'utf-8-bom' }],
  ['but not before #!', '#!/bin/sh\n', SAME, '1:1!', { charset: 'utf-8-bom' }],
  ['nor to an empty file', '', SAME, '', { charset: 'utf-8-bom' }],
  ['PowerShell keeps its BOM', utf8('\ufeff"å"\n'), SAME, '1:1!', {}, { path: 'a.ps1' }],
  ['unless it is ASCII', utf8('\ufeff"a"\n'), '"a"\n', '1:1', {}, { path: 'a.ps1' }],
  ['UTF-16 converts', utf16('\ufeffé🌲\n'), utf8('é🌲\n'), '1:1'],
  ['UTF-32 converts', '\0\0\xfe\xff\0\0\0\xe9', utf8('é'), '1:1'],
  ['to UTF-16', utf8('é\n'), '\xfe\xff\0\xe9\0\n', '1:1', { charset: 'utf-16be' }],
  ['UTF-16 needs no BOM', utf16('abc\n'), SAME, '', { charset: 'utf-16le' }],
  ['UTF-16 without a BOM is a guess', utf16('abc\n'), SAME, '1:1!'],
  ['unless it is declared', utf16('abc\n'), 'abc\n', '1:1', { source_charset: 'utf-16le' }],
  ['a lone surrogate does not convert', utf16('\ufeffa\ud800'), SAME, '1:2-', {}, { unsafe: true }],
  ['the first bad byte', 'ok\nM\xfcnchen\n', SAME, '2:2-'],
  ['windows-1252', '\x80 caf\xe9\n', utf8('€ café\n'), '1:1', { source_charset: 'windows-1252' }],
  ['Shift_JIS', '\x95\x5c\x8e\xa6\n', utf8('表示\n'), '1:1', { source_charset: 'shift_jis' }],
  ['a byte that the source lacks', 'a\x81\n', SAME, '1:2-', { source_charset: 'windows-1252' }],
  ['a pair that does not round-trip', '\x87\x90\n', SAME, '1:1-', { source_charset: 'shift_jis' }],
  ['valid UTF-8 is not converted twice', utf8('é\n'), SAME, '', { source_charset: 'windows-1252' }],
  ['a mixed file', `${utf8('café')} na\xefve\n`, SAME, '1:8-', { source_charset: 'windows-1252' }, { unsafe: true }],
  ['a coding comment', '# coding: latin-1\n# \xe9\n', SAME, '2:3!', { source_charset: 'latin1' }],
  ['a meta charset', '<meta charset="latin1">\xe9\n', SAME, '1:24!', { source_charset: 'latin1' }],
  ['latin1 passes', 'caf\xe9\n', SAME, '', { charset: 'latin1' }],
  ['UTF-8 to latin1 is unsafe', utf8('café\n'), SAME, '1:4!', { charset: 'latin1' }],
  ['and made when asked', utf8('café\n'), 'caf\xe9\n', '1:4!', { charset: 'latin1' }, { unsafe: true }],
  ['but never with a question mark', utf8('€\n'), SAME, '1:1-', { charset: 'latin1' }, { unsafe: true }],
  [
    'an argument is no declaration',
    'f(encoding=e) # \xe9\n',
    utf8('f(encoding=e) # é\n'),
    '1:17',
    { source_charset: 'latin1' },
  ],
  ['javac trips on a BOM', 'a\n', SAME, '1:1!', { charset: 'utf-8-bom' }, { path: 'A.java' }],
  ['Python cannot read UTF-16', 'a\n', SAME, '1:1!', { charset: 'utf-16le' }, { path: 'a.py' }],
])('%s', (_name, input, output, positions, settings = {}, options = {}) => {
  expectRow({ charset: 'utf-8', ...settings }, input, output, positions, options);
});
