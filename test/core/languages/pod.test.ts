import { NO_BLANKS, SPACES, SPARED, TABS, TRIM, table } from './table.js';

const SAMPLE = '=head1 USE\n\n    add(\n        1,\n    );\n\n';

table('a.pm', [
  ['a sample between statements', TABS, `${SAMPLE}=cut\n{\n    1;\n}\n`, `${SAMPLE}=cut\n{\n\t1;\n}\n`],
  ['a sample after the end', TABS, `1;\n__END__\n\n${SAMPLE}`, SPARED],
  ['a sample in a file of CRLF', TABS, SAMPLE.replaceAll('\n', '\r\n'), SPARED],
  ['a sample with tabs', SPACES, '=pod\n\n\ta\n        b\n', SPARED],
  ['blank lines in a sample', NO_BLANKS, '=pod\n\n\n a\n\n\n b\n\n\nc\n', '=pod\n\n a\n\n\n b\n\nc\n'],
  ['blank lines in a region', NO_BLANKS, '=begin text\n\na\n\n\nb\n\n=end text\n', SPARED],
  ['trailing whitespace', TRIM, '=pod \n \n a \n', '=pod\n\n a\n'],
]);
table('a.pod', [
  ['a sample', TABS, SAMPLE, SPARED],
  ['text that is no Perl', TABS, `It's\n\n=pod\n\nit's\n\n    a\n`, SPARED],
  ['trailing whitespace after a quote', TRIM, "It's\n\n=pod \n", "It's\n\n=pod\n"],
]);
table('a.xs', [['a sample', TABS, `${SAMPLE}=cut\n\nvoid\nf()\n    CODE:\n`, `${SAMPLE}=cut\n\nvoid\nf()\n\tCODE:\n`]]);
table('a.raku', [
  [
    'a delimited block',
    TABS,
    '=begin pod\n=begin pod\n=end pod\n    a\n=end pod\n{\n    1\n}\n',
    '=begin pod\n=begin pod\n=end pod\n    a\n=end pod\n{\n\t1\n}\n',
  ],
  ['a paragraph', { ...TABS, ...NO_BLANKS }, '    =code\n    a\n\n\n    f;\n', '    =code\n    a\n\n\tf;\n'],
]);
table('a.rakudoc', [['a sample', TABS, '=begin pod\n\n    a\n\n=end pod\n', SPARED]]);
table('a.rb', [
  ['RDoc', TABS, '=begin rdoc\nUse:\n\n    a\n=end\n', SPARED],
  ['code that is commented out', TABS, '=begin\n    a\n=end\n', '=begin\n\ta\n=end\n'],
]);
