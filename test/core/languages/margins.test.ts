import { NO_BLANKS, SPARED, TRIM, table, trimmings, UNSAFE } from './table.js';

/** A blank line of a string is trimmed only where the language drops its whitespace. */
trimmings({
  'a.rb': {
    'within the margin': 'p <<~A\n  a·\n°°\n°\n···\n    #{1}\nA\n',
    'a first line that is blank': 'p <<~A\n°°\n  a\n  b\nA\n',
    'a line at the left edge': 'p <<~A\na\n··\n  b\n  A\n',
    'a margin that Ruby 3.1 widens': 'p <<~A\n    a\n··\n  b\nA\n',
    'no text': 'p <<~A\n··\nA\n',
    'no margin': 'p <<-A\n  a\n··\n  A\n',
    'a continued line': 'p <<~A\n  a\\\n··\n  b\nA\n',
    'a string in a hole': 'p <<~A\n  #{"\n··\n  "}\nA\n',
    CRLF: 'p <<~A\r\n  a\r\n°°\r\nA\r\n',
  },
  'a.exs': {
    'within the margin': 'IO.inspect """\n°°\n  a·\n°\n···\n  #{1}\n°°\n  """\n',
    'a sigil': "IO.inspect ~S'''\n°°\n\t\t'''\n",
    'a closer at the left edge': 'IO.inspect """\n  a\n··\n"""\n',
    'a string in a hole': 'IO.inspect """\n  #{"\n··\n  "}\n°°\n  """\n',
    'no heredoc': 'IO.inspect "\n··\n  "\n',
    CRLF: 'IO.inspect """\r\n°°\r\n  """\r\n',
  },
  'a.php': {
    'within the margin': '<?php echo <<<A\n°°\n  a·\n°\n···\n  A;\n',
    'a nowdoc': "<?php echo <<<'A'\r\n  a\r\n°°\r\n  A;\r\n",
    'a closer at the left edge': '<?php echo <<<A\n  a\n··\nA;\n',
    'a string in a hole': '<?php $f = "strlen"; echo <<<A\n  {$f("\n··\n  ")}\n  A;\n',
  },
  'a.pl': {
    'the margin': 'print <<~A;\n°°\n  a·\n\n···\n  A\n',
    'no margin': 'print <<A;\n  a\n··\nA\n',
  },
  'a.tf': { 'a blank line is never stripped': 'locals {\na = <<-E\n  a\n··\n  E\n}\n' },
  'a.java': {
    'any depth': 'String a = """\n°\n  a\n°°°°°°\n  """;\n',
    'a continued line': 'String a = """\n a\\\n··\n""";\n',
  },
  'a.cs': {
    'within the margin': 'var a = """\n°\n  a·\n°°\n···\n  """;\n',
    holes: 'var a = $$"""\n°°\n  {{@"\n··\n  "}}\n°°\n  """;\n',
    'a verbatim string': 'var a = @"\n··\n  ";\n',
  },
  'a.swift': { 'the margin': 'let a = #"""\n°°\n  a·\n···\n  """#\n' },
  'a.cue': { 'the margin': 'a: """\n°°\n  a·\n···\n  """\n' },
  'a.pkl': { 'the margin': 'a = """\n°°\n  a·\n···\n  """\n' },
  'a.erl': {
    'the margin': 'f() -> """\n°°\n  a·\n···\n°°\n  """.\n',
    CRLF: 'f() -> """\r\n°°\r\n  a\r\n°°\r\n  """.\r\n',
  },
  'a.nix': {
    'within the margin': "''\n°°\n  a·\n°\n···\n    ${''\n   b\n°°°\n····\n   ''}\n°°\n''\n",
    'text after the opener': "''a\n··\n  b\n''\n",
    'a tab is text': "''\n  a\n··\n\tb\n''\n",
    'a CR is text': "''\n    a\r\n··\r\n''\n",
    'an escaped line feed': "''\n  a''\\nb\n··\n''\n",
  },
  'a.dhall': { 'the margin': "''\n  a\n°°\n···\n  ''\n", 'a blank line that sets the margin': "''\n  a\n·\n  ''\n" },
  'a.jl': {
    'the margin': 'a = """\n°°\n  a·\n°°\n···\n  """\n',
    'a closer below a backslash': 'a = """\n··\n  \t\\\n  """\n',
    'text left of the closer': 'a = """\na\n··\n  """\n',
  },
  'a.jsonnet': {
    'the margin': '|||\n  a·\n°°\n···\n|||\n',
    CRLF: '|||\r\n  a\r\n··\r\n|||\r\n',
    'a blank line that sets the margin': '|||\n··\n    a\n|||\n',
  },
  'a.vim': {
    'the margin': 'let a =<< trim END\n  a·\n°°\n···\nEND\necho a\n',
    'no trim': 'let a =<< END\n  a\n··\nEND\necho a\n',
  },
  'a.graphql': { 'within the margin': '{ f(a: """\n  a·\n°°\n···\n  b\n""") }\n' },
  'a.feature': { 'within the margin': 'Feature: a\nScenario: b\nGiven c\n  """\n  a·\n°°\n···\n  """\n' },
  'a.kt': { 'a margin that only a library takes off': 'val a = """\n  a\n··\n  """.trimIndent()\n' },
});

table('a.rb', [
  ['a tab wider than the margin', TRIM, 'p <<~A\n  a\n\t\nA\n', UNSAFE],
  ['a tab as wide as the margin', TRIM, 'p <<~A\n        a\n\t\nA\n', 'p <<~A\n        a\n\nA\n'],
  ['the line itself stays', NO_BLANKS, 'p <<~A\n  a\n  \n  b\nA\n', SPARED],
]);
table('a.php', [['a tab where the margin is spaces', TRIM, '<?php <<<A\n\t\n  A;\n', UNSAFE]]);
