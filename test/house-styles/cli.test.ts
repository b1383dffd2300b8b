import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { config, sandbox } from '../support/sandbox.js';

const YEAR = new Date().getFullYear();
const KINDS = 'cppHeaderFileInclude {\n  \\.h$\n}\ncppSrcFileInclude {\n  \\.cpp$\n}\n';
const RULES = ['license_header', 'include_guard', 'include_order'].map((rule) => `trimline_${rule} = true`);
const header = (years) => `// Copyright (c) ${years} Acme\n\n`;

const styled = (files) =>
  sandbox({
    '.editorconfig': config(...RULES, 'trim_trailing_whitespace = true'),
    '.styleguide': KINDS,
    '.styleguide-license': '// Copyright (c) {year} Acme \n',
    ...files,
  });

function commit(box, year) {
  box.git('add', '.');
  const env = { GIT_COMMITTER_DATE: `${year}-06-01T12:00:00Z` };
  expect(box.exec('git', ['commit', '-qm', 'change'], { env }).status).toBe(0);
}

describe('.styleguide', () => {
  test('the last year is that of the last commit, unless the file was edited by more than a fix', () => {
    const old = `${header(2015)}int a;\n`;
    const box = styled({
      'a.h': '#ifndef A\r\n#define A\r\n#include <b>\r\n#include "a"\r\nint a; \r\n#endif\r\n',
      '2020': '',
      'later é.cpp': old,
      'edited.cpp': old,
      'again.cpp': old,
    });
    box.git('init', '-q');
    commit(box, 2018);
    box.write({ 'later é.cpp': `${old}int b;\n` });
    box.git('rm', '-q', 'again.cpp');
    commit(box, 2021);
    box.write({ 'edited.cpp': `${old}int b;\n`, 'again.cpp': old, 'New.java': 'class New {}\n' });

    expect(box.run(['fix']).status).toBe(0);
    const guard = 'PROJECT_A_H_';
    const body = `#ifndef ${guard}\n#define ${guard}\n#include <a>\n#include <b>\n\nint a;\n#endif  // ${guard}\n`;
    expect(box.read('a.h')).toBe((header(2018) + body).replaceAll('\n', '\r\n'));
    expect(box.read('later é.cpp')).toContain(header('2015-2021'));
    expect(box.read('edited.cpp')).toContain(header(`2015-${YEAR}`));
    expect(box.read('again.cpp')).toContain(header(`2015-${YEAR}`));
    expect(box.read('New.java')).toContain(header(YEAR));
    expect(box.paths()).toEqual([]);
  });

  test.each(['no repository', 'no commit', 'no git'])('works with %s', (situation) => {
    const box = styled({ 'inc/a.h': '\xef\xbb\xbf#ifndef A\n#define A\n#endif\n' });
    if (situation !== 'no repository') box.git('init', '-q');
    expect(box.run(['fix'], { env: situation === 'no git' ? { PATH: box.home } : {} }).status).toBe(0);
    expect(box.read('inc/a.h')).toContain(`\xef\xbb\xbf${header(YEAR)}#ifndef PROJECT_INC_A_H_\n`);
  });

  test('excluded files are left alone, and changed generated ones are named', () => {
    const names = ['gen/same.cpp', 'gen/committed.cpp', 'gen/edited.cpp', 'gen/vendor.cpp'];
    const box = styled({
      '.styleguide': `${KINDS}generatedFileExclude {\n  /gen/\n}\nmodifiableFileExclude {\n  vendor\n}\n`,
      ...Object.fromEntries(names.map((name) => [name, 'int a; \n'])),
    });
    box.git('init', '-q');
    commit(box, 2020);
    box.git('switch', '-qc', 'topic');
    box.write({ 'gen/committed.cpp': 'int b; \n', 'gen/vendor.cpp': 'int b; \n' });
    commit(box, 2021);
    box.write({ 'gen/edited.cpp': 'int b; \n' });
    const { status, stderr } = box.run(['check', 'gen']);
    expect(status).toBe(0);
    expect(names.filter((name) => stderr.includes(name))).toEqual(['gen/committed.cpp', 'gen/edited.cpp']);
  });

  test('the nearest file wins, and nothing is merged', () => {
    const box = styled({ 'a.cpp': '', 'sub/.styleguide': '', 'sub/a.cpp': 'int a;\n', 'sub/b.c': 'int a;\n' });
    expect(box.paths(['sub'])).toEqual(['sub/b.c']);
  });

  test.each([
    [{ '.styleguide': 'cppSrcFileInclude {\n  (\n}\n' }, '.styleguide:2'],
    [{ '.styleguide-license': '// a\nb\n' }, '.styleguide-license:2'],
  ])('bad configuration is exit 2 with its line', (files, place) => {
    const box = styled({ 'a.cpp': 'int a;\n', ...files });
    const { status, stdout, stderr } = box.run(['fix', 'a.cpp']);
    expect([status, box.read('a.cpp')]).toEqual([2, 'int a;\n']);
    expect(stdout + stderr).toContain(place);
  });

  test('a missing .styleguide is an error only for C, C++ and Java files', () => {
    const box = sandbox({ '.editorconfig': config(...RULES), 'a.cpp': 'int a;\n', 'a.txt': 'a\n' });
    box.git('init', '-q');
    expect(['a.cpp', 'a.txt'].map((name) => box.run(['check', name]).status)).toEqual([2, 0]);
  });
});

describe('JBeam', () => {
  const FORMAT = 'trimline_jbeam_format = true';

  test('the whitespace properties apply to the result', () => {
    const box = sandbox({
      '.editorconfig': config(FORMAT, 'end_of_line = crlf', 'insert_final_newline = true'),
      'a.jbeam': '\xef\xbb\xbf[[+9]]',
    });
    expect(box.run(['fix', 'a.jbeam']).status).toBe(0);
    expect(box.read('a.jbeam')).toBe('\xef\xbb\xbf[\r\n  [9.0]\r\n]\r\n');
    expect(box.paths(['a.jbeam'])).toEqual([]);
  });

  test("rules come from the nearest file, else from the user's", () => {
    const box = sandbox({
      '.editorconfig': config(FORMAT),
      '../home/jbeam_edit/rules.jbfl': '[*] { PadDecimals: 2; }',
      'car/.jbeam_edit.jbfl': '[*] { PadAmount: 4; }',
      'car/door/a.jbeam': '[1]',
      'b.jbeam': '[1]',
    });
    box.run(['fix'], { env: { XDG_CONFIG_HOME: path.resolve(box.home) } });
    expect(['car/door/a.jbeam', 'b.jbeam'].map(box.read)).toEqual(['[ 1.0]', '[1.00]']);
  });

  test('sorting alone keeps the layout and needs no rules', () => {
    const nodes = (first, second) => `{"p":{\r\n\t"nodes":[\r\n\t\t${first},\r\n\t\t${second},\r\n]}}\r\n`;
    const box = sandbox({
      '.editorconfig': config('trimline_jbeam_sort_nodes = true'),
      '.jbeam_edit.jbfl': 'broken',
      'a.jbeam': nodes('["n1",0,0,2]', '["n2", 0,0,1]'),
    });
    expect(box.run(['fix']).status).toBe(0);
    expect(box.read('a.jbeam')).toBe(nodes('["n0", 0,0,1]', '["n1",0,0,2]'));
  });

  test('bad JBeam is a finding with no fix, bad JBFL an error', () => {
    const box = sandbox({ '.editorconfig': config(FORMAT), 'a.jbeam': '{\n  "a" 1}' });
    expect(box.json(['fix']).findings).toMatchObject([{ path: 'a.jbeam', line: 2, column: 7, fix: 'none' }]);
    box.write({ '.jbeam_edit.jbfl': '.a {\n  Width: 1;\n}' });
    const { status, stdout, stderr } = box.run(['check']);
    expect(status).toBe(2);
    expect(stdout + stderr).toContain('.jbeam_edit.jbfl:2');
  });
});

test('a licence header goes below a #! line', () => {
  const box = sandbox({
    '.styleguide': '',
    '.styleguide-license': '// Copyright (c) Acme\n',
    'A.java': '#!/usr/bin/java --source 11\nclass A {}\n',
  });
  expect(box.run(['fix', '--set', 'license_header=true']).status).toBe(0);
  expect(box.read('A.java')).toBe('#!/usr/bin/java --source 11\n// Copyright (c) Acme\n\nclass A {}\n');
});
