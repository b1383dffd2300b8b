import { test } from 'vitest';
import { expectRow, SAME, utf8 } from '../../support/core.js';

test.each([
  ['each is unsafe to fix', utf8('a\u202eb\u200bc\u00a0d\ufeff\n'), SAME, '1:2! 1:4! 1:6! 1:8!'],
  ['fixed when asked', utf8('a\u2066b\u00a0c\n'), 'ab c\n', '1:2! 1:4!', {}, { unsafe: true }],
  [
    'bidi controls alone',
    utf8('a\u202eb\u200bc\u00a0d\u200f\n'),
    SAME,
    '1:2! 1:8!',
    { no_invisible_characters: 'bidi' },
  ],
  ['an opening BOM', utf8('\ufeffa\n'), SAME, ''],
  ['emoji', utf8('👩🏽\u200d💻 ❤\ufe0f\u200d🔥 🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}\n'), SAME, ''],
  ['Persian and Devanagari', utf8('می\u200cخواهم क्\u200dष\n'), SAME, ''],
  ['a joiner between Latin letters', utf8('a\u200db\n'), SAME, '1:2!'],
])('%s', (_name, input, output, positions, settings = {}, options = {}) => {
  expectRow({ no_invisible_characters: true, ...settings }, input, output, positions, options);
});
