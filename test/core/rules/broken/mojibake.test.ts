import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { normalize } from '../../../../src/core/index.js';
import { bytes, shown, utf8 } from '../../../support/core.js';
import { finds, isSilentAbout } from './table.js';

const garbled = (text, encoding = 'windows-1252') => utf8(iconv.decode(Buffer.from(text), encoding));

finds('mojibake', [
  ['a.txt', garbled('un café\n'), '1:7!', utf8('un café\n')],
  ['a.js', garbled('// don\u2019t\n'), '1:7!', utf8('// don\u2019t\n')],
  ['a.md', garbled('a \u2014 b\n', 'latin1'), '1:3!', utf8('a \u2014 b\n')],
  ['a.txt', garbled('Привет\n', 'latin1'), '1:1!', utf8('Привет\n')],
]);

isSilentAbout([
  ['a.txt', utf8('NÃO, MAÇÃ\u00a0X, SÃO PAULO, Âge, «CAFÉ», Fuß\u201c, \ufffd\n')],
  ['a.txt', `Read as Latin-1, it shows ${garbled('café')}\n`],
  ['a.md', `Look for \`${garbled('é')}\`\n`],
]);

test('a rule that rewrites punctuation restores garbled text, and does not take it apart', () => {
  const input = garbled('a \u2014 b\n');
  const fixed = (unsafe) => shown(normalize(bytes(input), { ascii_punctuation: true }, { unsafe }).output);
  expect([fixed(false), fixed(true)]).toEqual([input, 'a -- b\n']);
});
