import fs from 'node:fs';
import { expect, test } from 'vitest';
import { has, needs } from '../support/platform.js';
import { config, dirty, runUnprivileged, sandbox } from '../support/sandbox.js';

test.each([true, false])('ignore rules hold from any start, in a repository: %s', (isRepository) => {
  const box = sandbox({ '.gitignore': 'build/\r\n/src/top\r\n', 'src/keep/.gitignore': '\xef\xbb\xbf!build/\n' });
  box.write(dirty('src/build/a', 'src/keep/build/b', 'src/top', 'src/.dot'));
  if (isRepository) box.git('init');
  expect(box.paths()).toEqual(['src/.dot', 'src/keep/build/b']);
  expect(box.paths([], { cwd: 'src', env: { PATH: '' } })).toEqual(['.dot', 'keep/build/b']);
  expect(box.paths(['..'], { cwd: 'src/keep' })).toEqual(['../.dot', 'build/b']);
  expect(box.paths(['src/top', 'src/build'])).toEqual(['src/build/a', 'src/top']);
  expect(box.paths(['--no-gitignore'])).toHaveLength(4);
});

test("the user's global ignore file counts, at its default place or where the config says", () => {
  const box = sandbox({ ...dirty('a.x', 'b.y'), '../home/.config/git/ignore': '*.x\n', '../home/my ignore': '*.y\n' });
  expect(box.paths()).toEqual(['b.y']);
  box.git('config', '--global', 'core.excludesFile', '~/my ignore');
  expect(box.paths()).toEqual(['a.x']);
});

test('the built-in skips hold for named files too, until ignore = false', () => {
  const names = [
    'a.min.js',
    'a.js.map',
    'a.patch',
    'a.snap',
    'a.bak',
    'node_modules/m/a.js',
    'package-lock.json',
    'yarn.lock',
  ];
  const box = sandbox(dirty(...names, '.hg/a', 'link.map'));
  expect(box.paths()).toEqual(['link.map']);
  expect(box.json(['check', ...names, '.hg/a']).summary).toMatchObject({ checked: 0, skipped: 9 });
  box.write({
    '.editorconfig': config(
      'trim_trailing_whitespace = true',
      'trimline_ignore = true',
      '[*.{patch,js}]',
      'trimline_ignore = false',
    ),
  });
  expect(box.paths()).toEqual(['a.min.js', 'a.patch', 'node_modules/m/a.js']);
});

test('a nested repository is skipped from inside the outer one, and checked from elsewhere', () => {
  const box = sandbox({ ...dirty('outer/a', 'outer/sub/b'), 'outer/sub/.git': 'gitdir: ../.git/modules/sub\n' });
  box.git('init', 'outer');
  expect(box.paths(['.', 'sub/b'], { cwd: 'outer' })).toEqual(['a']);
  expect(box.paths(['outer'])).toEqual(['outer/a']);
});

test('an existing path is literal, and anything else a pattern that obeys the ignores', () => {
  const box = sandbox({ ...dirty('[id].js', 'i.js', 'app/(g)/p.js', 'out/q.js'), '.gitignore': 'out\ni.js\n' });
  expect(box.paths(['[id].js', 'app/(g)/p.js', './app'])).toEqual(['[id].js', 'app/(g)/p.js']);
  expect(box.paths(['**/*.js'])).toEqual(['[id].js', 'app/(g)/p.js']);
  expect(box.json(['check', '.', 'app', 'app/(g)/p.js']).findings).toHaveLength(2);
  expect(box.run(['check', '*.nope'])).toMatchObject({ status: 2, stderr: expect.stringContaining('*.nope') });
});

test('the filters', () => {
  const box = sandbox(dirty('a.py', 'b.JS', 'c.txt', 'gen/d.py', 'x/gen/e.py'));
  expect(box.paths(['--exclude', '/gen', '--exclude', '*.txt', '.'])).toEqual(['a.py', 'b.JS', 'x/gen/e.py']);
  expect(box.paths(['--exclude', 'gen/', 'gen/d.py', 'a.py'])).toEqual(['a.py']);
  expect(box.paths(['--ext', 'py,.js', '--exclude-regex', 'gen/'])).toEqual(['a.py', 'b.JS']);
  expect(box.run(['check', '--exclude-regex', '('])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--exclude-regex'),
  });
});

test('--files-from takes lines or NULs, and an empty list checks nothing', () => {
  const box = sandbox({ ...dirty('a b', 'c', 'd'), '../list': Buffer.from('\ufeffc\r\nd\r\n', 'utf16le') });
  expect(box.paths(['--files-from', '-'], { input: 'a b\0c\0' })).toEqual(['a b', 'c']);
  expect(box.paths(['--files-from', '../list'])).toEqual(['c', 'd']);
  expect(box.json(['check', '--files-from', '-'], { input: '' }).summary.checked).toBe(0);
});

test('any name is found, fixed and restored', () => {
  needs('any names');
  const names = ['a\nb/c\rd', 'back\\slash', 'e\u2028f', '..x', '-', ' '];
  const box = sandbox({ ...dirty(...names), '.gitignore': '/x/**/*y*\n' });
  expect(box.paths()).toEqual([...names].sort());
  expect(box.paths(['**/c?d'])).toEqual(['a\nb/c\rd']);
  box.run(['fix']);
  expect(new Set(names.map(box.read))).toEqual(new Set(['x\n']));
  box.run(['undo']);
  expect(new Set(names.map(box.read))).toEqual(new Set(['x \n']));
});

test('so is one that is not UTF-8', () => {
  needs('names of any bytes');
  const box = sandbox({ ...dirty('a', 'z'), '.gitignore': '/x/**/*y*\n' });
  const stray = Buffer.from(box.at('caf\xe9'), 'latin1');
  fs.writeFileSync(stray, 'x \n');
  expect(box.paths()).toEqual(['a', 'caf\udce9', 'z']);
  expect(box.run(['fix']).stdout).toContain('caf\\xe9');
  expect(fs.readFileSync(stray, 'latin1')).toBe('x\n');
  box.run(['undo']);
  expect(fs.readFileSync(stray, 'latin1')).toBe('x \n');
});

test('symlinks are skipped, or followed once each, and FIFOs never opened', () => {
  const box = sandbox(dirty('d/a', '../outside/b'));
  for (const [target, name] of [
    ['..', 'd/loop'],
    ['d/a', 'alias'],
    ['../outside', 'out'],
    ['nowhere', 'broken'],
  ])
    box.symlink(target, name);
  const pipes = has('FIFOs') ? ['pipe'] : [];
  for (const pipe of pipes) box.exec('mkfifo', [pipe]);
  expect(box.paths(['.', ...pipes])).toEqual(['d/a']);
  expect(box.paths(['--follow-symlinks'])).toEqual(['d/a', 'out/b']);
  expect(box.paths(['out/'])).toEqual(['out/b']);
});

test('what cannot be read is named, and the rest is still done', () => {
  needs('modes');
  const box = sandbox(dirty('a', 'closed/b', 'conf/c', 'z', 'conf/.editorconfig'));
  const locked = ['a', 'closed', 'conf/.editorconfig'];
  for (const name of locked) fs.chmodSync(box.at(name), 0);
  const { status, stderr } = runUnprivileged(box, ['fix', '.', 'missing']);
  for (const name of locked) fs.chmodSync(box.at(name), 0o700);
  expect(status).toBe(2);
  expect(stderr).toBe(
    `${locked.map((name) => `error: ${name}: permission denied\n`).join('')}error: missing: no such file or directory\n`,
  );
  expect([box.read('conf/c'), box.read('z')]).toEqual(['x \n', 'x\n']);
});

test('gitattributes: macros, nesting, info, and no reach into directories', () => {
  const box = sandbox(dirty('a.key', 'a.gen', 'a.big', 'a.mac', 'a b.q', 'sub/b.key', 'docs/c', 'vendor/x/d', 'e.txt'));
  box.git('init');
  box.write({
    '.gitattributes':
      '[attr]blob -text\n*.key binary\n*.gen linguist-generated=true\n*.big filter=lfs\n*.mac blob\n"a b.q" -text\n/docs -text\nvendor/** -text\n',
    'sub/.gitattributes': '*.key text\n',
    '.git/info/attributes': 'e.txt binary\n',
  });
  expect(box.paths()).toEqual(['docs/c', 'sub/b.key']);
  expect(box.run(['check', '--verbose']).stderr).toContain('skipped a.key: marked binary in .gitattributes:2');
});

test('an eol attribute that contradicts end_of_line warns once, and the endings stay', () => {
  const box = sandbox({
    '.editorconfig': config('end_of_line = lf', 'insert_final_newline = true'),
    '.gitattributes': '*.txt eol=crlf\n',
  });
  box.write({ 'a.txt': 'a\r\nb', 'b.txt': 'b\r\n' });
  const { status, stdout } = box.run(['fix']);
  expect(status).toBe(0);
  expect(stdout.match(/^.*warning: .*/gm)).toEqual([expect.stringMatching(/^\.gitattributes:1:.*\.editorconfig:3/)]);
  expect(box.read('a.txt')).toBe('a\r\nb\r\n');
});

test('a symlink that git checked out as text is skipped', () => {
  const box = sandbox({ plain: 'target' });
  box.git('init');
  box.git('add', '.');
  box.git('update-index', '--add', '--cacheinfo', `120000,${box.git('rev-parse', ':plain').trim()},link`);
  box.git('config', 'core.symlinks', 'false');
  box.git('checkout', 'link');
  expect(box.read('link')).toBe('target');
  expect(box.paths()).toEqual(['plain']);
});

test('a tracked file is checked though it is ignored, however it is reached and without git', () => {
  const box = sandbox({ ...dirty('lib/a', 'lib/b', 'lib/deep/c', 'd.tmp', 'e.tmp'), '.gitignore': 'lib/\n*.tmp\n' });
  box.git('init');
  box.git('add', '--force', 'lib/a', 'd.tmp');
  expect(box.paths([], { env: { PATH: '' } })).toEqual(['d.tmp', 'lib/a']);
  expect(box.paths(['**/*'])).toEqual(['d.tmp', 'lib/a']);
  expect(box.paths(['lib/*'])).toEqual(['lib/a', 'lib/b', 'lib/deep/c']);
  expect(box.paths(['.', 'lib/deep', 'e.tmp'])).toEqual(['d.tmp', 'e.tmp', 'lib/a', 'lib/deep/c']);
});

test('an empty .git is no repository', () => {
  const box = sandbox({ ...dirty('sub/a', 'sub/b.tmp'), '.gitignore': '*.tmp\n' });
  box.git('init');
  fs.mkdirSync(box.at('sub/.git'));
  expect([box.paths(), box.paths([], { cwd: 'sub' })]).toEqual([['sub/a'], ['a']]);
});

test('GIT_DIR and GIT_WORK_TREE bring their info and their index', () => {
  const box = sandbox(dirty('sub/a', 'sub/excluded', 'sub/excluded-but-tracked', 'sub/exact'));
  const env = { GIT_DIR: '../../store', GIT_WORK_TREE: '..' };
  box.git('init', '--bare', '../store');
  box.write({ '../store/info/exclude': '/sub/excluded*\n', '../store/info/attributes': 'exact -text\n' });
  box.exec('git', ['add', '--force', 'excluded-but-tracked', 'exact'], { cwd: 'sub', env });
  expect(box.paths([], { cwd: 'sub', env })).toEqual(['a', 'excluded-but-tracked']);
  expect(box.paths(['--staged'], { cwd: 'sub', env })).toEqual(['excluded-but-tracked']);
});

test('a sparse checkout takes the attributes that it leaves out from the index', () => {
  const box = sandbox({ ...dirty('in/a', 'in/exact'), '.gitattributes': 'exact -text\n' });
  box.git('init');
  box.git('add', '.');
  box.git('commit', '-m', 'first');
  box.git('sparse-checkout', 'set', '--no-cone', '/in/');
  expect([fs.existsSync(box.at('.gitattributes')), box.paths()]).toEqual([false, ['in/a']]);
  expect([box.run(['fix'], { env: { PATH: '' } }).status, box.read('in/exact')]).toEqual([2, 'x \n']);
});

test('core.precomposeUnicode matches a decomposed name with a composed pattern', () => {
  const box = sandbox({ ...dirty('e\u0301'), '.gitignore': Buffer.from('\u00e9\n') });
  box.git('init');
  // Git turns it on by itself on macOS.
  box.git('config', 'core.precomposeUnicode', 'false');
  expect(box.paths()).toEqual(['e\u0301']);
  box.git('config', 'core.precomposeUnicode', 'true');
  expect(box.paths()).toEqual([]);
});

test.each([
  ['a -crlf\na text', ['a']],
  ['a -crlf\na text=other', []],
  ['* text\na -crlf', ['a']],
])('crlf counts only where text says nothing: %j', (attributes, paths) => {
  expect(sandbox({ ...dirty('a'), '.gitattributes': `${attributes}\n` }).paths()).toEqual(paths);
});

test('a run that finds no file says why', () => {
  const box = sandbox({ ...dirty('a', 'b.min.js'), '../.gitignore': '*\n' });
  expect(box.run(['check'])).toMatchObject({
    status: 0,
    stderr: 'warning: found no file to check: ignored by ../.gitignore:1 (*)\n',
  });
  expect(box.run(['check', 'b.min.js']).stderr).toBe('');
  expect(sandbox().run(['check']).stderr).toContain('there is none here');
});

test('a walk that starts at a backslash in a name stays in that folder', () => {
  needs('any names');
  const box = sandbox(dirty('a\\b/c/mine.txt', 'a/b/c/other.txt'));
  expect(box.paths(['a\\b'])).toEqual(['a\\b/c/mine.txt']);
  expect(box.paths([], { cwd: 'a\\b/c' })).toEqual(['mine.txt']);
});

test('a config above a root is not read', () => {
  const box = sandbox({
    '.editorconfig': '[*]\nindent_style = bad\n',
    'a/.editorconfig': config(),
    'a/b/c.txt': 'x\n',
  });
  expect(box.run(['check'], { cwd: 'a' })).toMatchObject({ status: 0, stderr: '' });
});

test('no pattern makes the walk backtrack', () => {
  const patterns = [`${'*a'.repeat(30)}[b]*`, `${'**/a*/'.repeat(12)}[b-c]`, '['.repeat(100_000)];
  const name = `${'a/'.repeat(30)}${'a'.repeat(60)}`;
  const box = sandbox({
    ...dirty(name),
    '.gitignore': `${patterns.join('\n')}\n`,
    '.gitattributes': `[attr]one two\n[attr]two one\n* one\n${patterns.join(' -text\n')} -text\n`,
  });
  expect(box.paths()).toEqual([name]);
});

test('a name that matches thousands of patterns takes little memory', () => {
  const letters = [...'abcdefghijklmno'];
  const starred = (bits) => letters.map((letter, at) => ((bits >> at) & 1 ? `${letter}*` : letter)).join('');
  const patterns = Array.from({ length: 2 ** letters.length }, (_, bits) => `${starred(bits)}.*`);
  for (const [file, end] of [
    ['.gitignore', '\n'],
    ['.gitattributes', ' -text\n'],
  ]) {
    const box = sandbox({ [file]: patterns.join(end) + end, ...dirty('a.txt', `${letters.join('')}.txt`) });
    expect(box.paths([], { env: { NODE_OPTIONS: '--max-old-space-size=256' } })).toEqual(['a.txt']);
  }
});

test("a space before a pattern's final slash is part of the folder's name", () => {
  needs('any names');
  expect(sandbox({ '.gitignore': 'a /\n', ...dirty('a /x', 'a/x') }).paths()).toEqual(['a/x']);
});

test('a nested file takes back a folder that an outer one ignores, with all that is in it', () => {
  const box = sandbox({
    '.gitignore': 'out*\n*.c\n!keep.c\n',
    'a/.gitignore': '!out/\n',
    ...dirty('out/x', 'a/out/keep.c', 'a/out/out/keep.c'),
  });
  expect(box.paths()).toEqual(['a/out/keep.c', 'a/out/out/keep.c']);
});
