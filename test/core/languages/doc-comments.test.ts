import { SPACES, SPARED, TRIM, table, UNSAFE } from './table.js';

for (const extension of ['js', 'ts', 'kt', 'scala', 'swift', 'dart', 'rs']) {
  table(`a.${extension}`, [
    ['a hard break in a block', TRIM, '/**\n * a  \n * b  \n */\n', '/**\n * a  \n * b\n */\n'],
  ]);
}
for (const extension of ['rs', 'swift', 'dart', 'java', 'zig']) {
  table(`a.${extension}`, [
    ['a hard break in lines', TRIM, '/// a  \n  /// b  \n///  \n/// c  \nd\n', '/// a  \n  /// b\n///\n/// c\nd\n'],
  ]);
}
table('a.php', [['a hard break', TRIM, '<?php\n/**\n * a  \n * b\n */\n', SPARED]]);
table('a.java', [['classic Javadoc is HTML', TRIM, '/**\n * a  \n * b\n */\n', '/**\n * a\n * b\n */\n']]);
table('a.js', [
  ['on the first line', TRIM, '    /** a  \n     * b */\n', SPARED],
  ['without stars', TRIM, '/**\n      a  \n      b\n*/\n', SPARED],
  ['before a tag', TRIM, '/**\n * a  \n * @param b\n */\n', '/**\n * a\n * @param b\n */\n'],
  [
    'in a list or in code',
    TRIM,
    '/**\n * - a  \n * ```\n * b  \n * c\n */\n',
    '/**\n * - a\n * ```\n * b\n * c\n */\n',
  ],
  ['in a plain comment', TRIM, '/*\n * a  \n * b\n */\n', '/*\n * a\n * b\n */\n'],
  ['a backslash would become a break', TRIM, '/**\n * a\\ \n * b\n */\n', UNSAFE],
]);
table('a.rs', [
  [
    'a doctest',
    TRIM,
    '/// ```\n/// f("a \n/// \n/// b"); \n/// ```\n',
    '/// ```\n/// f("a \n/// \n/// b");\n/// ```\n',
  ],
  ['with attributes', TRIM, '//! ```no_run\r\n//! # r#"a \r\n//! "#\r\n//! ```\r\n', UNSAFE],
  ['indented', TRIM, '/// a\n///\n///     f("b \n///     ");\n', UNSAFE],
  ['text does not run', TRIM, '/// ```text\n/// "a \n/// "\n/// ```\n', '/// ```text\n/// "a\n/// "\n/// ```\n'],
  ['nor does prose', TRIM, '/// "a \n/// b"\n', '/// "a\n/// b"\n'],
  ['the markers may move', SPACES, '\t/// ```\n\t/// "\n\t/// "\n', '  /// ```\n  /// "\n  /// "\n'],
  ['a block without markers', SPACES, '/*!\n```\n"a\n\tb"\n```\n*/\n', SPARED],
]);
