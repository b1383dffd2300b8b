import { utf8 } from '../../../support/core.js';
import { finds, isSilentAbout } from './table.js';

const inUtf8 = (rows) => rows.map(([path, text, ...rest]) => [path, utf8(text), ...rest]);

finds('stray_characters', [
  ...inUtf8([
    ['a.py', 'a\u00a0=\u00a01\nb\u200b = 2\n', '1:2! 2:2!', 'a = 1\nb = 2\n'],
    ['a.js', 'a(\u201cb\u201d);\n', '1:3!', 'a("b");\n'],
    ['a.sh', 'ls \u2013l\n', '1:4!', 'ls -l\n'],
    ['a.sh', 'ls |\u00a0wc\n', '1:5!', 'ls | wc\n'],
    ['a.c', 'int a;\x1b\n', '1:7!', 'int a;\n'],
    ['a.yml', 'a:\n\u00a0\u00a0b: 1\n', '2:1!', 'a:\n  b: 1\n'],
    ['a.yml', 'a:\u00a01\n', '1:3!', 'a: 1\n'],
    ['a.json', '{"a":\u00a01}\n', '1:6!', '{"a": 1}\n'],
    ['a.json', '["a\tb"]\n', '1:4!', '["a\\tb"]\n'],
    ['a.json', '["a\x01"]\n', '1:4!', '["a"]\n'],
    ['a.json', '["\x1b[0m"]\n', '1:3-'],
    ['a.py', 'a = 1 \u2212 2\n', '1:7!', 'a = 1 - 2\n'],
    ['a.xml', '<a>\x08</a>\n', '1:4!', '<a></a>\n'],
    ['a.html', '<a href=\u201cb\u201d>c</a>\n', '1:9!', '<a href="b">c</a>\n'],
    ['a.js', 'const separator = "\0";\n', '1:20-'],
  ]),
  ['a.sh', 'ls\xa0-l\n', '1:3!', 'ls -l\n'],
]);

isSilentAbout(
  inUtf8([
    ['a.py', 'a = "\u00a0\u201c"  # \u200b\u2019\n'],
    ['a.js', 'a(/\u201c/, `\u200b`,\u00a0<b>it\u2019s</b>);\n'],
    ['a.sh', 'echo "\x1b[1m\u00a0"\ncat <<A\n\u201ca\u201d\nA\n'],
    ['a.c', '#if 0\nit\u2019s\n#endif\n\f\n'],
    ['a.yml', 'a: it\u2019s 1\u00a0km, \u201cnear\u201d\n'],
    ['a.json', '{\n\t"a":\t"\u00a0"\n}\n'],
    ['a.yml', '- Prix\u00a0: 5\n'],
    ['a.html', '<p>\u201ca\u201d\u00a0b</p>\n'],
    ['a.md', '\u201ca\u201d\u00a0\u2014 b\n'],
    ['a.ps1', '\ufeffdir \u2013Force \u201ca\u201d\n'],
    ['a.unheard-of', 'a\u00a0= \u201cb\u201d\n'],
    ['a.unheard-of', 'some text\0and more\n'],
    ['a.js', `a();\n${'b\0\0\0\x01'.repeat(9)}\n`],
  ]),
);
