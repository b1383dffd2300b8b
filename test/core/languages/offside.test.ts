import { SPACES, TABS, TRIM, table, UNSAFE } from './table.js';

const WIDE_TABS = { ...TABS, tab_width: 8 };

table('a.scala', [
  ['spaces would meet a tab inside braces', TABS, 'class A {\n  def f = {\n     a\n  }\n}\n', UNSAFE],
  ['whole tabs', TABS, 'class A {\n    f\n      .b\n}\n', 'class A {\n\tf\n\t  .b\n}\n'],
  ['a comment takes no part', TABS, 'class A {\n  // a\n    b\n}\n', 'class A {\n  // a\n\tb\n}\n'],
  ['Scala 2 that is mixed already', SPACES, 'class A {\n\ta\n  b\n}\n', 'class A {\n  a\n  b\n}\n'],
]);
table('a.hs', [
  ['a block that lines up across a comment', TABS, 'ff = do a\n-- b\n        c\n', UNSAFE],
  ['across a block comment', SPACES, 'ff = do a\n{-\nb -}\n\tc\n', UNSAFE],
  ['across a directive', SPACES, 'ff = do a\n#if B\n\tc\n#endif\n', UNSAFE],
  ['the cases of a lambda', SPACES, 'f=\\case A -> 1\n\tB -> 2\n', UNSAFE],
  ['a column that stays', WIDE_TABS, 'ff = do a\n-- b\n        c\n', 'ff = do a\n-- b\n\tc\n'],
  ['a block on its own lines', TABS, 'f = do -- a\n  -- b\n    c\n', 'f = do -- a\n  -- b\n\tc\n'],
]);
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
  ['without braces', TABS, 'class A:\n  def f =\n    b\n', UNSAFE],
  ['an interpolated string', TRIM, 's"""$${ \n""" \n', 's"""$${ \n"""\n'],
]);
