import { ADD_NEWLINE, CRLF, LF, NO_BLANKS, NO_NEWLINE, SPACES, SPARED, TABS, TRIM, table, UNSAFE } from './table.js';

/** In each text, `~` is a trailing space that is trimmed and `·` one that is kept. */
const TRIMMED = {
  'a.d': ['/+ " +/~\nauto a = `x·\n`;~\nauto b = q"END\n"y·\nEND";~\nauto c = \'"\';~\n'],
  'a.hx': ["var r = ~/\"/;~\nvar a = 'x·\n';~\n"],
  'a.hack': ["$a = <<<'END'\n\"x·\nEND;~\n"],
  'a.raku': ['say q:to/END/;~\n  x·\n  END\nsay 1;~\n'],
  'a.vb': ['\' "~\nDim a = "x\\"~\nDim b = "y·\n"~\n'],
  'a.nu': ["let a = r#'it's·\n'#~\n"],
  'a.rego': ['# `~\na := `x·\n`~\n'],
  'a.bicep': ["var a = '\\''~\nvar b = '''\nx·\n'''~\n"],
  'a.pp': ['$a = @("END"/L)\n  it\'s·\n  | END\nnotice($a)~\n'],
  'a.jsonnet': ['# "~\n|||\n  a·\n|||~\n'],
  'a.cue': ['a: #"""\n\t"""·\n\t"""#~\n'],
  'a.dhall': ["let x' = ''\n  ''' a·\n  ''~\nin x'~\n"],
  'a.pkl': ['a = """\n  x·\n  """~\n'],
  'a.jq': ['"\\("a")·\n"~\n'],
  'a.sol': ['// a~\nstring a = "x\\·\ny";\n'],
  'a.vcl': ['synthetic {"\n<a b="c">·\n"};~\n'],
  'a.vim': [
    '" map a b~\nnnoremap Q :e·\nau VimEnter * normal! i·\nlet a = map(b, c)~\nset lcs=tab:>\\·\n',
    'let a =<< trim END\n  x·\nEND\necho a~\n',
    'echo·\n  \\1~\n',
  ],
  'a.feature': ['Given x~\n  ```\n  """·\n  ```\nThen y~\n'],
  'a.tex': [
    '5\\% \\begin{verbatim}\nx·\n\\end{verbatim}~\n',
    'a~\n\\begin{verbatim}\nx·\n\\end{verbatim}\nb\\·\n% \\begin{verbatim}~\nc~\n',
  ],
  'a.adoc': ['Title\n-----\na~\n\n----\nx·\n----\nb~\n'],
  'a.org': ['*·\na~\n#+BEGIN_SRC sh\nx·\n#+END_SRC\n'],
  'a.typ': ['a~\n```\nx·\n```\n'],
  'a.snippets': ['# a~\nsnippet if\n\tif·\n'],
  'configure.ac': ["dnl it's~\ncat <<\\EOF\nx·\nEOF\nAC_OUTPUT~\n"],
  justfile: ['a := """\nx·\n"""\nb:~\n  true~\n'],
  'build.ninja': ['# a~\nb = c·\nbuild d: e $·\n'],
  'a.sed': ['p~\na\\\nx·\n'],
  'a.ahk': ['a =~\n(\nx·\n)\n'],
  'en.ftl': ['a = b·\n  c~\n'],
  'a.ics': ['A:b·\n c\n'],
  'a.json': ['{"a": "\\"", "b": "\'"~\n}~\n'],
};
const marked = (text, trimmed) => text.replace(/~(?=\n)/g, trimmed).replaceAll('·', ' ');

for (const [path, texts] of Object.entries(TRIMMED)) {
  table(
    path,
    texts.map((text, index) => [`trims code alone (${index + 1})`, TRIM, marked(text, ' '), marked(text, '')]),
  );
}

for (const path of ['a.json', 'a.jsonc', 'nginx.conf', 'a.service', 'a.vb', 'a.sol', 'a.vim', '.gitconfig', 'a.conf']) {
  table(path, [['is reindented', TABS, 'x\n    y\n', 'x\n\ty\n']]);
}
for (const path of ['.editorconfig', '.gitattributes', 'CODEOWNERS', 'requirements-test.txt', 'a.ini', 'go.mod']) {
  table(path, [['is reindented', SPACES, 'a\n\tb\n', 'a\n  b\n']]);
}

table('setup.cfg', [
  ['a value stays continued', TABS, '[a]\nb =\n    c\n', '[a]\nb =\n\tc\n'],
  ['a value that would become a key', TABS, '[a]\n  b =\n    c\n', UNSAFE],
  ['a blank line in a value', NO_BLANKS, '[a]\nb = c\n\n  d\n\ne = f\n', '[a]\nb = c\n\n  d\ne = f\n'],
]);
table('.gitconfig', [['a quoted value over lines', SPACES, 'a = "b\\\n\tc"\n', UNSAFE]]);
table('justfile', [
  ['a recipe of one depth', TABS, 'a:\n    b\n    c\n', 'a:\n\tb\n\tc\n'],
  ['a recipe with indentation of its own', TABS, 'a:\n    if b:\n        c\n', UNSAFE],
  ['tabs and spaces would mix', TABS, 'a:\n      b\n', UNSAFE],
]);
table('build.ninja', [['takes no tabs', TABS, 'rule a\n    command = b\n', SPARED]]);
table('a.rpy', [['takes no tabs', TABS, 'label a:\n    "b"\n', UNSAFE]]);
table('OWNERS', [['YAML without an extension takes no tabs', TABS, '# a\n\napprovers:\n    - b\n', SPARED]]);
table('user-data', [['keeps a block scalar', TRIM, '#cloud-config\nfiles:\n  - content: |\n      a \n', UNSAFE]]);
table('NOTES', [['prose with a list is no YAML', TABS, 'Some notes\ntodo:\n    - a\n', 'Some notes\ntodo:\n\t- a\n']]);
table('changelog', [["Debian's needs its spaces", TABS, 'a (1.0-1) unstable; urgency=low\n\n  * b\n    c\n', SPARED]]);
table('control', [['a description keeps its layout', TABS, 'Package: a\nDescription: b\n     c\n', SPARED]]);
table('a.cabal', [['takes no tabs', TABS, 'library\n    a: b\n', SPARED]]);
table('a.feature', [['a doc string with its margin', TABS, '    """\n      a\n    """\n', SPARED]]);
table('a.adoc', [['a literal paragraph', TABS, 'a\n\n    b\n', SPARED]]);
table('a.tex', [['a paragraph break', NO_BLANKS, 'a\n\n\nb\n', 'a\n\nb\n']]);
table('a.org', [['a column would move', SPACES, '- a\n    - b\n\t- c\n', UNSAFE]]);
table('a.f90', [['a continued string', SPACES, 'a = "b&\n\tc"\n', UNSAFE]]);
table('a.vcf', [['needs CRLF', LF, 'A:b\r\n', UNSAFE]]);
table('a.vim', [['needs LF', CRLF, 'echo 1\n', UNSAFE]]);
table('MANIFEST.MF', [
  ['sections and folds', { ...NO_BLANKS, ...TABS }, 'A: b\n     c\n\nName: d\n\n', SPARED],
  ['a last line that Java ignores', ADD_NEWLINE, 'A: b', UNSAFE],
]);

for (const path of [
  'a.hbs',
  'a.tt',
  'a.mustache',
  'a.ejs',
  'a.erb',
  'a.liquid',
  'a.j2',
  'a.tmpl',
  'a.tftpl',
  'a.json.j2',
]) {
  table(path, [
    ['prints its final newline', ADD_NEWLINE, 'a', UNSAFE],
    ['keeps its final newline', NO_NEWLINE, 'a\n', UNSAFE],
  ]);
}
table('ref.html', [
  ['with tags', ADD_NEWLINE, '{{ ref . }}', UNSAFE],
  ['without', ADD_NEWLINE, '<a>', '<a>\n'],
  ...['{{ a -}}', '{{a~}}', '{% a -%}', '<% a -%>', '{{a}}</HTML>'].map((text) => [
    text,
    ADD_NEWLINE,
    text,
    `${text}\n`,
  ]),
]);
table('a.hbs', [
  ['HTML is reindented', TABS, '<a>\n    {{b}}\n</a>\n', '<a>\n\t{{b}}\n</a>\n'],
  ['unknown output is not', TABS, 'a\n    {{b}}\n', UNSAFE],
]);
for (const path of ['_helpers.tpl', 'a.yaml.gotmpl', 'a.tftpl', 'a.yaml']) {
  table(path, [
    ['YAML takes no tabs', TABS, '{{- if a }}\nb:\n    c: 1\n{{- end }}\n', SPARED],
    ['a tag does not end a block scalar', TRIM, 'a: |\n  b\n{{- if c }}\n  d \n{{- end }}\n', UNSAFE],
  ]);
}
table('Makefile.j2', [['a recipe keeps its tab', SPACES, 'a:\n\tb\n', SPARED]]);
table('run.sh.erb', [['a script keeps its endings', CRLF, 'a\n', UNSAFE]]);
