import { createRequire } from 'node:module';
import Ajv from 'ajv';
import Ajv4 from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { describe, expect, test } from 'vitest';
import { utf8, utf16 } from '../support/core.js';
import { has, needs } from '../support/platform.js';
import { CLI, config, dirty, sandbox } from '../support/sandbox.js';

test('the text report: findings in order, then what to do', () => {
  const box = sandbox({ 'b.py': 'x = """a \n""" ', 'a.md': 'a  \nb\n', bin: '\0' });
  expect(box.run(['--set', 'max_line_length=8'])).toMatchObject({
    status: 1,
    stderr: '',
    stdout: `b.py:1:9: line is 9 columns wide, the limit is 8 [max_line_length]
b.py:1:9: trailing whitespace (unsafe to fix: inside a multi-line string) [trim_trailing_whitespace]
b.py:2:4: trailing whitespace [trim_trailing_whitespace]
b.py:2:5: no newline at the end of the file [insert_final_newline]

4 findings in 1 file. Checked 2 files, skipped 1.
  2 can be repaired: run trimline fix --set max_line_length=8
  1 needs --unsafe, since the fix could change what the file means
  Kinds that trimline_allow_fixes can allow: string
  1 must be fixed by hand
  1 place spared, where whitespace has meaning (--verbose shows where)
`,
  });
  expect(box.run(['--verbose'])).toMatchObject({
    stdout: expect.stringMatching(/^a\.md:1:2: spared: .*hard/),
    stderr: 'skipped bin: a binary file\n',
  });
  expect(box.run(['--quiet'])).toMatchObject({ status: 1, stdout: '', stderr: '' });
});

test('the JSON report has exactly the promised shape', () => {
  const box = sandbox({ 'src/a.c': 'int a;\n\n\tint b; \n', bin: '\0' });
  const finding = {
    path: 'src/a.c',
    line: 3,
    column: 8,
    endLine: 3,
    endColumn: 9,
    rule: 'trim_trailing_whitespace',
    message: 'trailing whitespace',
    fix: 'safe',
    edits: [{ start: 15, end: 16, text: '' }],
  };
  expect(box.json(['check', '.', 'b.txt'])).toEqual({
    version: 1,
    findings: [finding],
    warnings: [],
    errors: [{ path: 'b.txt', message: 'no such file or directory' }],
    summary: { checked: 1, skipped: 1, findings: 1, fixed: 0 },
  });
  expect(box.json(['fix'])).toMatchObject({ findings: [], summary: { findings: 0, fixed: 1 } });
});

test('past 1,000 findings of a rule the rest are counted, and all are fixed', () => {
  const box = sandbox({ a: `${'x \n'.repeat(1200)}y` });
  const { findings, summary } = box.json(['check']);
  expect([findings.length, summary.findings]).toEqual([1001, 1201]);
  expect(box.run(['check']).stdout).toContain('a: 200 more findings');
  expect(box.run(['fix']).status).toBe(0);
});

test.each([
  [{ CI: 'true' }, [], false],
  [{ FORCE_COLOR: '0' }, [], false],
  [{ FORCE_COLOR: '1' }, [], true],
  [{ NO_COLOR: '1' }, ['--color'], true],
  [{ FORCE_COLOR: '1' }, ['--no-color'], false],
])('a pipe with %j and %j has colour: %s', (env, flags, isColored) => {
  expect(
    sandbox(dirty('a'))
      .run(['check', ...flags], { env })
      .stdout.includes('\x1b['),
  ).toBe(isColored);
});

test.each([
  [['--nope']],
  [['--format', 'xml']],
  [['--eol']],
  [['--jobs', '0']],
  [['--set', 'x']],
  [['--set', 'end_of_line=x']],
  [['--report-only', 'x']],
  [['--diff', '--format', 'json']],
  [['']],
])('%j is wrong usage: one line, exit 2', (args) => {
  expect(sandbox().run(['check', ...args])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: .*\n$/),
  });
});

test('a flag that repeats does not swallow the paths after it', () => {
  expect(sandbox(dirty('a', 'b', 'c')).paths(['--exclude', 'c', 'a', '--set', 'tab_width=2', 'c'])).toEqual(['a']);
});

test('a slow pipe gets everything, a closed one is no crash, and a full one is an error', () => {
  needs('a POSIX shell');
  const box = sandbox(Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`f${index}`, 'x \n'.repeat(1000)])));
  const piped = (rest) => box.exec('bash', ['-c', `set -o pipefail; "$@" ${rest}`, '-', process.execPath, CLI]);
  expect(piped('| { sleep 0.5; grep -c trailing; }').stdout).toBe('20000\n');
  expect(piped('| head -1')).toMatchObject({ status: 1, stderr: '' });
  if (has('/dev/full'))
    expect(piped('> /dev/full')).toMatchObject({ status: 2, stderr: expect.stringContaining('no space left') });
});

test('--diff applies with git from any directory, and is what fix writes', () => {
  const files = {
    'sub/a b': 'a \r\nb',
    [has('any names') ? 'sub/é"\t' : 'sub/é']: '\xe9 \n',
    'sub/wide': utf16('\ufeffa \nb'),
    'sub/cr': 'a\rb\r',
    'sub/empty': '',
    'sub/blank': ' \n',
  };
  const settings = config(
    'trim_trailing_whitespace = true',
    'insert_final_newline = true',
    'end_of_line = lf',
    'trimline_empty_files = one-line',
    'trimline_trim_final_blank_lines = true',
  );
  const [patched, fixed] = [0, 1].map(() => sandbox({ ...files, '.editorconfig': settings }));
  patched.git('init');
  const { status, bytes } = patched.run(['fix', '--diff'], { cwd: 'sub' });
  expect([status, patched.read('sub/a b')]).toEqual([1, files['sub/a b']]);
  expect(patched.exec('git', ['apply'], { cwd: 'sub', input: bytes }).status).toBe(0);
  fixed.run(['fix']);
  expect(Object.keys(files).map(patched.read)).toEqual(Object.keys(files).map(fixed.read));
});

describe('the formats', () => {
  const NAME = has('any names') ? '::r&d, <v1>:"%0A\x1b[1m\n##[x]é.txt' : "r&d, '%0A##[x]é.txt";
  const report = (format, files = { [NAME]: utf8('é🌲 \n') }, ...paths) =>
    sandbox(files).run(['check', '--format', format, ...paths]).stdout;
  const readXml = (xml, script) =>
    JSON.parse(
      sandbox().exec(
        'python3',
        [
          '-c',
          `import sys, json, xml.etree.ElementTree as t; r = t.parse(sys.stdin.buffer).getroot(); print(json.dumps(${script}))`,
        ],
        { input: Buffer.from(xml) },
      ).stdout,
    );

  test.each(['text', 'json', 'gcc', 'github', 'gitlab', 'sarif', 'junit', 'checkstyle'])(
    '%s lets no name act on a terminal or a CI log',
    (format) => {
      expect(report(format)).not.toMatch(/\x1b|^\s*::r&d|##\[/m);
    },
  );

  test('gcc and github', () => {
    needs('any names');
    expect(report('gcc')).toBe(
      './::r&d, <v1>:"%0A\\x1b[1m\\n##\\x5bx]é.txt:1:3: error: trailing whitespace [trim_trailing_whitespace]\n',
    );
    expect(report('github', { 'a,b:%\n': utf8('é🌲 \n') }, '.', 'nope')).toBe(
      '::error file=a%2Cb%3A%25%0A,line=1,col=3,title=trim_trailing_whitespace::trailing whitespace\n::error file=nope,title=trimline::no such file or directory\n1 finding in 1 file. 1 error. Checked 1 file.\n',
    );
  });

  test('gitlab fingerprints are distinct, and survive lines added above', () => {
    const issues = (text) => JSON.parse(report('gitlab', { [NAME]: text }));
    const fingerprints = (text) => issues(text).map(({ fingerprint }) => fingerprint);
    expect(issues('a\nb \n')).toMatchObject([
      {
        description: 'trailing whitespace',
        check_name: 'trim_trailing_whitespace',
        severity: 'minor',
        location: { path: NAME, lines: { begin: 2 } },
      },
    ]);
    expect(new Set(fingerprints('a \na \nb \n')).size).toBe(3);
    expect(fingerprints('new \n\na \nb \n').slice(1)).toEqual(fingerprints('a \nb \n'));
    expect(issues('a\n')).toEqual([]);
  });

  test('junit and checkstyle parse as XML, with the same positions', () => {
    const name = NAME.replace('\x1b', '\\x1b');
    expect(
      readXml(report('checkstyle'), '[[f.get("name"), e.get("line"), e.get("column")] for f in r for e in f]'),
    ).toEqual([[name, '1', '3']]);
    const cases =
      '[r[0].get("tests"), r[0].get("failures"), r[0].get("errors"), [[c.get("name"), [x.tag for x in c]] for c in r[0]]]';
    expect(readXml(report('junit', undefined, '.', 'nope'), cases)).toEqual([
      '2',
      '1',
      '1',
      [
        [`${name}:1:3 trim_trailing_whitespace`, ['failure']],
        ['nope', ['error']],
      ],
    ]);
    expect(readXml(report('junit', {}), cases)).toEqual(['1', '0', '0', [['no findings', []]]]);
  });

  test('sarif meets its schema, and each fix repairs its finding', () => {
    const text = 'é🌲 \r\nb\r\nc\nd\ne\nf';
    const log = JSON.parse(report('sarif', { [NAME]: utf8(text) }, '.', 'nope'));
    const schema = createRequire(import.meta.url)('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
    const ajv = addFormats(new (schema.id ? Ajv4 : Ajv)({ strict: false, unicodeRegExp: false }));
    expect(ajv.validate(schema, log), ajv.errorsText()).toBe(true);
    const [{ results, invocations }] = log.runs;
    const { artifactLocation, region } = results[0].locations[0].physicalLocation;
    expect([decodeURIComponent(artifactLocation.uri), region, invocations[0].executionSuccessful]).toEqual([
      NAME,
      { startLine: 1, startColumn: 3, endLine: 1, endColumn: 4 },
      false,
    ]);
    const points = [...text];
    const offsetOf = (line, column) =>
      [
        ...text
          .split(/(?<=\n)/)
          .slice(0, line - 1)
          .join(''),
      ].length +
      column -
      1;
    for (const { deletedRegion: at, insertedContent } of results
      .flatMap(({ fixes }) => fixes[0].artifactChanges[0].replacements)
      .reverse()) {
      const start = offsetOf(at.startLine, at.startColumn);
      points.splice(start, offsetOf(at.endLine, at.endColumn) - start, ...insertedContent.text);
    }
    expect(points.join('')).toBe('é🌲\nb\nc\nd\ne\nf\n');
  });
});
