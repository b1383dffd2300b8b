import { expect, test } from 'vitest';
import { parseConfig } from '../../src/config/config-file.js';
import { Notices } from '../../src/core/base/notices.js';

function read(text) {
  const { sections, error } = parseConfig('/p/.editorconfig', text, new Notices());
  const lines = sections.flatMap(({ name, line, assignments }) => [
    `${line} [${name}]`,
    ...assignments.map(({ key, written, line }) => `${line} ${key}=${written}`),
  ]);
  return error ? [...lines, `${error.line} error`] : lines;
}

test.each([
  ['', []],
  ['# a\n\n[*]\r\n; b\r  A = b c \n', ['3 [*]', '5 a=b c']],
  ['[*]\na = 1\na = 2\n[*]\na =', ['1 [*]', '2 a=1', '3 a=2', '4 [*]', '5 a=']],
  ['[marker]\n[marker]\nmarker = 1\n[b]', ['1 [marker]', '2 [marker]', '3 marker=1', '4 [b]']],
  ['[é]\na = ü # x\n[b]\nc = d', ['1 [é]', '2 a=ü # x', '3 [b]', '4 c=d']],
  ['[*]\na = 1\n\nwords\nb = 2', ['1 [*]', '2 a=1', '4 error']],
  ['[*]\n[*.js] # note\nb = 2', ['1 [*]', '2 error']],
  ['[*\na = 1', ['1 error']],
  ['[*]\n= 1', ['1 [*]', '2 error']],
])('each line of %j keeps its number', (text, expected) => {
  expect(read(text)).toEqual(expected);
});
