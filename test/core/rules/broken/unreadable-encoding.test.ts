import { utf8, utf16 } from '../../../support/core.js';
import { finds, isSilentAbout } from './table.js';

const DASHED = utf8('Write-Host "a \u2014 b"\n');

finds('unreadable_encoding', [
  ['.gitignore', utf16('\ufeffbin\r\n'), '1:1', 'bin\r\n'],
  ['.gitignore', `${utf16('\ufeffbin\r\n')}dist/\n.env1\n`, '1:1-'],
  ['.gitignore', `${utf16('\ufeffbin\r\n')}dist/\n${utf16('obj\r\n')}`, '1:1-'],
  ['.gitignore', utf16('\ufeffa\n本本上本\n'), '1:1', utf8('a\n本本上本\n')],
  ['.gitattributes', utf16('\ufeff* text\n'), '1:1', '* text\n'],
  ['a.json', utf16('\ufeff{}\n'), '1:1!', '{}\n'],
  ['.env', utf16('\ufeffA=1\n'), '1:1!', 'A=1\n'],
  ['.gitignore', `dist\n${utf16('bin\r\n')}`, '2:1!', 'dist\nbin\n'],
  ['README.md', `# A\r\n${utf16('more\r\n')}`, '2:1!', '# A\r\nmore\r\n'],
  ['a.json', '["caf\xe9"]\n', '1:6-'],
  ['a.yml', 'a: caf\xe9\n', '1:7!', utf8('a: café\n'), { source_charset: 'windows-1252' }],
  ['a.py', '# caf\xe9\n', '1:6-'],
  ['a.rs', '// caf\xe9\n', '1:7-'],
  ['a.rb', 'a = "caf\xe9"\n', '1:9-'],
  ['a.ps1', DASHED, '1:15!', `\xef\xbb\xbf${DASHED}`],
]);

isSilentAbout([
  ['a.cs', utf16('\ufeffclass A {}\r\n')],
  ['a.ps1', utf16('\ufeffdir\r\n')],
  ['a.txt', utf16('\ufefftext\r\n')],
  ['resource.h', utf16('\ufeff#define A 1\r\n')],
  ['a.py', '# coding: latin-1\na = "caf\xe9"\n'],
  ['a.xml', '<?xml version="1.0" encoding="ISO-8859-1"?>\n<a>caf\xe9</a>\n'],
  ['a.rb', '# caf\xe9\n'],
  ['a.c', 'char *a = "caf\xe9"; /* caf\xe9 */\n'],
  ['a.ps1', `\xef\xbb\xbf${DASHED}`],
  ['a.ps1', `#Requires -Version 7\n${DASHED}`],
  ['a.ps1', utf8('# a \u2014 b\nWrite-Host \'a \u2014 b\' "café"\n')],
]);
