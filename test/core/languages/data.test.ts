import { ADD_NEWLINE, CRLF, LF, NO_BLANKS, NO_NEWLINE, SPACES, SPARED, TABS, TRIM, table, UNSAFE } from './table.js';

table('a.yml', [
  ['a block scalar ends with its indentation', TRIM, '- a: | \n    b \n  c: d \n', '- a: |\n    b \n  c: d\n'],
  ['an indentation indicator', TRIM, 'a: >2\n    b\n  c \n', UNSAFE],
  ['spaces that are not yet content', TRIM, 'a: |\n  b\n  \n   \n', 'a: |\n  b\n\n   \n'],
  ['a header on its own line', TRIM, 'a:\n  !t |\n b \n', UNSAFE],
  ['a bar that is no header', TRIM, 'a: b |\n  c \nd: "|" \n', 'a: b |\n  c\nd: "|"\n'],
  ['a quote that continues a plain scalar', TRIM, "a: b\n  'c \nd: e \n", "a: b\n  'c\nd: e\n"],
  ['an escaped space', TRIM, 'a: ["b\\ \n  c"]\n', UNSAFE],
  ['tabs in a block scalar', SPACES, 'a: |\n  \tb\n', SPARED],
  ['indentation outlasts replace_spaces', { replace_spaces: 2 }, 'a:\n  -   b:  c\n', 'a:\n  -   b:\tc\n'],
  ['replace_tabs mends indentation', { replace_tabs: 2 }, 'a:\n\tb:\n  \tc: d\n', 'a:\n  b:\n    c: d\n'],
  ['tab style', TABS, 'a:\n    b: c\n', SPARED],
  ['blank lines', NO_BLANKS, 'a: b\n\n  c\n\nd: |\n  e\n\nf: |+\n  g\n\n', 'a: b\n\n  c\nd: |\n  e\nf: |+\n  g\n\n'],
  ['a final newline would join the value', ADD_NEWLINE, 'a: |\n  b', UNSAFE],
  ['a last line of spaces that is kept', TRIM, 'a: |+\n ', UNSAFE],
  ['unless it is stripped', ADD_NEWLINE, 'a: |-\n  b', 'a: |-\n  b\n'],
  ['the final newline is in the value', NO_NEWLINE, 'a: |\n  b\n', UNSAFE],
]);
table('a.csv', [
  ['a field', TRIM, 'a,b \n', UNSAFE],
  ['an ending in a quoted field', CRLF, 'a,"b""\nc"\n', 'a,"b""\nc"\r\n'],
  ['a quote inside a field', CRLF, 'a,5"\nb,6"\n', 'a,5"\r\nb,6"\r\n'],
]);
table('a.tsv', [
  ['empty fields', { ...TRIM, ...SPACES }, '\ta \t \n', SPARED],
  ['a space', TRIM, 'a\tb \n', UNSAFE],
]);
table('a.properties', [
  ['a value', TRIM, 'a = b\\\n  c \n', UNSAFE],
  ['a lone CR ends a comment', TRIM, 'a=b\n# c\rc=d \n', UNSAFE],
  ['a lone CR in the first line', TRIM, '# c\rc=d \n', UNSAFE],
  ['no value', TRIM, '# a \\ \nb = \n', '# a \\\nb =\n'],
]);
table('.gitignore', [
  ['an escaped space', TRIM, 'a\\ \nb \n', 'a\\ \nb\n'],
  ['the icon of a macOS folder', LF, 'Icon\r\r\na\r\n', 'Icon\r\r\na\n'],
]);
table('a.f', [['columns', TABS, '      END\n', SPARED]]);
