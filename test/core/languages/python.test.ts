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
table('a.hs', [
  ['an exact conversion', SPACES, 'main = do\n\ta\n\tb\n', 'main = do\n  a\n  b\n'],
  ['a block that lines up with a column', SPACES, 'f = do  a\n\tb\n', UNSAFE],
  ['a quasi-quote', TRIM, "x' = [r|a \nb|] \n", "x' = [r|a \nb|]\n"],
]);
table('a.nim', [['tabs are forbidden', TABS, 'if a:\n    b\n', UNSAFE]]);
table('a.fs', [['a string', TRIM, 'let (*) = "a \n" \n', 'let (*) = "a \n"\n']]);
table('a.sass', [['half a tab', TABS, 'a\n  b\n    c: d\n', UNSAFE]]);
table('a.coffee', [['a block string', SPACES, 'if a\n\tb = """\n\tc\n\t"""\n', 'if a\n  b = """\n\tc\n\t"""\n']]);
table('a.pug', [
  ['text', TRIM, 'p \n  | a \n', 'p\n  | a \n'],
  ['an exact conversion', SPACES, 'ul\n\tli a\n', 'ul\n  li a\n'],
  ['a text block with indentation of its own', SPACES, 'pre.\n\ta\n\t\tb\n', UNSAFE],
]);
table('a.scala', [
  ['with braces', TABS, 'class A {\n  def f {\n    b\n  }\n}\n', 'class A {\n  def f {\n\tb\n  }\n}\n'],
  ['without braces', TABS, 'class A:\n  def f =\n    b\n', UNSAFE],
  ['an interpolated string', TRIM, 's"""$${ \n""" \n', 's"""$${ \n"""\n'],
]);
