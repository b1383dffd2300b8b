import { test } from 'vitest';
import { expectRow, SAME, utf8 } from '../../support/core.js';

test.each([
  ['at the limit', 'abcd\r\n', SAME, ''],
  ['the first column too many', 'ab\nabcdefg\n', SAME, '2:5-'],
  ['code points', utf8('éé🌲é\néé🌲éé\n'), SAME, '2:5-'],
  ['tabs reach to their stops', 'a\tb\nab\t\n', SAME, '1:3-', { tab_width: 4 }],
  ['off', 'abcdefg\n', SAME, '', { max_line_length: 'off' }],
])('%s', (_name, input, output, positions, settings = {}, options = {}) => {
  expectRow({ max_line_length: 4, ...settings }, input, output, positions, options);
});

test.each([
  ['See https://example.com/a/long/path\n', ''],
  ['[a](https://example.com/a) [b](ftp://example.com/b)\n', ''],
  ['too many other words http://a.b\n', '1:13-'],
  ['no/scheme/so/this/is/only/a/path\n', '1:13-'],
])('with long URLs allowed, %j has the findings "%s"', (input, positions) => {
  expectRow({ max_line_length: 12, allow_long_urls: true }, input, SAME, positions);
});
