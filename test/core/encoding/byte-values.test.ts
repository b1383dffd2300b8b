import { expect, test } from 'vitest';
import { normalize } from '../../../src/core/index.js';
import { Linter } from '../../../src/core/linter/linter.js';
import { StreamFixer } from '../../../src/core/linter/stream-fixer.js';
import { bytes, expectRow, SAME, shown, utf8, utf16 } from '../../support/core.js';

const LEGACY = { charset: 'utf-8', source_charset: 'latin1' };
const SHIFT_JIS = { charset: 'utf-8', source_charset: 'shift_jis' };

function reasonFor(path, input, settings = LEGACY) {
  const { changed, findings } = normalize(bytes(input), settings, { path });
  expect([changed, findings.map(({ fix }) => fix)]).toEqual([false, ['unsafe']]);
  return findings[0].reason;
}

test.each([
  ['a.php', '<?php // \xe9\necho strlen("\xe9");\n', 'a string on line 2, and so its value in PHP'],
  ['a.php', '<?php // a ?>\xe9\n', 'a string on line 1'],
  ['a.php', '<?php\necho <<<E\n# \xe9\nE;\n', 'a string on line 3'],
  ['a.php', '<?php $\xe9 = 1;\n', 'a name or word on line 1'],
  ['a.c', "/* \xe9 */\r\nchar c = '\xe9';\r\n", 'a string on line 2'],
  ['a.c', '/* \xe9 */\rchar *c = "// \xe9";\r', 'a string on line 2'],
  ['a.cpp', 'auto s = R"(\n// \xe9\n)";\n', 'a string on line 2'],
  ['a.pl', 's/\xe9/e/;\n', 'a regex on line 1'],
  ['a.pl', '1;\n__DATA__\n# \xe9\n', 'a string on line 3'],
  ['a.rb', "puts '\xe9'\n", 'a string on line 1'],
  ['a.lua', 's = [[\n-- \xe9\n]]\n', 'a string on line 2'],
  ['a.sh', 'rm caf\xe9\n', 'a name or word on line 1'],
  ['a.sh', 'echo a#\xe9\n', 'a name or word on line 1'],
  ['a.sh', '#!/home/ren\xe9/sh\n', 'the #! line on line 1'],
  ['a.sh', 'echo "\n# \xe9\n', 'what may be a string on line 2'],
  ['a.adb', 'S : String := "\xe9";\n', 'what may be a string on line 1'],
  ['a.sql', "select '\xe9';\n", 'a string on line 1'],
  ['a.properties', 'a = \xe9\n', 'on line 1'],
  ['.env', 'PASSWORD=\xe9\n', 'on line 1'],
  ['.gitignore', 'caf\xe9\n', 'on line 1'],
  ['a.html', '<p><?php echo strlen("\xe9") ?>\n', 'it holds PHP'],
  ['a.js', 'f(<?= strlen("\xe9") ?>);\n', 'it holds PHP'],
  ['a.html.erb', '<%= "\xe9".bytesize %>\n', 'on line 1'],
  ['functions', '# a\n\nclean() {\n  rm caf\xe9\n}\n', 'a name or word on line 4'],
  ['a.qqq', '\xe9\n', 'unknown type'],
])('converting %s, %j, would change a value', (path, input, reason) => {
  expect(reasonFor(path, input)).toContain(reason);
  expect(shown(normalize(bytes(input), LEGACY, { path, unsafe: true }).output)).toBe(utf8(input));
});

test.each([
  ['a.php', '<?php /* \xe9 */ echo "a"; # \xe9\n'],
  ['a.c', '/* \xe9\n \xe9 */ char *s = "a"; // \xe9'],
  ['a.pl', 'print "a"; # \xe9\n\n=pod\n\n\xe9\n\n=cut\n'],
  ['a.pm', '1;\n__END__\n\n=head1 AUTHOR\n\nRen\xe9\n\n=cut\n'],
  ['a.rb', "=begin\n\xe9\n=end\nputs 'a' # \xe9\n"],
  ['a.lua', '--[[ \xe9\n]] print("a") -- \xe9\n'],
  ['a.sh', '#!/bin/sh\n# \xe9\necho a # \xe9\n'],
  ['Makefile', '# \xe9\na:\n\tb\n'],
  ['a.md', 'Type `<?php` at the caf\xe9.\n'],
  ['AUTHORS', 'Ren\xe9\n'],
  ['a.bat', 'REM \xe9\r\n'],
  ['a.properties', '# \xe9\na = b\n'],
  ...['a.java', 'a.cs', 'a.js', 'a.py', 'a.go', 'a.json', 'a.yml', 'a.csv', 'a.html', 'a.md', 'a.txt'].map((path) => [
    path,
    '"\xe9"\n',
  ]),
])('converting %s, %j, changes none', (path, input) => {
  expect(shown(normalize(bytes(input), LEGACY, { path }).output)).toBe(utf8(input));
});

test.each([
  ['continues a comment', 'a.c', '// \x95\\\nf();\n'],
  ['ends a comment', 'a.pas', '{ \x94} a }\n'],
])('a second byte of Shift-JIS that %s', (_name, path, input) => {
  expect(reasonFor(path, input, SHIFT_JIS)).toContain('the end of a comment near line');
});

test.each([
  ['a.c', '/* \x95\\ */\n// \x95\\ a\nf();\n', '/* 表 */\n// 表 a\nf();\n', '1:4'],
  ['a.sh', '# \x95\\\nf\n', '# 表\nf\n', '1:3'],
])('a second byte that does neither, in %s', (path, input, output, position) => {
  expectRow(SHIFT_JIS, input, utf8(output), position, { path });
});

test('a guessed encoding and a BOM make no difference', () => {
  const input = 'puts("Le caf\xe9 est tr\xe8s bon, et la cr\xe8me aussi.");\n';
  expect(reasonFor('a.c', input, { charset: 'utf-8-bom', source_charset: 'auto' })).toContain('a string on line 1');
});

test('going to latin1', () => {
  const settings = { charset: 'latin1' };
  const wide = (text) => `\xff\xfe${utf16(text)}`;
  expect(reasonFor('a.lua', utf8('-- é\nprint(#"é")\n'), settings)).toContain('a string on line 2');
  expect(reasonFor('a.cs', wide('f("é");\n'), settings)).toBe('C# tools may not read latin1');
  expectRow(settings, wide('f("e");\n'), 'f("e");\n', '1:1', { path: 'a.cs' });
  expectRow(settings, wide('é\n'), '\xe9\n', '1:1', { path: 'a.txt' });
});

test('a file that is too large to scan may hold a string', () => {
  const input = `// \xe9\n${`${'a'.repeat(1023)}\n`.repeat(16 * 1024)}`;
  expect(reasonFor('a.c', input)).toContain('scanned only up to 16 MiB');
});

test('a string is found past the first window', () => {
  expectRow(LEGACY, '/*\n\xe9\n*/\nf("\xe9");\n', SAME, '2:1!', { path: 'a.c', windowSize: 4 });
});

test.each([
  [false, 'f("\xe9");\n'],
  [true, utf8('f("é");\n')],
])('a stream whose first legacy byte comes late, with unsafe %s', (unsafe, end) => {
  const parts = [];
  const linter = new Linter({ path: 'a.c', settings: LEGACY, unsafe });
  const fixer = new StreamFixer(linter, (part) => parts.push(Buffer.from(part)));
  fixer.write(bytes(`${`${'a'.repeat(1023)}\n`.repeat(17 * 1024)}f("\xe9");\n`));
  fixer.end();
  expect(shown(Buffer.concat(parts).subarray(-end.length))).toBe(end);
});
