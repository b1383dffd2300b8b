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
