import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { config, dirty, sandbox } from '../../support/sandbox.js';

const TRIM = 'trim_trailing_whitespace = true';
const words = (text) => text.trim().split(/\s+/);

const FOREIGN = {
  fixture: words(`
    test/fixtures/a.js lib/__Snapshots__/a.txt pkg/testdata/a.go net/src/TestFixtures/a.cs tests/page.html t/x/a.txt
    spec/render/deep/page.html tests/cases/a.js tests/unit/data/a.py src/test/resources/a.yml App.Tests/a.json
    src/jvmTest/resources/a.txt testing/data/E1.py tests/input tests/data/a/package.json cmd/help.golden
    T.Run.verified.txt ui/a.stderr ext/a.phpt test/x/expected_index.js testscripts/commands/new.txt tests/.env
    tests/site/.name tests/.hidden.yml tests/data/.gitignore test/fixtures/.rubocop.yml chart/tests/__snapshot__/a.yaml tests/a_test.yaml`),
  vendored: words(
    'vendor/a.c src/_vendor/a/b.py Third_Party/a/README.md deps/lua/a.c src/main/java/third_party/A.java',
  ),
  generated: words('src/__generated__/a.ts Form.Designer.cs a.min.js'),
  toolWritten: words('go.mod app/A.sln gradlew .yarn/a.cjs a.xcodeproj/a.xml LOGO.SVG run.log a.c~ yarn.lock'),
  exactBytes: words('db/V1_2__a.sql R__view.sql prisma/migrations/1/a.sql 1_a.up.sql a.eml ca.pem a.PATCH'),
};

const SOURCE = words(`
  test/a.test.js tests/support/server.py tests/README.md tests/CMakeLists.txt tests/tsconfig.json tests/.eslintrc.json
  tests/requirements-dev.txt App.Tests/App.Tests.csproj test/cases/user_test.rb tests/data/test_loader.py
  tests/data/Makefile.am t/basic.t test/unexpected.js app/migrations/0001_initial.py db/schema.sql src/contest/data/a.txt latest/a.txt
  src/data/a.js src/deps/a.c target/a.c app/vendors/page.tsx docs/testing/a.md .github/actions/test/action.yml
  src/test/java/org/samples/data/Helper.java src/main/java/shop/vendor/Vendor.java src/testFixtures/java/Helper.java
  spring-test/src/main/resources/a.xml vendor.js golden.py go.mod.txt catalog testscripts/run.sh spec/.gitignore
  tests/.eslintrc.yml tests/.eslintrc.base.json spec/.rubocop_todo.yml e2e/.golangci.yaml tests/.yamllint tests/.python-version
  tests/.sqlfluff tests/.pycodestyle spec/.ghci`);

describe('by path', () => {
  const all = [...Object.values(FOREIGN).flat(), ...SOURCE];
  const leftAlone = Object.fromEntries(Object.entries(FOREIGN).map(([kind, names]) => [kind, names.length]));

  test.each([
    ['a walk', []],
    ['named files', all],
    ['--staged', ['--staged']],
  ])('%s takes the source and counts the rest by kind', (_, args) => {
    const box = sandbox(dirty(...all));
    box.git('init');
    box.git('add', '.');
    const { findings, summary } = box.json(['check', ...args]);
    expect(findings.map(({ path }) => path).sort()).toEqual(SOURCE.toSorted());
    expect(summary.leftAlone).toEqual(leftAlone);
  });

  test('trimline_ignore = false takes in all, and trimline_protect = false all but lock files and the like', () => {
    const box = sandbox(dirty(...all));
    expect(box.json(['check', '--set', 'ignore=false']).summary).toMatchObject({ checked: all.length, skipped: 0 });
    const taken = box.paths(['--set', 'protect=false']);
    expect(all.filter((name) => !taken.includes(name))).toEqual(['a.min.js', 'yarn.lock', 'a.PATCH']);
  });

  test('a script among the tests is source, with or without an extension', () => {
    const box = sandbox({ 'tests/run': '#!/bin/sh\nx \n', 'tests/input': 'x \n', 'tests/data/a': '#!/bin/sh\nx \n' });
    expect(box.paths()).toEqual(['tests/run']);
  });

  test('a suite in YAML is source, and the values that it reads are not', () => {
    const suite = 'suite: a \ntests: []\n';
    const box = sandbox({
      'a/tests/service_test.yaml': suite,
      'a/tests/cases/service_test.yaml': suite,
      'a/tests/cases/values_test.yaml': 'a: 1 \n',
      'a/tests/data/chart/Chart.yaml': '',
      'a/tests/data/chart/tests/service_test.yaml': suite,
      'a/tests/fixtures/service_test.yaml': suite,
      'a/tests/values_test.yaml': 'tests: 1 \n',
      'b/Chart.yaml': '',
      'b/templates/tests/connection.yaml': 'metadata: \n  annotations:\n    "helm.sh/hook": test\n',
      'b/unittests/web/basic.yaml': 'tests: \n  - it: a\n    asserts: []\n',
      'b/unittests/values/basic.yaml': 'a: 1 \n',
    });
    expect(box.paths()).toEqual([
      'a/tests/cases/service_test.yaml',
      'a/tests/service_test.yaml',
      'b/templates/tests/connection.yaml',
      'b/unittests/web/basic.yaml',
    ]);
  });

  test("a vendored crate is known by cargo's manifest", () => {
    const box = sandbox({
      ...dirty('crates/a/src/lib.rs', 'crates/b/src/lib.rs'),
      'crates/a/.cargo-checksum.json': '{}',
    });
    expect(box.paths()).toEqual(['crates/b/src/lib.rs']);
    expect(box.paths(['crates/a/src/lib.rs'])).toEqual([]);
  });

  test('the reason names the folder and the way in', () => {
    const { stderr } = sandbox(dirty('test/fixtures/deep/a.txt')).run(['check', '--verbose']);
    expect(stderr).toContain(
      'a fixture, in test/fixtures/ (naming that folder or trimline_ignore = false takes it in)',
    );
  });
});

describe('a chosen folder', () => {
  const files = dirty('test/a.txt', 'test/x/b.txt', 'test/fixtures/c.golden', 'test/fixtures/vendor/d.c', 'a.svg');

  test.each([
    [['test/fixtures'], '.', ['test/fixtures/c.golden']],
    [['test/x/*.txt'], '.', ['test/x/b.txt']],
    [['test'], '.', ['test/a.txt']],
    [['.', 'test/x'], '.', ['test/x/b.txt']],
    [[], 'test/fixtures', ['c.golden']],
  ])('check %j in %s', (args, cwd, expected) => {
    const box = sandbox(files);
    box.git('init');
    expect(box.paths(args, { cwd })).toEqual(expected);
  });

  test('folders above the project have no say', () => {
    const box = sandbox({ ...dirty('vendor/p/a.c', 'vendor/q/a.c', 'vendor/q/vendor/b.c', 'test/src/a.txt') });
    box.git('init', 'vendor/p');
    expect(box.paths(['vendor/p/a.c'])).toEqual(['vendor/p/a.c']);
    expect(box.paths([], { cwd: 'test' })).toEqual(['src/a.txt']);
    box.write({ 'vendor/q/.editorconfig': config(TRIM) });
    fs.mkdirSync(box.at('elsewhere'));
    const named = ['../vendor/q/a.c', '../vendor/q/vendor/b.c'];
    expect(box.paths(named, { cwd: 'elsewhere' })).toEqual(['../vendor/q/a.c']);
  });
});

describe('a section', () => {
  const names = ['a.svg', 'test/fixtures/a.js', 'test/fixtures/x/b.js', 'test/x/a.txt', 'vendor/a.svg', 'yarn.lock'];

  test.each([
    ['*.js', []],
    ['test/**', []],
    ['a.js', []],
    ['yarn.lock', []],
    ['test/fixtures/**', ['test/fixtures/a.js', 'test/fixtures/x/b.js']],
    ['**/fixtures/*.js', ['test/fixtures/a.js']],
    ['{test/x/**,*.js}', ['test/x/a.txt']],
    ['*.{js,svg}', ['a.svg']],
  ])('[%s] reaches %j, with its own properties alone', (section, reached) => {
    const box = sandbox(Object.fromEntries(names.map((name) => [name, 'x \r\n'])));
    box.write({ '.editorconfig': config(TRIM, `[${section}]`, 'end_of_line = lf') });
    const { findings } = box.json(['check']);
    expect(findings.map(({ path, rule }) => [path, rule])).toEqual(reached.map((path) => [path, 'end_of_line']));
  });

  test('that only turns rules off leaves the files alone', () => {
    const box = sandbox({
      ...dirty('vendor/a.c'),
      '.editorconfig': config(TRIM, '[vendor/**]', 'indent_style = unset'),
    });
    expect(box.json(['check']).summary).toMatchObject({ findings: 0, leftAlone: { vendored: 1 } });
  });

  test('for one folder holds there alone, though a walk shares its answers by extension', () => {
    const box = sandbox(dirty('a/a.c', 'b/a.c', 'b/x/a.c', 'bb/a.c', 'c/a.c'));
    box.write({ '.editorconfig': config('[b/*.c]', TRIM) });
    expect(box.paths()).toEqual(['b/a.c']);
  });
});

test('attributes mark files, and unmark them', () => {
  const box = sandbox({
    ...dirty('ext/a.c', 'src/lib.js', 'words.txt', 'vendor/own.c', 'vendor/other.c'),
    '.gitattributes':
      'ext/** linguist-vendored\nlib.js linguist-vendored\nwords.txt -whitespace\nown.c -linguist-vendored\n',
  });
  box.git('init');
  expect(box.paths()).toEqual(['vendor/own.c']);
  expect(box.paths(['ext', 'src'])).toEqual(['ext/a.c']);
});

describe('.prettierignore', () => {
  const names = words(
    'legacy/a.js tests/helper.js tests/cli/a.js tests/cli/deep/b.js tests/cli/a.test.js tests/unit/a.js',
  );
  const data = ['tests/cli/a.js', 'tests/cli/deep/b.js'];
  const leftAloneBy = (files, args = []) => {
    const box = sandbox({ ...dirty(...names), ...files });
    const taken = box.paths(args);
    return names.filter((name) => !taken.includes(name));
  };

  test.each([
    ['.prettierignore', '/tests/cli/\nlegacy\n'],
    ['.prettierignore', 'tests/cli/**\r\n'],
    ['tests/.prettierignore', '\xef\xbb\xbfcli'],
  ])('%s with %j marks a folder among the tests as data', (name, text) => {
    expect([leftAloneBy({ [name]: text }), leftAloneBy({ [name]: text }, names)]).toEqual([data, data]);
  });

  test.each([
    'tests',
    'tests/*',
    'tests/**',
    '*',
    '*.js',
    'tests/cli\n!tests/cli',
    '*\n!*/\n!*.js',
    'tests/cli/*\n!tests/cli/*.js',
  ])('with %j marks none', (text) => {
    expect(leftAloneBy({ '.prettierignore': text })).toEqual([]);
  });

  test('is named in the reason, with its line', () => {
    const box = sandbox({ ...dirty(...names), '.prettierignore': 'dist\ncli\n' });
    expect(box.run(['explain', data[0]]).stdout).toContain('test data by .prettierignore:2, in tests/cli/');
  });

  test('counts only within the project, and yields to naming the folder', () => {
    expect(leftAloneBy({ '../.prettierignore': 'cli' })).toEqual([]);
    expect(leftAloneBy({ '.prettierignore': 'cli' }, ['.', 'tests/cli'])).toEqual([]);
  });
});
