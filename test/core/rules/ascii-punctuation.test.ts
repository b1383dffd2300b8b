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
