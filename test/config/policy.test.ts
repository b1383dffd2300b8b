import { describe, expect, test } from 'vitest';
import { config, consumer, sandbox } from '../support/sandbox.js';

const TRIM = 'trim_trailing_whitespace = true';
const POLICY = { '../policy': `root = true\n[*]\n${TRIM}\n[/docs/**]\nmax_line_length = 3\n` };
const FLAG = ['--config', '../policy'];

describe('--config', () => {
  test.each([
    ['a repository', { 'docs/.editorconfig': 'root = true\n' }, true],
    ['a folder with a config', { '.editorconfig': 'root = true\n' }, false],
  ])(
    'starts its sections at the root of %s, wherever the run does, and no root = true cuts it off',
    (_kind, files, isGit) => {
      const box = sandbox({ ...POLICY, ...files, 'docs/a.txt': 'long\n', 'src/docs/b.txt': 'long\n' });
      if (isGit) box.git('init');
      const args = ['--ext', 'txt', '--config', box.at('../policy')];
      expect(box.paths(args)).toEqual(['docs/a.txt']);
      expect([box.paths(args, { cwd: 'docs' }), box.paths(args, { cwd: 'src' })]).toEqual([['a.txt'], []]);
      expect(box.paths([...args, '../project'], { cwd: '../home' })).toEqual(['../project/docs/a.txt']);
    },
  );

  test('serves each of several repositories in one run', () => {
    const box = sandbox({ ...POLICY, 'one/docs/a': 'long\n', 'two/docs/a': 'long\n' });
    for (const name of ['one', 'two']) box.git('init', name);
    expect(box.paths([...FLAG, 'one', 'two'])).toEqual(['one/docs/a', 'two/docs/a']);
  });

  test('yields to the project and to flags, even with the prefix, and takes the place of the defaults', () => {
    const box = sandbox({ '../policy': `[*]\ntrimline_${TRIM}\n`, 'a.txt': 'a ', 'b.txt': 'b ' });
    expect(box.json(['check', ...FLAG]).findings.map(({ rule }) => rule)).toEqual(
      Array(2).fill('trim_trailing_whitespace'),
    );
    box.write({ '.editorconfig': '[b.txt]\ntrim_trailing_whitespace = false\n' });
    expect(box.paths(FLAG)).toEqual(['a.txt']);
    expect(box.paths([...FLAG, '--no-editorconfig'])).toEqual(['a.txt', 'b.txt']);
    expect(box.paths([...FLAG, '--set', 'trim_trailing_whitespace=false'])).toEqual([]);
  });

  test('overrides a config above the repository', () => {
    const box = sandbox({
      ...POLICY,
      '../.editorconfig': '[*]\ntrimline_trim_trailing_whitespace = false\n',
      a: 'a \n',
    });
    box.git('init');
    expect([box.paths(), box.paths(FLAG)]).toEqual([[], ['a']]);
  });

  test('holds for fix, filter, explain and the library', () => {
    const box = consumer({ ...POLICY, '.editorconfig': 'root = true\n', a: 'a \n' });
    expect(box.run(['filter', ...FLAG, 'a']).stdout).toBe('a\n');
    expect(box.run(['explain', ...FLAG, 'a']).stdout).toMatch(
      /whitespace = true +\.\.\/policy:3 \[\*\], from --config/,
    );
    const script =
      "require('trimline').check('a', { config: '../policy' }).then((r) => console.log(r.findings.length))";
    expect(box.exec(process.execPath, ['-e', script]).stdout).toBe('1\n');
    expect(box.run(['check', ...FLAG]).stdout).toContain('run trimline fix --config ../policy');
    box.run(['fix', ...FLAG]);
    expect(box.read('a')).toBe('a\n');
  });

  test.each([
    ['missing', 'missing: no such file'],
    ['.', 'not a regular file'],
    ['', 'takes the path'],
    ['../broken', 'broken:2: cannot read'],
  ])('%j stops the run, and nothing is fixed', (file, cause) => {
    const box = sandbox({ '../broken': `[*]\nnonsense\n${TRIM}\n`, a: 'a \n' });
    expect(box.run(['fix', '--config', file])).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
    expect(box.read('a')).toBe('a \n');
  });
});

describe('warn_only', () => {
  const RULES = [TRIM, 'trimline_ascii_only = true', 'insert_final_newline = true'];

  test('makes warnings of those rules alone, past the listed thousand too, and fix still repairs them', () => {
    const list = 'trimline_warn_only = trimline_ascii_only,Trim-Trailing-Whitespace';
    const box = sandbox({ '.editorconfig': config(...RULES, list), a: '\xc3\xa9\n'.repeat(1100), b: 'b \n' });
    expect(box.run(['check'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/1,101 warnings.*warn_only/s),
    });
    box.write({ c: 'c' });
    expect(box.paths()).toEqual(['c']);
    box.run(['fix']);
    expect(box.read('b')).toBe('b\n');
  });

  test.each([
    ['conflict_markers', 'a.txt', '<<<<<<< a\n=======\n>>>>>>> b\n'],
    ['conflict_markers', 'yarn.lock', '<<<<<<< a\n=======\n>>>>>>> b\n'],
    ['trim_trailing_whitespace', 'vendor/a.txt', 'a \n'],
    ['git_line_endings', '.gitattributes', '* text eol=crlf\n'],
  ])('reaches %s in %s', (rule, name, text) => {
    const lines = ['trimline_broken_files = error', '[*.c]', 'end_of_line = lf', '[vendor/**]', TRIM];
    const box = sandbox({
      '.editorconfig': config(...lines),
      [name]: text,
      ...(name === '.gitattributes' && { 'a.c': 'a\n' }),
    });
    box.git('init');
    expect(box.run(['check']).status).toBe(1);
    box.write({ '.editorconfig': config(`trimline_warn_only = ${rule}`, ...lines) });
    const { findings, warnings } = box.json(['check']);
    expect([findings, warnings.at(0)?.rule]).toEqual([[], rule]);
  });

  test('keeps the other rules beside one that it does not know, which on the command line is an error', () => {
    const box = sandbox({
      '.editorconfig': config(TRIM, 'trimline_warn_only = charst, trim_trailing_whitespace'),
      a: 'a \n',
    });
    expect(box.run(['check'])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/:4: unknown rule "charst".*charset/),
    });
    expect(box.run(['check', '--set', 'warn_only=charst']).status).toBe(2);
    expect(box.run(['check', '--set', 'warn_only=unset']).status).toBe(1);
  });
});
