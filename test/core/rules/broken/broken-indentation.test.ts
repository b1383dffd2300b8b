import { finds, isSilentAbout } from './table.js';

finds('broken_indentation', [
  ['Makefile', 'all:\n    cc a.c\n', '2:1!', 'all:\n\tcc a.c\n'],
  ['a.mk', 'all:\n\tcc a.c\n  cc b.c\n', '3:1!', 'all:\n\tcc a.c\n\tcc b.c\n'],
  ['rules', 'all:\n  cc a.c\n', '2:1!', 'all:\n\tcc a.c\n', { language: 'makefile' }],
  ['a.yml', 'a:\n\tb: 1\n', '2:1-'],
  ['a.yml', 'a:\n\tb: 1\n', '2:1!', 'a:\n  b: 1\n', { indent_size: 2 }],
  ['a.py', 'if a:\n        b\n\tc\n', '3:1-'],
  ['a.py', 'if a:\n    b\n\tc\n', '3:1-'],
]);

isSilentAbout([
  ['Makefile', 'ifdef A\n  B = 1\n  include b.mk\nendif\n'],
  ['Makefile', 'all: a \\\n    b\n\tcc a \\\n      b\n'],
  ['Makefile', 'define A\nall:\n    text\nendef\n'],
  ['Makefile', '.RECIPEPREFIX = >\nall:\n> cc a.c\n'],
  ['Makefile', '!IF 1\nall:\n    cl a.c\n!ENDIF\n'],
  ['Makefile.msc', 'all:\n    cl a.c\n'],
  ['a.yml', 'a: |\n  all:\n  \tcc a.c\n'],
  ['a.yml', 'a: [\n \t1]\n'],
  ['a.py', 'if a:\n\tb\nif c:\n    d\n'],
  ['a.py', 'if a:\n    b(1,\n\t2)\n    """\n\tc"""\n'],
  ['a.py', 'if a:\n        print "b"\n\tc\n'],
  ['a.c', 'int a() {\n    b();\n\tc();\n}\n'],
]);
