import { expect, test } from 'vitest';
import { PROPERTY_NAMES } from '../../src/core/properties/index.js';
import '../../src/runner/project-rules/index.js';
import { config, dirty, sandbox } from '../support/sandbox.js';

test('--only checks and fixes by the named rules alone, and a new ending matches those that stay', () => {
  const box = sandbox({
    '.editorconfig': config('trim_trailing_whitespace = true', 'insert_final_newline = true', 'end_of_line = lf'),
    a: 'a \r\nb',
  });
  const rules = (...args) => box.json(['check', ...args]).findings.map(({ rule }) => rule);
  expect(rules('--only', 'end_of_line', '--only', 'insert_final_newline')).toEqual([
    'end_of_line',
    'insert_final_newline',
  ]);
  expect(box.run(['filter', '--only', 'end_of_line', 'a']).stdout).toBe('a \nb');
  expect(box.run(['fix', '--only', 'insert_final_newline']).status).toBe(0);
  expect(box.read('a')).toBe('a \r\nb\r\n');
  expect(box.run(['--only', 'end_of_lien'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('end_of_line'),
  });
});

test('--exit-zero forgives findings and not errors', () => {
  const box = sandbox(dirty('a'));
  expect(box.run(['--exit-zero'])).toMatchObject({ status: 0, stdout: expect.stringContaining('trailing') });
  expect(box.run(['check', '--exit-zero', 'a', 'missing']).status).toBe(2);
});

test('--output-file takes the report, and stdout the text', () => {
  const box = sandbox(dirty('a'));
  const text = box.run(['check']).stdout;
  for (const format of ['json', 'sarif', 'text']) {
    const report = box.run(['check', '--format', format]).stdout;
    const { status, stdout } = box.run(['check', '--format', format, '--output-file', '../out/report']);
    expect([status, stdout, box.read('../out/report')]).toEqual([1, text, report]);
  }
  expect(box.run(['check', '--output-file', 'a/b'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a/b'),
  });
});

test('--list-files prints what a check counts as checked', () => {
  const box = sandbox({ ...dirty('b', 'a/z', 'x.log2'), clean: 'a\n', binary: '\0', '.gitignore': '*.log2\n' });
  expect(box.run(['check', '--list-files'])).toMatchObject({ status: 0, stdout: '.gitignore\na/z\nb\nclean\n' });
});

test('--statistics counts by rule and by folder, and opens a folder that one subfolder fills', () => {
  const box = sandbox({ 'pkg/gen/a': 'x \n'.repeat(1200), 'pkg/b': 'b', ...dirty('top', 'doc/a', 'doc/deep/b') });
  expect(box.run(['--statistics']).stdout).toBe(`By rule
  1,203  trim_trailing_whitespace  fix repairs all
      1  insert_final_newline      fix repairs all
By folder
  1,200  pkg/gen/  1 file
      2  doc/      2 files
      1  pkg/      1 file
      1  ./        1 file

1,204 findings in 5 files. Checked 5 files.
  1,204 can be repaired: run trimline fix
`);
});

test.each([
  [['--list-files', '--format', 'json']],
  [['--statistics', '--format', 'json']],
  [['--statistics', '--diff']],
  [['--write-baseline', '--no-baseline']],
])('%j do not go together', (args) => {
  expect(sandbox().run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining('cannot be used together') });
});

test.each([
  [['check', '--fix'], 'trimline fix'],
  [['--write', '.'], 'trimline fix'],
  [['fix', '--dry-run'], '--diff'],
  [['fix', '--write-baseline'], 'check --write-baseline'],
])('the habit %j gets a pointer', (args, pointer) => {
  expect(sandbox().run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(pointer) });
});

test('--report-only does not call its findings work for the hand', () => {
  const { stdout } = sandbox(dirty('a')).run(['--report-only', 'trim_trailing_whitespace']);
  expect(stdout).toContain('1 is only reported');
  expect(stdout).not.toContain('by hand');
});

test('explain describes the rules', () => {
  const box = sandbox();
  const all = box.run(['explain', '--rules']).stdout;
  expect(all).toMatch(/^ {2}trimline_max_blank_lines +Runs of/m);
  expect(all.split('\n').length).toBe(PROPERTY_NAMES.length + 5);
  expect(box.run(['explain', '--rule', 'indent_style']).stdout).toMatch(/space or tab.*tab_width.*→a<LF>.*····a<LF>/s);
  expect(box.run(['explain', '--rule', 'trimline_protect']).stdout).toContain('true or false');
  expect(box.run(['explain', 'charset']).stdout).toContain('explain --rule charset');
  expect(box.run(['explain', '--rule', 'chraset'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('charset'),
  });
  expect(box.run(['explain']).status).toBe(2);
});

test('explain points to the rule whose name is typed with dashes', () => {
  expect(sandbox().run(['explain', 'end-of-line']).stdout).toContain('explain --rule end_of_line');
});

test.each([
  ['./src/*', 'leave out the ./'],
  ['src\\**', 'folders are separated by /'],
])('--verbose says why [%s] matches no file', (section, hint) => {
  const box = sandbox({ '.editorconfig': `root = true\n[${section}]\nindent_style = tab\n`, 'src/a': 'a\n' });
  expect(box.run(['check', '--verbose']).stderr).toContain(`matches no file; ${hint}`);
});
