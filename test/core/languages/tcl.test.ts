import { SPACES, SPARED, TRIM, table, UNSAFE } from './table.js';

const STRINGS = [
  'puts {a \nb}',
  'puts "a \nb"',
  'puts "[f "a"] \n"',
  'set a [f {b \n}]',
  'proc f {} { puts {a \n} }',
  'proc f {{a {b \n}}} {}',
  'if {$a eq {b \n}} {}',
  'if {($a eq"b \n")} {}',
  'switch $a { {b \n} {} }',
  'foreach a {"b \n"} {}',
  'test a {} {} {b \n}',
  'puts 5"; puts {\\} \n}',
  '# "\nputs {a \n}',
];

const SCRIPTS = [
  'proc f {a\n\tb} {\n\tc\n}',
  'if {$a &&\n\t$b} {\n\tc\n} elseif {$d} {\n\te\n} else {\n\tf\n}',
  'namespace eval a {\n\tforeach b {\n\tc\n} {\n\td\n}\n}',
  'switch -- $a {\n\tb -\n\tc {\n\td\n}\n}',
  'set a [catch {\n\tb\n} c]',
  'proc f {} \\\n{\n\ta\n}',
  'test a {} {\n\tb\n} c',
  'test a {} -body {\n\tb\n}',
];

table('a.tcl', [
  ...STRINGS.map((code) => [JSON.stringify(code), TRIM, `${code} \n`, `${code}\n`]),
  ...SCRIPTS.map((code) => [JSON.stringify(code), SPACES, code, code.replaceAll('\t', '  ')]),
  ['the indentation of a string', SPACES, 'set a {\n\tb\n\t}\n', SPARED],
  ['a brace that never closes', TRIM, 'proc f {} {\na \n', UNSAFE],
  ['a quote that its script ends', TRIM, 'catch {"a \n}\nb \n', 'catch {"a \n}\nb\n'],
  ['after a backslash', TRIM, 'a \\ \nb\n', UNSAFE],
]);
