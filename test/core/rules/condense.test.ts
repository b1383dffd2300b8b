import { expect, test } from 'vitest';
import { normalize } from '../../../src/core/index.js';
import { expectRow, shown } from '../../support/core.js';

const MODES = ['multi-para', 'flat-para', 'single-para', 'single-line'];

test.each([
  ['', '', '', '', ''],
  [' \t', '\n', '\n', '', '\n'],
  ['\n \n\n', '\n', '\n', '', '\n'],
  [' a \t b ', 'a b\n', 'a b\n', 'a b\n', 'a b\n'],
  ['\na', '\na\n', '\na\n', 'a\n', 'a\n'],
  ['a\n ', 'a\n\n', 'a\n\n', 'a\n', 'a\n'],
  ['\n \na\nb\n\n\t\nc\n\n\n', '\na\nb\n\nc\n\n', '\na b\n\nc\n\n', 'a\nb\nc\n', 'a b c\n'],
  ['a \r\nb\r\n\r\n\r\nc', 'a\r\nb\r\n\r\nc\r\n', 'a b\r\n\r\nc\r\n', 'a\r\nb\r\nc\r\n', 'a b c\r\n'],
  ['a\f\vb\n', 'a\f\vb\n', 'a\f\vb\n', 'a\f\vb\n', 'a\f\vb\n'],
])('%j in each mode', (input, ...outputs) => {
  expect(MODES.map((condense) => shown(normalize(input, { condense }).output))).toEqual(outputs);
});

test('findings stand where the whitespace does', () => {
  expectRow({ condense: 'flat-para' }, 'a  b\nc\n\n\n', 'a b c\n\n', '1:2 1:5 4:1');
});

test('a recipe keeps its tab and its line', () => {
  expectRow({ condense: 'single-line' }, 'a:\n\tb  c\n', 'a:\n\tb c\n', '2:3', { path: 'Makefile' });
});

test('insert_final_newline = false has the last word', () => {
  expectRow({ condense: 'single-line', insert_final_newline: false }, 'a\nb\n', 'a b', '1:2 2:2');
});
