import { test } from 'vitest';
import { expectRow, SAME, utf8, utf16 } from '../../support/core.js';

test.each([
  ['each character, of any length', utf8('é–a🌲\n\x7f\n'), '1:1- 1:2- 1:4-'],
  ['each byte of a legacy encoding', 'a\n\xe9\xe8\n', '2:1- 2:2-'],
  ['a BOM', utf8('\ufeffa\n'), '1:1-'],
  ['a BOM that charset asks for', utf8('\ufeffa\n'), '', { charset: 'utf-8-bom' }],
  ['UTF-16, by its characters', utf16('\ufeffaé\n'), '1:2-', { charset: 'utf-16le' }],
  ['a directive', utf8('é trimline-disable-line ascii_only\né\n'), '2:1-'],
])('%s', (_name, input, positions, settings = {}) => {
  expectRow({ ascii_only: true, ...settings }, input, SAME, positions, { unsafe: true });
});
