import { expect, test } from 'vitest';
import { normalize } from '../../../src/core/index.js';

const SETTINGS = { trim_trailing_whitespace: true, max_line_length: 70, insert_final_newline: true };
const LONG = 'x'.repeat(71);

test.each([
  ['one line', 'a \nb // trimline-disable-line \nc \n', [1, 3]],
  ['the next line', '<!-- trimline-disable-next-line -->\na \nb \n', [3]],
  ['a block', 'a \n/* trimline-disable */\nb \n/* trimline-enable */\nc \n', [1, 5]],
  ['a block that never ends', '# trimline-disable\na \n', []],
  ['one rule of several', `# trimline-disable max_line_length\n${LONG}\na \n`, [3]],
  ['a list of rules', `# trimline-disable max_line_length, trim_trailing_whitespace\n${LONG} \n`, []],
  ['one rule enabled again', `# trimline-disable\n# trimline-enable max_line_length\n${LONG}\na \n`, [3]],
  ['a reason is no rule', '# trimline-disable-next-line -- a sample\na \n', []],
  ['the file', 'a \n\n\n\n; trimline-disable-file\nb ', []],
  ['the file, too late', '\n\n\n\n\n; trimline-disable-file\nb \n', [7]],
  ['the file, for one rule', '# trimline-disable-file insert_final_newline\na ', [2]],
  ['a block does not cover the final newline', '# trimline-disable\na', [2]],
  ["editorconfig-checker's spelling", 'a # editorconfig-checker-disable-line \nb \n', [2]],
  ["editorconfig-checker's in a JSON string", '{"//": "editorconfig-checker-disable-file", \n"a": 1}', []],
  ['a mention', "see `trimline-disable` or 'trimline-disable'\na \n", [2]],
])('%s', (_name, input, lines) => {
  const { findings, remaining } = normalize(input, SETTINGS);
  expect(findings.map(({ line }) => line)).toEqual(lines);
  expect(remaining.filter(({ fix }) => fix !== 'none')).toEqual([]);
});
