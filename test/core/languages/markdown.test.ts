import { NO_BLANKS, SPACES, SPARED, TABS, TRIM, table, UNSAFE } from './table.js';

table('a.md', [
  ['a hard break', TRIM, '> a  \nb\n', SPARED],
  ['no break at the end of a block', TRIM, '# a  \n- b  \n- c  \n\nd  \n===\n', '# a\n- b\n- c\n\nd\n===\n'],
  ['no break in a table', TRIM, 'a|b  \n-|-  \nc|d  \ne|f\n', 'a|b\n-|-\nc|d\ne|f\n'],
  ['a backslash would become a break', TRIM, 'a\\ \nb\n', UNSAFE],
  ['fenced code', TRIM, '```` \n``` \n```` \n', '````\n``` \n````\n'],
  ['fenced code in a quote', TRIM, '> ```\n> \n> a \nb \n', '> ```\n>\n> a \nb\n'],
  ['indented code in a list', TRIM, '- a\n\n    b \n\n      c \n', '- a\n\n    b\n\n      c \n'],
  ['the indentation of code', SPACES, '\ta\n', SPARED],
  ['a list right after a link definition', TRIM, '[a]: b\n2)     c \n', UNSAFE],
  ['a lazy line that may be code', SPACES, '   - a\n\t> b\n', SPARED],
  ['a code span', TRIM, '`a \nb`\n', UNSAFE],
  ['a link title', TRIM, '[a](b "c \nd")\n', UNSAFE],
  ['a title inside another', TRIM, '](u "[a](u "b \nc")\n', UNSAFE],
  ['a bracket in a description', TRIM, '![a [b] \nc](u)\n', UNSAFE],
  ['a value that holds the end of a tag', TRIM, 'a <b c="> \nd">\n', UNSAFE],
  ['a lone bar heads no table', TRIM, '|\n-\na  \nb\n', SPARED],
  ['blank lines after an empty item', NO_BLANKS, '-\n\n\n- a\n', UNSAFE],
  ['code after a title that looks like a heading', SPACES, '[a]: u "\n=\n"\n\tb\n', SPARED],
  ['a definition has no underline', TRIM, '[a]: u\n=  \nb\n', SPARED],
  ['a line that would head a table', SPACES, 'a\n\tb|\n--\n', UNSAFE],
  ['raw HTML', SPACES, '<pre>\n\n\ta\n</pre>\n', SPARED],
  ['spaces under tab style', TABS, '- a\n    - b\n', SPARED],
  ['a list that nests the same', SPACES, '- a\n\t- b\n', '- a\n  - b\n'],
  ['a list that would not', SPACES, '1. a\n\t- b\n', UNSAFE],
  ['blank lines', NO_BLANKS, '\na\n\n\n    b\n\n\n    c\n\n', 'a\n\n    b\n\n\n    c\n'],
  ['front matter', TRIM, '---\na: b  \nc: |\n  d \n---\n', '---\na: b\nc: |\n  d \n---\n'],
  ['text that would become front matter', NO_BLANKS, '\n---\na: b\n---\n', UNSAFE],
]);
table('a.mdx', [['a template literal', TRIM, 'export const a = `\n\nb \n\n`\n', UNSAFE]]);
table('a.rst', [
  ['columns would move', SPACES, 'a\n\tb\n', UNSAFE],
  ['the output of a doctest', TRIM, 'a \n\n>>> f() \nb \n\nc \n', 'a\n\n>>> f()\nb \n\nc\n'],
  ['a string in a doctest', TRIM, '::\n\n  >>> f("""a \n  ... b \n  ... """)\n', UNSAFE],
  ['a separator', NO_BLANKS, 'a\n\n\nb\n', 'a\n\nb\n'],
]);
