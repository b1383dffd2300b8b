import { expect, test } from 'vitest';
import { config, sandbox } from '../support/sandbox.js';

const LF_SCRIPT = '#!/bin/sh\nls\n';
const CRLF_SCRIPT = '#!/bin/sh\r\nls\r\n';
const CRLF_BATCH = 'goto a\r\n:a\r\n';
const POWERSHELL = '\xef\xbb\xbfWrite-Host "a \xe2\x80\x94 b"\n';

function reported(box, ...args) {
  const { findings, warnings } = box.json(['check', ...args]);
  return [...findings, ...warnings].filter(({ path }) => path !== '.editorconfig').map(({ rule }) => rule);
}

test.each([
  ['[*]\nend_of_line = crlf', 'a.sh', LF_SCRIPT, []],
  ['[bin/**]\nend_of_line = crlf', 'bin/a', LF_SCRIPT, []],
  ['[*]\nend_of_line = crlf', 'a.sh', CRLF_SCRIPT, ['required_line_ending']],
  ['[*]\nend_of_line = lf', 'a.bat', CRLF_BATCH, []],
  ['[*]\nend_of_line = lf', 'a.bat', 'goto a\n:a\n', ['required_line_ending']],
  ['[*]\ncharset = utf-8-bom', 'a.sh', LF_SCRIPT, []],
  ['[*]\ncharset = utf-8', 'a.ps1', POWERSHELL, []],
  ['[*.sh]\nend_of_line = crlf', 'a.sh', LF_SCRIPT, ['end_of_line']],
  ['[*.sh]\nend_of_line = crlf', 'a.sh', CRLF_SCRIPT, []],
  ['[*.bat]\nend_of_line = lf', 'a.bat', CRLF_BATCH, ['end_of_line']],
  ['[*.ps1]\ncharset = utf-8', 'a.ps1', POWERSHELL, ['charset']],
])('under %j, %s as %j has %j', (section, name, text, rules) => {
  expect(reported(sandbox({ '.editorconfig': `root = true\n${section}\n`, [name]: text }))).toEqual(rules);
});

test('a flag has the last word', () => {
  expect(reported(sandbox({ 'a.bat': CRLF_BATCH }), '--eol', 'lf')).toEqual(['end_of_line']);
});

test('auto gives a mixed file the ending that it needs, and not its commonest', () => {
  const box = sandbox({ 'a.sh': '#!/bin/sh\nls\r\nls\r\n', 'a.bat': 'goto a\r\n:a\ndir\n' });
  box.run(['fix', '--unsafe']);
  expect([box.read('a.sh'), box.read('a.bat')]).toEqual(['#!/bin/sh\nls\nls\n', 'goto a\r\n:a\r\ndir\r\n']);
});

test('a batch file that git converts may have LF', () => {
  const box = sandbox({ '.editorconfig': config(), 'a.bat': 'goto a\n:a\n' });
  box.git('init');
  expect(reported(box)).toEqual(['required_line_ending']);
  box.write({ '.gitattributes': '* text=auto\n' });
  expect(reported(box)).toEqual([]);
});

test('init takes no broken file for a habit, and makes it an error', () => {
  const box = sandbox({ 'a.txt': 'a\n', 'b.txt': 'b\n', 'c.txt': 'c\n', 'a.sh': CRLF_SCRIPT, 'b.sh': CRLF_SCRIPT });
  box.run(['init']);
  expect(box.read('.editorconfig')).toContain('trimline_broken_files = error');
  expect(box.read('.editorconfig')).not.toContain('crlf');
  expect(box.paths()).toEqual(['a.sh', 'b.sh']);
});
