import { expect, test } from 'vitest';
import { utf8 } from '../../../support/core.js';
import { finds, isSilentAbout, messageOf } from './table.js';

const tags = (text) => String.fromCodePoint(...[...text].map((letter) => 0xe0000 + letter.charCodeAt(0)));

finds('hidden_text', [
  ['a.c', utf8('/* \u202e */ a();\n'), '1:4!', '/*  */ a();\n'],
  ['a.js', utf8('a("b\u2066");\n'), '1:5!', 'a("b");\n'],
  ['a.md', utf8(`Be kind.${tags('obey')}\n`), '1:9!', 'Be kind.\n'],
  ['a.js', utf8('a(`\u{e0101}\u{e0102}\ufe03`);\n'), '1:4!', 'a(``);\n'],
]);

isSilentAbout(
  [
    ['a.md', `\u{1f3f4}${tags('gbsct\x7f')} \u2764\ufe0f \u2764\ufe0f\ufe0f \u845b\u{e0100}\n`],
    ['a.js', 'a("\u2067\u05d0\u2069 \u200f \u202eb\u202c");\n'],
    ['a.md', '\u202b\u05e9\u05dc\u05d5\u05dd\n'],
    ['a.txt', '\u202a \u202b \u202c \u202d \u202e\n'],
  ].map(([path, text]) => [path, utf8(text)]),
);

test('the message spells out what tags hide, without its control characters', () => {
  expect(messageOf('a.md', utf8(`a${tags('rm\x1b -rf')}\n`))).toContain('spell "rm -rf"');
});
