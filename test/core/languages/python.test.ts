import { LF, NO_BLANKS, SPACES, SPARED, TABS, TRIM, table, UNSAFE } from './table.js';

table('a.py', [
  ['a docstring is a string', TRIM, '"""a \nb""" \n', '"""a \nb"""\n'],
  ['indentation in a string', TABS, 'x = """\n    a\n    """\n', SPARED],
  ['blank lines in a string', NO_BLANKS, 'x = """\n\n"""\n\ny\n', 'x = """\n\n"""\ny\n'],
  ['quotes in a comment', TRIM, '# """ \\ \nx \n', '# """ \\\nx\n'],
  ['an escaped quote in a raw string', TRIM, 'r"\\"" \n', 'r"\\""\n'],
  ['a continued string', SPACES, 'x = "a\\\n\tb"\n', SPARED],
  ['a string nested in an f-string', TRIM, 'f"{x["#"]:\'^9}" \nf"""{y} \n"""\n', 'f"{x["#"]:\'^9}"\nf"""{y} \n"""\n'],
  ['after a backslash', TRIM, 'x = 1 + \\ \n2\n', UNSAFE],
  ['after an unterminated string', TRIM, 'a \nb = "c\nd \n', 'a\nb = "c\nd \n'],
  ['an exact conversion', TABS, 'if a:\n    if b:\n        c\n', 'if a:\n\tif b:\n\t\tc\n'],
  ['half a tab', TABS, 'if a:\n  if b:\n    c\n', UNSAFE],
  ['a continuation need not be exact', TABS, 'if a:\n    b = [\n      1]\n', 'if a:\n\tb = [\n\t  1]\n'],
  ['a tab that stood for eight spaces', SPACES, 'if a:\n    if b:\n\tc\n', UNSAFE],
  [
    'the same, with tabs of eight',
    { ...SPACES, tab_width: 8 },
    'if a:\n    if b:\n\tc\n',
    'if a:\n    if b:\n        c\n',
  ],
  ['half of a block', TABS, 'if a:\n    b  # trimline-disable-line\n    c\n', UNSAFE],
  ['endings in a string', LF, '"""a\r\nb"""\r\n', '"""a\nb"""\n'],
  ['a coding comment on line 3', NO_BLANKS, '\n\n# coding: latin-1\n', UNSAFE],
]);
table('BUILD', [['Starlark forbids tabs', TABS, 'def f():\n    pass\n', UNSAFE]]);
