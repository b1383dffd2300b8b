import { describe, expect, test } from 'vitest';
import { config, dirty, sandbox } from '../support/sandbox.js';

const many = (count, extension, text) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`${index}.${extension}`, text]));

describe('a setting that most of its files break', () => {
  const FILES = { '.editorconfig': config('[*.{c,h}]', 'insert_final_newline = false'), ...many(12, 'c', 'a\n') };
  const NOTICE =
    /^warning: \.editorconfig:4: 12 of the 15 files under \[\*\.\{c,h\}\] br(eak|oke) .*insert_final_newline = true.*\n$/;

  test.each([['check'], ['fix'], ['check', '--write-baseline']])(
    'gets one notice with its line from %s %s',
    (...args) => {
      const box = sandbox({
        ...FILES,
        ...many(3, 'h', 'a'),
        ...many(20, 'txt', 'a\n'),
        ...many(20, 'bin.c', '\0\0\0\0'),
      });
      expect(box.run(args).stderr).toMatch(NOTICE);
    },
  );

  test('is named in the config that has the last word', () => {
    const box = sandbox({
      ...FILES,
      '.editorconfig': config('[*.c]', 'max_line_length = 1'),
      '../policy': '[*.c]\nmax_line_length = 2\n',
      ...many(12, 'c', 'long\n'),
    });
    expect(box.run(['check', '--config', '../policy']).stderr).toMatch(/^warning: \.editorconfig:4: .*raise it.*\n$/);
    expect(box.run(['check', '--config', '../policy', '--no-editorconfig']).stderr).toMatch(
      /^warning: \.\.\/policy:2: /,
    );
  });

  test.each([
    ['half of them keep it', many(12, 'h', 'a'), []],
    ['a hook names the files', {}, Object.keys(many(12, 'c'))],
    ['a flag sets it', {}, ['--set', 'insert_final_newline=false']],
    ['it only warns', {}, ['--set', 'warn_only=insert_final_newline']],
    ['they are few', {}, ['--exclude', '[012].c']],
  ])('gets none where %s', (_when, files, args) => {
    expect(sandbox({ ...FILES, ...files }).run(['check', ...args]).stderr).toBe('');
  });

  test('gets none once a baseline has accepted them', () => {
    const box = sandbox(FILES);
    box.run(['check', '--write-baseline']);
    expect(box.run(['check']).stderr).toBe('');
  });
});

describe('a section that joins paths', () => {
  const noticesOf = (section, args = ['check'], files = {}) =>
    sandbox({ '.editorconfig': config(`[${section}]`, 'charset = utf-8'), 'a.txt': 'a\n', ...files }).run(args).stderr;

  test.each([
    ['demo/a.txt;demo/b.txt', '{demo/a.txt,demo/b.txt}'],
    ['*.c, *.h', '{*.c,*.h}'],
    ['docs/**,*.md', '{docs/**,**/*.md}'],
    ['*.js,ts', '*.{js,ts}'],
    ['*.{c;h}', '*.{c,h}'],
    ['Makefile,*.{mk,am}', '{Makefile,*.{mk,am}}'],
  ])('[%s] gets one notice, with what to write', (section, meant) => {
    for (const args of [['check'], ['check', '--verbose'], ['explain', 'a.txt']])
      expect(noticesOf(section, args).split('\n').filter(Boolean)).toEqual([
        expect.stringMatching(/\.editorconfig:3: .*matches nothing/),
      ]);
    expect(noticesOf(section)).toContain(`write [${meant}]`);
  });

  test.each([
    ['{a,b}.txt', {}],
    ['a[,;]b', {}],
    ['a\\,b', {}],
    ['*,v', {}],
    ['a,*.txt', { 'sub/a,b.txt': 'a\n' }],
  ])('[%s] is meant so', (section, files) => {
    expect(noticesOf(section, ['check'], files)).toBe('');
  });

  test('nor is one that names a file beyond the run', () => {
    expect(noticesOf('a,b', ['check', 'a.txt'], { 'a,b': 'a\n' })).toBe('');
  });
});

describe('a named folder', () => {
  const FILES = {
    '.gitignore': 'dist/\n',
    ...dirty('vendor/a.c', 'vendor/lib/b.c', 'fixtures/a.c', 'dist/a.c', 'src/a.c', 'test/a.c'),
  };

  test('is said to be one that a walk would leave', () => {
    const { stderr } = sandbox(FILES).run(['fix', 'dist', 'fixtures', 'src', 'test', 'vendor']);
    expect(stderr.trimEnd().split('\n')).toEqual([
      expect.stringMatching(/^warning: dist: .*named.* 1 file .*\(ignored by \.gitignore:1 \(dist\/\)\)$/),
      expect.stringMatching(/^warning: fixtures: .* 1 file .*\([\w ]*fixture[\w ]*\)$/),
      expect.stringMatching(/^warning: vendor: .* 2 files .*\([\w ]*vendored[\w ]*\)$/),
    ]);
  });

  test('unless the config takes it in, or the user works there', () => {
    const box = sandbox({ ...FILES, '.editorconfig': '[vendor/**]\ntrimline_ignore = false\n' });
    expect([box.run(['check', 'vendor']).stderr, box.run(['check'], { cwd: 'fixtures' }).stderr]).toEqual(['', '']);
  });
});
