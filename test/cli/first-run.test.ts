import { describe, expect, test } from 'vitest';
import { config, isWindows, sandbox } from '../support/sandbox.js';

const each = (count, pattern, text) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [pattern.replace('#', index), text]));

describe('init', () => {
  test('writes what most files do, and a section for each kind that differs', () => {
    const box = sandbox({
      ...each(6, '#.js', 'if (a) {\n  b(\n    c,\n  );\n}\n'),
      ...each(2, '#.py', 'if a:\n    b\n'),
      ...each(2, '#.rs', 'fn a() {\n    b\n}\n'),
      ...each(2, '#.cs', '\xef\xbb\xbfclass A {\r\n  int b;\r\n}'),
      ...each(9, 'node_modules/#.js', '\tx\r\n'),
      Makefile: 'a:\n\tb\n',
      'slip.js': 'a; \n',
    });
    expect(box.run(['init'])).toMatchObject({ status: 0, stdout: expect.stringContaining('1 finding remains') });
    expect(box.read('.editorconfig')).toBe(`root = true

[*]
charset = utf-8
end_of_line = lf
indent_style = space
indent_size = 2
insert_final_newline = true
trim_trailing_whitespace = true

[*.cs]
charset = utf-8-bom
end_of_line = crlf
insert_final_newline = unset

[*.{py,rs}]
indent_size = 4

[Makefile]
indent_style = tab
indent_size = 4
`);
  });

  test.each([
    ['an empty tree', {}],
    ['a Windows tree', each(3, '#.cs', '\xef\xbb\xbfa\r\n\tb\r\n')],
    ['an old Mac tree', each(3, '#.c', 'a\rb\r')],
  ])('%s passes its new config', (_name, files) => {
    const box = sandbox(files);
    expect(box.run(['init']).stdout).toContain('0 findings remain');
  });

  test('never overwrites, and --stdout writes nothing', () => {
    const box = sandbox({ '.editorconfig': '# mine\n' });
    expect(box.run(['init']).status).toBe(2);
    expect(box.run(['init', '--stdout'])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^root = true/) });
    expect(box.read('.editorconfig')).toBe('# mine\n');
  });

  test.each(['minimal', 'complex'])('--jbfl %s writes rules that a fix reads', (set) => {
    const box = sandbox({ 'a.jbeam': '{"p":{"nodes":[["id"],["n1",1]]}}' });
    expect([box.run(['init', '--jbfl', set]).status, box.run(['init', '--jbfl', set]).status]).toEqual([0, 2]);
    expect(box.run(['fix', '--set', 'jbeam_format=true']).status).toBe(0);
    expect(box.read('a.jbeam')).toContain(' 1.000');
  });
});

describe('explain', () => {
  const files = {
    '.editorconfig': config(
      'end_of_line = LF',
      'Other = Kept',
      '[*.py]',
      'indent_style = tab',
      'trimline_max_blank_lines = 2',
      '[gen/**]',
      'trimline_ignore = true',
    ),
    'sub/.editorconfig': '[*]\nend_of_line = unset\ntab_width = 3\n',
    '.gitignore': '\n*.o\n',
    'sub/a.py': 'a\n',
    bin: '\0',
  };

  test('gives each setting with its file, line and section', () => {
    expect(sandbox(files).run(['explain', 'sub/a.py', '--set', 'charset=utf-8']).stdout).toBe(`sub/a.py is checked
  end_of_line = unset           sub/.editorconfig:2 [*]
  indent_style = tab            .editorconfig:6 [*.py]
  tab_width = 3                 sub/.editorconfig:3 [*]
  charset = utf-8               the command line
  trimline_max_blank_lines = 2  .editorconfig:7 [*.py]
Whitespace that has meaning in Python is spared.
`);
  });

  test.each([
    ['a.o', 'ignored by .gitignore:2'],
    ['x.o/a', 'ignored by .gitignore:2'],
    ['gen/a', '.editorconfig:9'],
    ['bin', 'binary'],
    ['node_modules/a', 'dependencies'],
  ])('says why %s is skipped', (file, reason) => {
    expect(sandbox(files).run(['explain', file]).stdout.split('\n')[0]).toContain(reason);
  });

  test('--plain prints what the cores do', () => {
    expect(sandbox(files).run(['explain', '--plain', 'sub/a.py']).stdout).toBe(
      'end_of_line=unset\nother=Kept\nindent_style=tab\ntrimline_max_blank_lines=2\ntab_width=3\nindent_size=3\n',
    );
  });
});

test.each([
  '',
  'check',
  'fix',
  'undo',
  'filter',
  'init',
  'explain',
  'hook',
  'hook install',
  'hook uninstall',
  'completion',
  'version',
])('the help of "%s" fits a screen and has examples', (command) => {
  const { status, stdout } = sandbox().run([...command.split(' ').filter(Boolean), '--help']);
  const lines = stdout.trimEnd().split('\n');
  expect([status, lines.filter((line) => line.length > 80)]).toEqual([0, []]);
  expect(lines.length).toBeLessThanOrEqual(40);
  expect(stdout).toMatch(/Examples:\n {2}trimline /);
});

test.each([
  [['chekc'], 'check'],
  [['fix', '--stagde'], '--staged'],
  [['hook', 'instal'], 'install'],
  [['--set', 'indent_stlye=tab'], 'indent_style'],
])('%j gets a suggestion', (args, suggestion) => {
  expect(sandbox().run(args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`did you mean ${suggestion}?`),
  });
});

test('version is the same both ways', () => {
  const box = sandbox();
  expect(box.run(['version']).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(box.run(['--version']).stdout).toBe(box.run(['version']).stdout);
});

describe('completion', () => {
  test.each(['bash', 'zsh', 'fish', 'powershell'])('for %s knows the commands, flags and properties', (shell) => {
    const { stdout } = sandbox().run(['completion', shell]);
    for (const word of ['uninstall', 'changed-lines', 'condense=flat-para', 'checkstyle'])
      expect(stdout).toContain(word);
  });

  test.skipIf(isWindows).each([
    ['fi', 'fix filter'],
    ['fix --no-b', '--no-backup'],
    ['check --format gi', 'github gitlab'],
    ['check --set indent_style = t', 'tab'],
    ['hook un', 'uninstall'],
  ])('in bash, "%s" offers %s', (typed, offered) => {
    const box = sandbox();
    const script = `${box.run(['completion', 'bash']).stdout}COMP_WORDS=(trimline ${typed}); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _trimline; echo "\${COMPREPLY[*]}"`;
    expect(box.exec('bash', ['-c', script]).stdout).toBe(`${offered}\n`);
  });
});
