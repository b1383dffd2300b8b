import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { isWindows } from '../support/platform.js';
import { config, sandbox } from '../support/sandbox.js';
import { blobOf, cloneOf, MODES, origin, STRICT, statusOf, verdictOf } from './support.js';

const TEXTS = {
  lf: 'a\nb\n',
  crlf: 'a\r\nb\r\n',
  mixed: 'a\r\nb\n',
  cr: 'a\rb\n',
  line: 'a',
  script: '#!/bin/sh\nls\n',
  broken: '#!/bin/sh\r\nls\r\n',
};
const ATTRIBUTES = ['text=auto', 'text', 'text=auto eol=lf', 'text=auto eol=crlf', 'eol=lf', 'eol=crlf'];

test.each(['lf', 'crlf', 'unset'])('every clone gets one verdict under end_of_line = %s', (ending) => {
  const files = ATTRIBUTES.flatMap((_, folder) =>
    Object.entries(TEXTS).map(([name, text]) => [`${folder}/${name}`, text]),
  );
  const source = origin(
    { '.editorconfig': config(`end_of_line = ${ending}`, '[.*]', 'end_of_line = unset'), ...Object.fromEntries(files) },
    ATTRIBUTES.map((words, folder) => `${folder}/* ${words}\n`).join(''),
  );
  // Under `text`, git evens out a mixed blob on one machine alone, so another rule may tell of it there.
  const [first, ...others] = MODES.map((mode) => [
    ...new Set(verdictOf(cloneOf(source, mode)).map((each) => each.split(' ')[0])),
  ]);
  expect(others).toEqual([first, first]);
  expect(first).toEqual(expect.arrayContaining(['0/broken', '1/crlf', '4/crlf', '5/crlf', '5/script']));
  expect(first.filter((path) => /^[01]\/(lf|script|line)$/.test(path))).toEqual([]);
});

test('a file that is clean but for its endings is held to its eol, or to the config if git takes it for binary', () => {
  const box = sandbox({
    '.editorconfig': config('trim_trailing_whitespace = true', '[*.out]', 'end_of_line = lf'),
    '.gitattributes': '*.txt eol=crlf\n*.out text=auto\n',
    'a.txt': 'a\n',
    'a.out': `${'a'.repeat(99)}\x01\r\n`,
    'b.out': 'a\r\n',
  });
  box.git('init');
  box.git('config', 'core.autocrlf', 'true');
  expect(verdictOf(box).filter((each) => /^[ab]\./.test(each))).toEqual([
    'a.out end_of_line',
    'a.txt git_line_endings',
  ]);
});

describe('with * text=auto and end_of_line = crlf', () => {
  const dotnet = () =>
    cloneOf(
      origin(
        { '.editorconfig': config('[*.cs]', 'end_of_line = crlf', 'insert_final_newline = true'), 'a.cs': 'a\nb\n' },
        '* text=auto\n',
      ),
    );

  test('either ending passes, with one notice, and mixed ones do not', () => {
    const box = dotnet();
    // The notice is for a checkout with LF, which is not the default on Windows.
    if (isWindows) box.git('config', 'core.eol', 'lf');
    box.write({ 'b.cs': 'b\n', 'c.cs': 'c\r\n', 'd.cs': 'a\nb\r\nc\n' });
    expect(box.run(['fix']).stderr).toMatch(/^warning: .*end_of_line = crlf is not enforced.*eol=crlf.*\n$/);
    expect(['b.cs', 'c.cs', 'd.cs'].map(box.read)).toEqual(['b\n', 'c\r\n', 'a\r\nb\r\nc\r\n']);
  });

  test.each(['a\r\nB', 'a\nB', 'B'])('the fixing hook stores %j with LF', (text) => {
    const box = dotnet();
    box.run(['hook', 'install', '--fix']);
    box.write({ 'a.cs': text });
    box.git('commit', '--all', '-m', 'next');
    expect([blobOf(box, 'a.cs'), statusOf(box)]).toEqual([`${text.replace('\r', '')}\n`, '']);
  });

  test('a fix that makes a blob text stores it with LF', () => {
    const box = dotnet();
    box.write({ 'a.cs': 'a\rb\n' });
    box.git('add', '.');
    box.run(['fix', '--staged', '--unsafe']);
    expect(blobOf(box, 'a.cs')).toBe('a\nb\n');
  });

  test('UTF-16, which git does not convert, is held to the config', () => {
    const box = dotnet();
    box.write({ '.gitattributes': '*.cs text\n', 'lf.cs': '\xff\xfea\0\n\0', 'crlf.cs': '\xff\xfea\0\r\0\n\0' });
    expect(verdictOf(box)).toEqual(['lf.cs end_of_line']);
  });
});

describe('under core.autocrlf', () => {
  const files = { '.editorconfig': config('end_of_line = lf', 'trim_trailing_whitespace = true'), 'a.txt': 'a\nb\n' };

  test('--eol is an order to fix and filter, and a stream has no git', () => {
    const box = cloneOf(origin(files), 'true');
    expect(box.run(['check', '--eol', 'lf']).status).toBe(0);
    expect(box.run(['filter', 'a.txt']).bytes).toBe('a\r\nb\r\n');
    expect(box.run(['filter', '--eol', 'lf', 'a.txt']).bytes).toBe('a\nb\n');
    expect(box.run(['filter'], { input: 'a\r\n' }).bytes).toBe('a\n');
    expect(box.run(['check', '-'], { input: 'a\r\n' }).status).toBe(1);
    expect(box.run(['check', '--stdin-filepath', 'a.txt'], { input: 'a\r\n' }).status).toBe(0);
    box.run(['fix', '--eol', 'lf', 'a.txt']);
    expect(box.read('a.txt')).toBe('a\nb\n');
  });

  test('a blob with CRLF is found and fixed, under -diff too', () => {
    const box = cloneOf(origin({ ...files, 'kept.txt': 'a \nb\n', 'b.txt': 'a \r\nb\r\n' }, 'b.txt -diff\n'), 'true');
    expect(box.run(['filter', 'b.txt']).bytes).toBe('a\nb\n');
    expect(box.run(['check', '--diff']).stdout).toContain('-b\r\n');
    expect(box.run(['fix']).status).toBe(0);
    expect(['kept.txt', 'b.txt'].map(box.read)).toEqual(['a\r\nb\r\n', 'a\nb\n']);
  });

  test('an edit that gives a CRLF blob the size of a converted one does not hide it', () => {
    const box = cloneOf(origin({ ...files, 'b.txt': 'a\r\nb\r\n' }), 'true');
    box.write({ 'b.txt': 'aa\r\nbb\r\n' });
    expect(box.paths()).toEqual(['b.txt']);
  });

  test('a large checkout gets the same verdict, from any number of threads', () => {
    const many = Array.from({ length: 8400 }, (_, index) => [
      `${index % 40}/${index}.txt`,
      index % 2000 ? 'a\n' : 'a\r\n',
    ]);
    const box = cloneOf(origin({ ...files, ...Object.fromEntries(many) }), 'true');
    box.write({ 'a.txt': 'edited\r\n', 'new.txt': 'a\r\n' });
    for (const jobs of ['1', '2']) {
      const { findings, summary } = box.json(['check', '--jobs', jobs]);
      expect(findings.map(({ path }) => path)).toEqual([0, 2000, 4000, 6000, 8000].map((index) => `0/${index}.txt`));
      expect(summary.checked).toBe(8403);
    }
  });

  test('scripts that only this checkout breaks are one notice, and one that is stored so is a finding', () => {
    const source = origin({
      'a.sh': 'ls\n',
      gradlew: TEXTS.script,
      run: `${TEXTS.script}ls \n`,
      '.editorconfig': config(),
    });
    const { status, stderr } = cloneOf(source, 'true').run(['check', ...STRICT]);
    expect(status).toBe(0);
    expect(stderr).toMatch(/^warning: a\.sh: .*gradlew, run; put "\*\.sh text=auto eol=lf" and "gradlew text.*\n$/);
    const box = cloneOf(origin({ gradlew: TEXTS.broken, run: TEXTS.broken }), 'true');
    expect([verdictOf(box), box.run(['check']).stderr]).toEqual([
      ['gradlew required_line_ending', 'run required_line_ending'],
      '',
    ]);
  });

  test('a sparse partial clone fetches no blob', () => {
    const source = origin({ ...files, 'far/b.txt': 'far\n' });
    source.git('config', 'uploadpack.allowFilter', 'true');
    const box = sandbox();
    box.git('clone', '-c', 'core.autocrlf=true', '--filter=blob:none', '--sparse', '--no-local', source.dir, '.');
    expect(box.run(['check']).status).toBe(0);
    expect(box.run(['check', '--staged']).status).toBe(0);
    expect(box.git('rev-list', '--objects', '--missing=print', 'HEAD').match(/^\?/gm)).toHaveLength(1);
  });

  test('a cached run sees that the index has changed', async () => {
    const box = cloneOf(origin(files), 'true');
    await new Promise((done) => setTimeout(done, 100));
    expect(box.paths(['--cache'])).toEqual([]);
    const id = box.git('hash-object', '-w', '--no-filters', 'a.txt').trim();
    box.git('update-index', '--cacheinfo', `100644,${id},a.txt`);
    expect(box.paths(['--cache'])).toEqual(['a.txt']);
  });
});

test('a mixed file, and a first ending, follow the eol attribute', () => {
  const box = sandbox({ '.gitattributes': 'a eol=lf\nb eol=crlf\n', a: 'a\r\nb\r\nc\n', b: 'b' });
  box.run(['fix']);
  expect(['a', 'b'].map(box.read)).toEqual(['a\nb\nc\n', 'b\r\n']);
});

test.each([
  ['.gitattributes', '* -text', true],
  ['.gitattributes', '** -crlf', true],
  ['.git/info/attributes', '* -text', true],
  ['.gitattributes', '* binary', false],
  ['.gitattributes', '*.c -text', false],
  ['.gitattributes', '*.c -text\n* -text', false],
  ['sub/.gitattributes', '* -text', false],
])('in %s, %j leaves the rules on: %s', (name, lines, isChecked) => {
  const box = origin({ 'sub/a.c': 'a \n' });
  fs.mkdirSync(box.at('.git/info'), { recursive: true });
  box.write({ [name]: `${lines}\n` });
  expect(box.paths()).toEqual(isChecked ? ['sub/a.c'] : []);
});
