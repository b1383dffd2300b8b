import { ADD_NEWLINE, LF, NO_BLANKS, SPACES, SPARED, TRIM, table, UNSAFE } from './table.js';

/** Each sample spans lines: the space inside it stays, and the one after it goes. */
const STRINGS = {
  'a.go': ["'`' + `\\ \n`"],
  'a.rs': ['r#"" \n"#', 'f::<\'a>(\'"\', "a \n")', '/* /* */ " */ "a \n"'],
  'a.java': ['"""\n\\""" \n"""'],
  'a.kt': ['"""${"}"}\\ \n""""'],
  'a.swift': ['#"""\n""" \n"""#', '"""\n\\(f(")")) \n"""'],
  'a.cs': ['@"\\"" \n"', '$@"{f("}")} \n"', '""""\n""" \n""""'],
  'a.cpp': ['R"x()" \n)x"', '1\'000 + u8R"( \n)"'],
  'a.dart': ["r'''\\ \n'''"],
  'build.gradle': [
    "''' \n'''",
    'x = / \n/',
    'x = a + /b \n/',
    'f { /a \n/ }',
    'x = a ? /b \n/ : c',
    'x =\n  /a \n/',
    'x = /${a / 2} \n/',
    "x = $/${'/$'} \n/$",
    "a.in / 2 + i++ / 2 + '''/ \n'''",
    "(a\n / 2) + '''/ \n'''",
  ],
  'a.zig': ['\\\\a \n;'],
  'a.toml': ["a = ''' \n''''", 'a = """\\""" \n"""'],
  'a.sql': ["-- '\n'a'' \n'", '$f$ \n$f$', "'a\\' \n'", "'a\\', 'b \n'", 'COPY t FROM stdin;\n1\t \n\\.\n;'],
  'a.lua': ['--[[ " ]] [=[]] \n]=]'],
  'a.ps1': ['@"\n" \n"@', "<# ' #> 'a \n'"],
  'a.ex': ['?" <> ~S(" \n)', '~s(#{f(x)} \n)', '~r/#{a / 2} \n/', '~S(#{ \n)', '~B64(a \n)'],
  'a.erl': ['$", "a \n"'],
  'a.tf': ['a = <<-E\n \n  E\nb = 1'],
  'a.nix': ["''''${ \n''"],
  'CMakeLists.txt': ['set(a [[ \n]])'],
  'meson.build': ["''' \n'''"],
  'a.R': ['r"(" \n)"'],
  'a.jl': ['a\' * """ \n"""'],
  'a.graphql': ['""" \n"""'],
  'a.clj': ['\\" "a \n"'],
  'a.ml': [
    '{a| \n|a}',
    '{%%ext| \n|}',
    '{%a.b c||} \n|c}',
    '(* "*)" *) "a \n"',
    '(* {|"|} \'"\' *) "a \n"',
    'f\' \'"\' "a \n"',
  ],
  'a.fish': ["echo 'a\\' \n'"],
  '.env.local': ['A="b \n"'],
  'a.rb': [
    'f(<<A, <<~"B")\nx \nA\n y \n B\nz',
    '%q(() \n)',
    '"#{"}"} \n"',
    "x = a / 2 + '/ \n'",
    "x.split /'/, ' \n'",
    "?' + $' + ' \n'",
    "=begin\n'\n=end\n' \n'",
    "class <<self; ' \n'",
  ],
  'a.pl': [
    'print <<A, <<~"B";\nx \nA\n y \n B\nz',
    "s{'}{ \n}s",
    "$#a + $h{s} + ' \n'",
    "$a / 2 . '/ \n'",
    "split /'/, ' \n'",
    "=pod\n\n'\n\n=cut\n' \n'",
    'format =\n@< \n.\n1',
  ],
  'a.php': ['<?php <<<A\n AB \n A;', '<?php "{$a["}"]} \n"', "<?php # ?>' \n<?php f();"],
};

for (const [path, samples] of Object.entries(STRINGS)) {
  table(
    path,
    samples.map((sample) => [JSON.stringify(sample), TRIM, `${sample} \n`, `${sample}\n`]),
  );
}

table('a.c', [
  ['a comment that never ends, below a continued string', TRIM, 'a = "x\\\n";\n/* b \n', UNSAFE],
  ['a macro', SPACES, '#define A \\\n\tb("c") \\\n\td\n', '#define A \\\n  b("c") \\\n  d\n'],
  ['a continued string', SPACES, 'f("a\\\n\tb");\n', SPARED],
  ['a continued string after a comment', SPACES, '/*\n" */ f("a\\\n\tb");\n', SPARED],
  ['after a backslash in a comment', TRIM, '// a \\ \nb();\n', UNSAFE],
  ['a blank line that ends a macro', NO_BLANKS, '#define A \\\n\n\nb\n', '#define A \\\n\nb\n'],
  ['a lone quote', TRIM, '#error don\'t \nR"(a)" \n', '#error don\'t\nR"(a)"\n'],
  ['a final backslash', ADD_NEWLINE, 'a \\', UNSAFE],
]);
table('a.cs', [['endings in a verbatim string', LF, '@"a\r\nb"', UNSAFE]]);
table('a.kt', [['code in a hole', SPACES, '"""${\n\ta\n}\n\t"""\n', '"""${\n  a\n}\n\t"""\n']]);
table('a.css', [['a continued string', SPACES, 'a {\n\tb: "c\\\n\td";\n}\n', 'a {\n  b: "c\\\n\td";\n}\n']]);
table('a.css', [
  ['the space that ends a hex escape', TRIM, '.a\\31 \n.b {}\n', SPARED],
  ['more spaces than that', TRIM, '.a\\31  \n.b {}\n', UNSAFE],
  ['a blank line after the ending that does', NO_BLANKS, '.a\\31\n\n.b {}\n', SPARED],
  ['no escape', TRIM, '.a\\\\31 \n.b {}\n', '.a\\\\31\n.b {}\n'],
]);
table('a.rb', [
  ['a division after a regex', TRIM, '/a/ / "/ \n"\n', UNSAFE],
  ['a space that ends a string', TRIM, 'a = % b \n', UNSAFE],
  ['a remainder', TRIM, 'a % b \nc \\\n  / 2 \n', 'a % b\nc \\\n  / 2\n'],
  ['a list of words', SPACES, '%w[\n\ta\n]\n', '%w[\n  a\n]\n'],
  ['data', TRIM, '__END__\na \n', UNSAFE],
]);
table('a.pl', [
  ['globs named by punctuation', TRIM, '*A = */ ; \n*B = *" ; \n', '*A = */ ;\n*B = *" ;\n'],
  ['POD after the end', TRIM, '__END__\n=head1 A \n', '__END__\n=head1 A\n'],
  ['data', SPACES, '__DATA__\n\ta\n', SPARED],
]);
table('a.php', [
  ['a newline after the closing tag', ADD_NEWLINE, '<?php ?>', '<?php ?>\n'],
  ['a newline after output', ADD_NEWLINE, '<?php ?>a', UNSAFE],
]);
table('a.cs', [
  [
    'a raw string in a hole',
    TRIM,
    'var s=$"""\n {F("""\n a \n """)}\n """; \n',
    'var s=$"""\n {F("""\n a \n """)}\n """;\n',
  ],
  ['a brace that opens no hole', TRIM, '$$"""\n{ \n"""; \n', '$$"""\n{ \n""";\n'],
  ['a spaced directive', TRIM, '# region Bob\'s "x\na \n', '# region Bob\'s "x\na\n'],
  [
    'a disabled section',
    TRIM,
    '#if false\n#if A\n#else\n#endif\n" \n#else\n@" \n"\n#endif\n',
    '#if false\n#if A\n#else\n#endif\n"\n#else\n@" \n"\n#endif\n',
  ],
]);
table('a.scala', [
  ['an XML literal', TRIM, 'val x = <pre><pre/>a \n b</pre> \n', 'val x = <pre><pre/>a \n b</pre>\n'],
  ['comparisons and arrows', TRIM, 'for (a <- b if a < c) f(<d/>) \n', 'for (a <- b if a < c) f(<d/>)\n'],
  ['a raw string that ends in a backslash', TRIM, 'raw"C:\\" \na \n', 'raw"C:\\"\na\n'],
]);
table('a.kt', [['a dollar that opens no hole', TRIM, '$$"${" \na \n', '$$"${"\na\n']]);
table('a.swift', [
  ['a bare regex', TRIM, 'let a = /"/ \nb \n', 'let a = /"/\nb\n'],
  ['division as a function', TRIM, 'f(/, "/", """\na \n""")\n', UNSAFE],
]);
table('a.rb', [
  ['a late coding comment', NO_BLANKS, '\n\n# encoding: binary\n', UNSAFE],
  ['a coding comment on the second line', NO_BLANKS, '\n# encoding: binary\n', UNSAFE],
  ['a late coding comment below a shebang', NO_BLANKS, '#!/bin/ruby\n\n# coding: binary\n', UNSAFE],
  ['a late comment that names the default', NO_BLANKS, '\n# coding: utf-8\n', '# coding: utf-8\n'],
]);
