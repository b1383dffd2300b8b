import { CRLF, LF, NO_BLANKS, SPACES, SPARED, TABS, TRIM, table, UNSAFE } from './table.js';

table('a.sh', [
  ['two heredocs', TRIM, "a <<A <<'B' \n1 \nA\n2 \nB\nb \n", "a <<A <<'B'\n1 \nA\n2 \nB\nb\n"],
  ['a terminator with a space is text', TRIM, 'a <<A\nA \nA\n', UNSAFE],
  ['a heredoc after a continued line', SPACES, 'a <<A \\\n\t| b\n\tc\nA\n', 'a <<A \\\n  | b\n\tc\nA\n'],
  ['an unterminated heredoc', SPACES, 'a <<A\n\tb\n', UNSAFE],
  ['a shift', TRIM, '((a<<b)); $((1<<c)) <<< d \ne \n', '((a<<b)); $((1<<c)) <<< d\ne\n'],
  ['a hash that is no comment', TRIM, "a $# ${#b} c#'d \n'\n", UNSAFE],
  ['a quote in a comment', TRIM, "# it's \\ \na \n", "# it's \\\na\n"],
  ['code in a string', SPACES, '"$(\n\ta "\n\t")\n\t"\n', '"$(\n  a "\n\t")\n\t"\n'],
  ['a case in a substitution', TRIM, '"$(case a in b) c "d \n";; esac)"\n', UNSAFE],
  ['an extended glob', SPACES, '[[ a == @(b|\n\tc) ]]\n', SPARED],
  ['an ANSI string', TRIM, "$'\\' \n'\n", UNSAFE],
  ['an escaped backslash', TRIM, 'a \\\\ \n', 'a \\\\\n'],
  ['a blank line after a continuation', NO_BLANKS, 'a \\\n\nb\n', SPARED],
  ['to CRLF', CRLF, 'a\n', UNSAFE],
  ['to LF', LF, 'a <<A\r\nb\r\nA\r\n', 'a <<A\nb\nA\n'],
]);
table('Dockerfile.dev', [
  ['a continued command', SPACES, 'RUN a \\\n\tb\n', 'RUN a \\\n  b\n'],
  ['a continued string', SPACES, 'RUN a "b\\\n\tc"\n', SPARED],
  ['an escaped word', TRIM, 'RUN cat <<\\EOF\nfoo \nEOF\n', UNSAFE],
  ['a space before the word', TRIM, 'RUN cat << EOF\nfoo \nEOF\n', UNSAFE],
  ['a number as the word', TRIM, 'COPY <<1 /x\nfoo \n1\n', UNSAFE],
  ['a shift', TRIM, 'RUN echo $(((1)<<N)) <<< a\nRUN b \n', 'RUN echo $(((1)<<N)) <<< a\nRUN b\n'],
  ['a late directive', NO_BLANKS, '\n# escape=`\n', UNSAFE],
  ['a gap between directives', NO_BLANKS, '# syntax=a\n\n# escape=`\n\nFROM b\n', '# syntax=a\n\n# escape=`\nFROM b\n'],
  ['the escape directive', SPACES, '# escape=`\nRUN a "b`\n\tc"\n', SPARED],
  ['a heredoc', TRIM, 'COPY <<A /a \nb \nA\n', 'COPY <<A /a\nb \nA\n'],
]);
table('Makefile', [
  ['a recipe and its continuation', SPACES, 'a:\n\n# b\n\tc \\\n\t\td\n', SPARED],
  ['a continued value', SPACES, 'A = b \\\n\tc\n', 'A = b \\\n  c\n'],
  ['an indented assignment', SPACES, 'ifdef A\n\tB = c\nendif\n', 'ifdef A\n  B = c\nendif\n'],
  ['spaces do not become a recipe', TABS, 'a:\nifdef A\n    B = c\nendif\n', SPARED],
  ['a value', TRIM, 'a: B := c \n', UNSAFE],
  ['an indented value after a call', TRIM, '$(info a: b)\n\tC=d \n', UNSAFE],
  ['an indented value after a directive', TRIM, 'include a\n\t  export C=d \n', UNSAFE],
  ['an indented value after a rule that may be skipped', TRIM, 'ifdef A\nb:\nelse\n\tC=d \nendif\n', UNSAFE],
  ["a shell's variable in a recipe", TRIM, 'a:\nifdef B\nendif\n\tC=d e \n', 'a:\nifdef B\nendif\n\tC=d e\n'],
  ['a hash after a semicolon in a value', TRIM, 'a: B = c; d # e \n', UNSAFE],
  ['no value', TRIM, 'A = \nB = c # d \ne: f \n\tg \n', 'A =\nB = c # d\ne: f\n\tg\n'],
  ['after a backslash in a comment', TRIM, '# a \\ \nb:\n', UNSAFE],
  ['a define', SPACES, 'define A\n\tb\nendef\n', SPARED],
  ['an empty recipe', TRIM, 'a:\n\t\n', UNSAFE],
  ['a stray tab after a recipe', TRIM, 'a:\n\tb\n\t\n', 'a:\n\tb\n\n'],
  ['leading spaces outlast replace_spaces', { replace_spaces: 2 }, 'a:\n\t@echo b\n  X = 1\n', SPARED],
  ['recipe tabs outlast replace_tabs', { replace_tabs: 2 }, 'a:\n\tb\n', SPARED],
]);
table('a.bat', [
  ['to LF', LF, 'a\r\n', UNSAFE],
  ['a value and a caret', TRIM, 'set A=b \r\nc ^ \r\n', UNSAFE],
  ['a command', TRIM, '@echo off \r\ncd a \r\n', '@echo off\r\ncd a\r\n'],
]);
table('a.ps1', [['after a backtick', TRIM, 'a ` \nb\n', UNSAFE]]);
table('Dockerfile', [
  ['a value that starts on a continued line', SPACES, 'ENV A \\\n\tb \\\n\tc\n', SPARED],
  ['a name that does', SPACES, 'ONBUILD ENV \\\n\tA b \\\n\tc\n', 'ONBUILD ENV \\\n  A b \\\n\tc\n'],
  ['pairs', SPACES, 'ENV \\\n\tA=b \\\n\tC=d\n', 'ENV \\\n  A=b \\\n  C=d\n'],
  ['a path', SPACES, 'WORKDIR /a \\\n\tb\n', SPARED],
  ['a backslash that escapes nothing', SPACES, '# escape=`\nENV A="C:\\" B="c `\n\td"\n', SPARED],
]);
table('a.sh', [['a group in a regex', TRIM, '[[ a =~ ^(b \n) ]] && ( \nc)\n', '[[ a =~ ^(b \n) ]] && (\nc)\n']]);

/** The string on the last lines keeps its space, and the space after it goes: the scanner has kept its place. */
const keepsItsPlace = ([title, script]) => [title, TRIM, `${script}\n'a \n' "b \n" \n`, `${script}\n'a \n' "b \n"\n`];

table(
  'a.sh',
  [
    ['code in a group of a regex', '[[ a =~ ($( \nb)) ]]'],
    ['code in arithmetic', '$((1 + $( \nb)))'],
    ['a subshell that opens like arithmetic', "$((a $(b) \n) | c # it's\n)"],
    ['brackets in a group of a regex', '[[ a =~ ([^]]* \n) ]] && [[ a =~ ([[]) ]]'],
    ['a shift in a subscript', 'a[1<<2]=b'],
    ['a key that spans lines', 'a=([b \nc]=d)'],
    ['case as an argument', '"$(echo in case it is in there)"'],
    ['esac as an argument and a pattern', '"$(case a in b|esac) echo esac;; c) "d \n";; esac)"'],
    ['a case whose in is on the next line', '"$(case a\n  in b) "c \n";; esac)"'],
    ['case in an array', 'a=(if then case for in)'],
    ['a hash after a substitution', "$(a)# 'b \n'"],
    ['a hash after a subshell', "(a)#it's"],
    ['a hash after an opening parenthesis', "(#it's\na)"],
    ["zsh's glob flags", 'ls (#i)a'],
    ['a hash that continues a word', "a\\\n#'b \n'"],
    ['a hash that begins a continued line', "a \\\n#it's"],
    ['a quote in the pattern of a parameter', `"\${a#'}" \n'}"`],
    ['quotes in a default', `"\${a:-'$(b "c")'}"`],
    ['a heredoc whose word is on the next line', 'a << \\\n  E\nb \nE'],
    ['a heredoc before a substitution that spans lines', "a <<E $(\nb\n)\nit's \nE"],
    ['a heredoc that ends with its substitution', '"$(a <<E\nb \nE)"'],
  ].map(keepsItsPlace),
);
table('a.sh', [
  ['only tabs where tabs are stripped', TRIM, 'a <<-E\n\tb\t\n\t\t\n\t \n\tE\n', 'a <<-E\n\tb\t\n\n\t \n\tE\n'],
  ['only tabs where they are not', TRIM, 'a <<E\n\t\nE\n', UNSAFE],
  ['only tabs on a joined line', TRIM, 'a <<-E\nb\\\n\t\nE\n', UNSAFE],
  ['such a line is still a line', NO_BLANKS, 'a <<-E\n\t\nE\n', SPARED],
  ['a CR in a value of a working script', LF, 'a <<E\nGET /\r\nE\n', UNSAFE],
  ['a CR in its code too', LF, "a\r\nb '\r\n'\n", "a\nb '\n'\n"],
  ['shells disagree: a quote in a default', TRIM, `"\${a:-'}" \n"'}" \n`, UNSAFE],
  ['shells disagree: a heredoc outside its substitution', TRIM, '$(a <<E)\nb \nE\n', UNSAFE],
  ['shells disagree: a joined terminator', TRIM, "a <<E\n\\\nE\n'\nE\nb \n'' # '\n", UNSAFE],
  ['a comment that bash continues', NO_BLANKS, '$(a <<E\nE) # b \\\n\nc\n', UNSAFE],
  ['a heredoc in what opens like arithmetic', TRIM, '((a $(b) <<E) | c)\nd \nE\n', UNSAFE],
  ['an operator that a continuation splits', TRIM, 'a <\\\n<E\nb \nE\n', UNSAFE],
]);
