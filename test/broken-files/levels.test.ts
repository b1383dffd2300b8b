import { describe, expect, test } from 'vitest';
import { config, consumer, sandbox } from '../support/sandbox.js';

const SCRIPT = '#!/bin/sh\r\nls\r\n';
const CONFLICT = '<<<<<<< a\nb\n=======\nc\n>>>>>>> d\n';
const rulesOf = (findings) => findings.map(({ rule }) => rule);

test('with no config a broken file is a warning, which passes', () => {
  const box = sandbox({ 'a.sh': SCRIPT });
  const { status, stdout } = box.run(['check']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^a\.sh:1:10: warning: .*bad interpreter.*\[required_line_ending\]$/m);
  expect(box.json(['check'])).toMatchObject({
    findings: [],
    warnings: [{ path: 'a.sh', line: 1, column: 10, rule: 'required_line_ending', fix: 'safe' }],
    summary: { findings: 0, warnings: 1 },
  });
  expect(sandbox({ 'a.txt': 'a\n' }).json(['check']).warnings).toEqual([]);
});

test.each([
  [['trimline_broken_files = error'], [], 1, 2, 0],
  [['trimline_broken_files = off'], [], 0, 0, 0],
  [['trimline_conflict_markers = false'], [], 0, 0, 1],
  [[], ['--only', 'conflict_markers'], 0, 0, 1],
  [[], ['--no-editorconfig'], 0, 0, 0],
  [[], ['--no-editorconfig', '--set', 'conflict_markers=true'], 0, 0, 1],
])('%j with %j exits %i, with %i errors and %i warnings', (lines, flags, ...expected) => {
  const box = sandbox({ '.editorconfig': config(...lines), 'a.sh': SCRIPT, 'b.txt': CONFLICT });
  const { status, stdout } = box.run(['check', '--format', 'json', ...flags]);
  const { findings, warnings } = JSON.parse(stdout);
  expect([status, findings.length, warnings.length]).toEqual(expected);
});

test('a style rule that reports the same bytes keeps its id and exit code, and names the consequence', () => {
  const box = sandbox({ '.editorconfig': config('end_of_line = lf'), 'a.sh': SCRIPT });
  expect(box.run(['check']).status).toBe(1);
  expect(box.json(['check'])).toMatchObject({
    findings: [{ rule: 'end_of_line', message: expect.stringContaining('bad interpreter') }],
    warnings: [],
  });
});

test('fix repairs a warning with a backup, and --exit-code does not count it', () => {
  const box = sandbox({ 'a.sh': SCRIPT });
  expect(box.run(['fix', '--exit-code']).status).toBe(0);
  expect(box.read('a.sh')).toBe('#!/bin/sh\nls\n');
  box.run(['undo']);
  expect(box.read('a.sh')).toBe(SCRIPT);
  expect(box.run(['fix', '--exit-code', '--set', 'broken_files=error']).status).toBe(1);
});

test('filter applies them only when asked, as the hint for stdin does', () => {
  const box = sandbox();
  const named = ['--stdin-filepath', 'a.sh', '-'];
  expect(box.run(['filter', ...named], { input: SCRIPT }).stdout).toBe(SCRIPT);
  const [, hint] = /run trimline (filter.*)/.exec(box.run(['check', ...named], { input: SCRIPT }).stdout);
  expect(box.run(hint.replace(/['"]/g, '').split(' '), { input: SCRIPT }).stdout).toBe('#!/bin/sh\nls\n');
});

test('a directive and the baseline silence a warning', () => {
  const box = sandbox({ 'a.txt': `trimline-disable-next-line conflict_markers\n${CONFLICT}`, 'b.txt': CONFLICT });
  const warned = () => box.json(['check']).warnings.map(({ path }) => path);
  expect(warned()).toEqual(['b.txt']);
  box.run(['check', '--write-baseline']);
  box.write({ 'c.txt': CONFLICT });
  expect(warned()).toEqual(['c.txt']);
});

test('--staged judges the blob, and --changed-lines only what is new', () => {
  const box = sandbox({ 'a.txt': CONFLICT });
  box.git('init');
  box.git('add', '.');
  box.git('commit', '-m', 'a');
  box.write({ 'a.txt': CONFLICT + CONFLICT });
  box.git('add', '.');
  box.write({ 'a.txt': 'clean\n' });
  const lines = (...flags) => box.json(['check', '--staged', ...flags]).warnings.map(({ line }) => line);
  expect([lines(), lines('--changed-lines')]).toEqual([[1, 6], [6]]);
});

test.each([
  ['gcc', /a\.sh:1:10: warning: /],
  ['github', /^::warning file=a\.sh/m],
  ['gitlab', /"severity": ?"info"/],
  ['sarif', /"level": ?"warning"/],
  ['checkstyle', /severity="warning"/],
  ['junit', /failures="0"[\s\S]*<system-out>.*bad interpreter/],
])('--format %s has its own level for a warning', (format, level) => {
  const box = sandbox({ 'a.sh': SCRIPT });
  expect(box.run(['check', '--format', format])).toMatchObject({ status: 0, stdout: expect.stringMatching(level) });
  expect(box.run(['check', '--format', format, '--set', 'broken_files=error']).stdout).not.toMatch(level);
});

test('the library keeps warnings out of its findings', () => {
  const program = `const { check, normalize } = require('trimline');
    const input = ${JSON.stringify(SCRIPT)};
    check(['a.sh']).then((report) => console.log(JSON.stringify([report, normalize(input, {}), normalize(input, { broken_files: 'warn' })])));`;
  const { stdout } = consumer({ 'a.sh': SCRIPT, 'main.cjs': program }).exec(process.execPath, ['main.cjs']);
  expect(JSON.parse(stdout).map(({ findings, warnings }) => [findings, rulesOf(warnings)])).toEqual([
    [[], ['required_line_ending']],
    [[], []],
    [[], ['required_line_ending']],
  ]);
});

describe('files that are left alone', () => {
  test('one that a tool wrote is watched for a bad merge or checkout, and for nothing else', () => {
    const box = sandbox({
      'package-lock.json': CONFLICT,
      gradlew: '#!/bin/sh\r\nls \r\n',
      'yarn.lock': 'a \xe2\x80\xae',
      'fixtures/yarn.lock': CONFLICT,
      'vendor/a.sh': SCRIPT,
    });
    const { findings, warnings, summary } = box.json(['check']);
    expect([findings, rulesOf(warnings), summary.checked]).toEqual([
      [],
      ['required_line_ending', 'conflict_markers'],
      2,
    ]);
    box.run(['fix']);
    expect([box.read('gradlew'), box.read('vendor/a.sh')]).toEqual(['#!/bin/sh\nls \n', SCRIPT]);
  });

  test('source with a NUL is reported, and no style rule touches it', () => {
    const text = 'const separator = "\0";  \n';
    const box = sandbox({ 'a.js': text });
    expect(rulesOf(box.json(['fix', '--unsafe']).warnings)).toEqual(['stray_characters']);
    expect(box.read('a.js')).toBe(text);
  });
});

test('explain says what breaks and how to mend it', () => {
  const { stdout } = sandbox().run(['explain', '--rule', 'broken_indentation']);
  expect(stdout.replace(/\s+/g, ' ')).toMatch(/missing separator.*Indent the line/);
});
