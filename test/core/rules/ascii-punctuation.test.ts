import { test } from 'vitest';
import { expectRow, SAME, utf8, utf16 } from '../../support/core.js';

test.each([
  ['quotes, dashes and spaces', utf8('“é”\u00a0—…\n'), utf8('"é" --...\n'), '1:1 1:3 1:4 1:5 1:6'],
  ['primes, two dots and bars', utf8('′″‥‖'), `'"..||`, '1:1 1:2 1:3 1:4'],
  ["separators become the file's ending", utf8('a\u2029b\r\n'), 'a\r\n\r\nb\r\n', '1:2'],
  ['a non-joiner stays in Persian only', utf8('می\u200cخ a\u200cb'), utf8('می\u200cخ ab'), '1:7'],
  ['what is not in the table', utf8('•−\u3000\u00ad'), SAME, ''],
  ['invalid bytes pass through', `\xff${utf8('–')}`, '\xff-', '1:2'],
  ['GBK is not taken for a quote', '\xba\xf9\xc2\xab\n', SAME, ''],
  ['UTF-16', utf16('\ufeff…'), utf16('\ufeff...'), '1:1'],
  ['latin1, where the charset says so', '\xabn\xe9\xa0\xbb\x85', '"n\xe9 "\x85', '1:1 1:4 1:5', { charset: 'latin1' }],
])('%s', (_name, input, output, positions, settings = {}, options = {}) => {
  expectRow({ ascii_punctuation: true, ...settings }, input, output, positions, options);
});

test.each([
  ['a.py', 'print("say “hi” — now")\n', 'print("say “hi” -- now")\n', '1:12! 1:15! 1:17'],
  ['a.py', 'a = """\n“\n"""\n', SAME, '2:1!'],
  ['a.py', 'a = "#"  # don\'t “b”\n', 'a = "#"  # don\'t "b"\n', '1:18 1:20'],
  ['a.sh', 'echo it’s\n', SAME, '1:8!'],
  ['a.c', '/*\n * it’s\n */ /* ’ */ "’"\n', '/*\n * it\'s\n */ /* \' */ "’"\n', '2:6 3:8 3:14!'],
  ['a.js', '// a\u2028b\n', SAME, '1:5!'],
  ['a.html', '<p title="“">“</p>\n', '<p title="“">"</p>\n', '1:11! 1:14'],
  ['a.md', '"it’s"\n', '"it\'s"\n', '1:4'],
])('a quote is safe only where it can end no string: %s %j', (path, input, output, positions) => {
  expectRow({ ascii_punctuation: true }, utf8(input), output === SAME ? SAME : utf8(output), positions, { path });
});
