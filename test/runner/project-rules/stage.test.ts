import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { keyOf } from '../../../src/core/properties/index.js';
import { PROJECT_RULES } from '../../../src/runner/project-rules/index.js';
import { repository } from '../../git/support.js';
import { has, needs } from '../../support/platform.js';
import { config, ROOT, removeFolder, temporaryFolder } from '../../support/sandbox.js';
import { buildWithSamples } from './support.js';

// Where it cannot have a link to the packages, the copy lies below them.
const copy = temporaryFolder('trimline-samples-', has('symlinks') ? undefined : ROOT);
beforeAll(() => buildWithSamples(copy), 240_000);
afterAll(() => removeFolder(copy));

const ON = ['trim_trailing_whitespace', 'trimline_sample_case', 'trimline_sample_eol', 'trimline_sample_links'].map(
  (key) => `${key} = true`,
);
const BAD = '*.c eol=lf\n*.sh eol=unix\n';

/** A committed repository, and the product with the sample rules. */
function project(files, ...lines) {
  const box = repository({ '.editorconfig': config(...ON, ...lines), ...files });
  const run = (args, options) => box.exec(process.execPath, [path.join(copy, 'bin/trimline.js'), ...args], options);
  const json = (args, options) => JSON.parse(run([...args, '--format', 'json'], options).stdout);
  const found = (args, options) => {
    const { findings, errors } = json(args, options);
    expect(errors).toEqual([]);
    return findings.map(({ path, line, rule }) => `${path}:${line} ${rule.replace('sample_', '')}`);
  };
  return { ...box, run, json, found };
}

test('the samples type-check, and reach the published types', () => {
  const tsc = path.join(ROOT, 'node_modules/typescript/bin/tsc');
  expect(project({}).exec(process.execPath, [tsc, '--noEmit', '-p', copy])).toMatchObject({ status: 0, stdout: '' });
  expect(fs.readFileSync(path.join(copy, 'dist/types/index.d.ts'), 'utf8')).toContain('sample-eol.js');
});

for (const { id, example } of PROJECT_RULES) {
  test(`${id} finds something in its example, and docs/rules.md names it`, () => {
    const flags = Object.entries(example.settings).flatMap(([name, value]) => ['--set', `${name}=${value}`]);
    const { findings } = repository({ '.editorconfig': config(), ...example.files }).json(['check', ...flags]);
    expect(findings.map(({ rule }) => rule)).toContain(id);
    expect(fs.readFileSync(path.join(ROOT, 'docs/rules.md'), 'utf8')).toContain(`\`${keyOf(id)}\``);
  });
}

describe('a finding', () => {
  test("joins its file's others in one result, in order, and is counted with them", () => {
    const box = project({ '.gitattributes': '*.c eol=lf \n*.sh eol=unix\n*.h text \n' });
    const { status, stdout } = box.run(['check']);
    expect([status, stdout.match(/^\.git.*:\d+/gm)]).toEqual([
      1,
      ['.gitattributes:1:11', '.gitattributes:2:6', '.gitattributes:3:9'],
    ]);
    expect(stdout).toContain('3 findings in 1 file. Checked 2 files.');
    expect(stdout).toContain('1 must be fixed by hand');
  });

  test('in a clean file fails the run, in every format', () => {
    const box = project({ '.gitattributes': BAD });
    for (const format of ['text', 'json', 'gcc', 'github', 'gitlab', 'checkstyle', 'junit', 'sarif']) {
      const { status, stdout } = box.run(['check', '--format', format]);
      expect([status, stdout]).toEqual([1, expect.stringMatching(/git ignores eol=unix/)]);
    }
    const [{ tool, results }] = JSON.parse(box.run(['check', '--format', 'sarif']).stdout).runs;
    expect(tool.driver.rules[results[0].ruleIndex].id).toBe('sample_eol');
    expect(results[0].locations[0].physicalLocation.region).toMatchObject({ startColumn: 6, endColumn: 14 });
    expect(box.run(['check', '--color']).stdout).toMatch(/│.*\*\.sh.*eol=unix/);
    expect(box.run(['check', '--statistics']).stdout).toMatch(/1 {2}sample_eol/);
    expect([box.run(['check', '--diff']).status, box.run(['check', '--exit-zero']).status]).toEqual([1, 0]);
  });

  test('is left by a fix, at its line in the fixed file', () => {
    const box = project({ '.gitattributes': `\n\n${BAD}` }, 'trimline_trim_leading_blank_lines = true');
    expect(box.json(['fix'])).toMatchObject({
      findings: [{ line: 2, fix: 'none' }],
      summary: { findings: 1, fixed: 1 },
    });
  });

  test("is in the library's result", () => {
    const script = `require(process.argv[1]).check('.', { only: ['sample_eol'] }).then((r) => console.log(JSON.stringify(r)))`;
    const box = project({ '.gitattributes': BAD, 'a.txt': 'a \n' });
    expect(JSON.parse(box.exec(process.execPath, ['-e', script, copy]).stdout).findings).toEqual([
      {
        path: '.gitattributes',
        line: 2,
        column: 6,
        endLine: 2,
        endColumn: 14,
        rule: 'sample_eol',
        message: 'git ignores eol=unix',
        fix: 'none',
        edits: [],
      },
    ]);
  });

  test('is at its place in UTF-16, and in a file of many windows', () => {
    const box = project({
      'wide.txt': Buffer.from('\ufeffé\r\nsee x\r\n', 'utf16le'),
      'long.txt': `see x\n${'filler\n'.repeat(90_000)}see x\nsee x trimline-disable-line\n`,
    });
    expect(box.found(['check'])).toEqual(['long.txt:1 links', 'long.txt:90002 links', 'wide.txt:2 links']);
  });

  test('past the limit is counted and not listed', () => {
    const { findings, summary } = project({ 'a.txt': 'see x\n'.repeat(1200) }).json(['check']);
    expect([findings.length, summary.findings]).toEqual([1000, 1200]);
  });
});

describe('what selects rules and files', () => {
  test('--only, --set and a section', () => {
    const files = { '.gitattributes': BAD, 'a.txt': 'a \n', 'old/.gitattributes': BAD };
    const box = project(files, '[old/**]', 'trimline_sample_eol = false');
    expect(box.found(['check', '--only', 'sample_eol'])).toEqual(['.gitattributes:2 eol']);
    for (const flags of [
      ['--only', 'trim_trailing_whitespace'],
      ['--set', 'sample_eol=false'],
      ['--exclude', '.gitattributes'],
      ['a.txt'],
    ])
      expect(box.found(['check', ...flags])).toEqual(['a.txt:1 trim_trailing_whitespace']);
  });

  test('a rule that is on by default is turned off by false, off and --no-editorconfig', () => {
    const box = project({ '.gitattributes': '* eol=lf\n', 'a.bat': 'a\n', 'b.bat': 'b\n' });
    expect(box.found(['check'])).toEqual(['.gitattributes:1 batch']);
    for (const flags of [['--set', 'sample_batch=false'], ['--set', 'sample_batch=off'], ['--no-editorconfig']])
      expect(box.found(['check', '--only', 'sample_batch', ...flags])).toEqual([]);
  });

  test('a finding beyond the run comes with the file that causes it, unless its own file is ruled out', () => {
    const box = project({ '.gitattributes': '* eol=lf\n', 'sub/a.bat': 'a\n' });
    expect(box.found(['check'], { cwd: 'sub' })).toEqual(['../.gitattributes:1 batch']);
    expect(box.found(['check', '--exclude', '.gitattributes'])).toEqual([]);
    for (const [lines, count] of [
      [['trimline_sample_batch = true', '[*.bat]', 'indent_size = 2'], 1],
      [['[.gitattributes]', 'trimline_sample_batch = false'], 0],
      [['[.gitattributes]', 'trimline_ignore = true'], 0],
    ]) {
      box.write({ '.editorconfig': config(...lines) });
      expect(box.found(['check', 'sub'])).toHaveLength(count);
    }
  });

  test('vendored and generated files are left alone', () => {
    const generated = `# Code generated by x. DO NOT EDIT.\nsee x\n`;
    const box = project({ 'vendor/x/.gitattributes': BAD, 'a.txt': generated, 'b.txt': `${generated} \n` });
    expect(box.found(['check'])).toEqual([]);
  });

  test('binary files are seen, and the run is compared with the whole repository', () => {
    needs('case in names');
    const box = project({ '.gitattributes': '*.bin binary\n', 'a.bin': 'a', 'A.bin': 'a', 'b.x': '\0', 'B.x': '\0' });
    expect(box.found(['check'])).toEqual(['A.bin:1 case', 'B.x:1 case', 'a.bin:1 case', 'b.x:1 case']);
    expect(box.json(['check', 'b.x']).findings).toMatchObject([{ message: 'differs only in case from B.x' }]);
    fs.rmSync(box.at('B.x'));
    expect(box.found(['check', 'b.x'])).toEqual([]);
  });

  test('directives', () => {
    needs('case in names');
    const box = project({
      '.gitattributes': '# trimline-disable-next-line sample_eol\n*.a eol=x \n*.b eol=y\n',
      'a.txt': 'trimline-disable-file sample_case\n',
      'A.txt': 'trimline-disable-line\n',
    });
    expect(box.found(['check'])).toEqual([
      '.gitattributes:2 trim_trailing_whitespace',
      '.gitattributes:3 eol',
      'A.txt:1 case',
    ]);
  });

  test('standard input stands for its file', () => {
    const box = project({ '.gitattributes': '* text\n' });
    expect(box.found(['check', '--stdin-filepath', '.gitattributes'], { input: BAD })).toEqual([
      '.gitattributes:2 eol',
    ]);
  });

  test('files that threads or the cache have done are seen', async () => {
    const text = 'see x\nx  trimline-disable-line sample_links \n';
    const box = project(
      Object.fromEntries(Array.from({ length: 600 }, (_, at) => [`f${at}`, at % 2 ? text : 'see x\n'])),
    );
    await sleep(120);
    for (const flags of [['--jobs', '3'], ['--cache'], ['--cache', '--jobs', '3']])
      expect(box.json(['check', ...flags]).summary).toMatchObject({ checked: 601, findings: 900 });
    box.write({ x: 'x\n' });
    expect(box.json(['check', '--cache']).summary.findings).toBe(300);
  });
});

describe('git scopes', () => {
  test('--staged reads the staged text, of the changed files and of others', () => {
    const box = project({ 'full.txt': 'a\n', 'empty.txt': '' });
    box.stage({ '.gitattributes': BAD, 'a.txt': 'see full.txt\nsee empty.txt\nsee new.txt\n' });
    box.write({ '.gitattributes': '* text\n', 'full.txt': '', 'empty.txt': 'a\n', 'new.txt': 'a\n' });
    expect(box.found(['check', '--staged'])).toEqual(['.gitattributes:2 eol', 'a.txt:2 links', 'a.txt:3 links']);
    expect(box.found(['check', '--since', 'HEAD'])).toEqual(['a.txt:1 links']);
  });

  test('an unchanged file gets no finding, whatever causes it', () => {
    const box = project({ '.gitattributes': '* eol=lf\n*.sh eol=unix\n' });
    box.stage({ 'a.bat': 'a\n' });
    expect([box.found(['check', '--staged']), box.found(['check', '--since', 'HEAD'])]).toEqual([[], []]);
  });

  test('a new file is compared with the committed ones', () => {
    needs('case in names');
    const box = project({ 'a.txt': 'a\n' });
    box.stage({ 'A.txt': 'b\n' });
    expect(box.found(['check', '--staged', '--changed-lines'])).toEqual(['A.txt:1 case']);
  });

  test.each([[['--staged']], [['--since', 'HEAD']]])('%j --changed-lines, before and after a fix', (scope) => {
    const box = project({ 'a.txt': 'see old\nsee older\n' }, 'trimline_trim_leading_blank_lines = true');
    box.stage({ 'a.txt': '\n\nsee new\nsee old\nsee older\n' });
    const flags = [...scope, '--changed-lines'];
    expect(box.found(['check', ...flags, '--only', 'sample_links'])).toEqual(['a.txt:3 links']);
    expect(box.found(['fix', ...flags])).toEqual(['a.txt:1 links']);
  });
});

describe('the baseline', () => {
  test('records findings, lets them pass, and stops a new one, on changed lines too', () => {
    const box = project({ '.gitattributes': BAD });
    expect(box.run(['check', '--write-baseline']).status).toBe(0);
    expect(box.json(['check']).summary).toMatchObject({ findings: 0, baselined: 1 });
    expect(box.found(['check', '--no-baseline'])).toHaveLength(1);
    box.stage({ '.gitattributes': `${BAD}*.py eol=mac\n` });
    expect(box.found(['check'])).toEqual(['.gitattributes:3 eol']);
    expect(box.found(['check', '--staged', '--changed-lines'])).toEqual(['.gitattributes:3 eol']);
  });

  test('does not shrink for a file of which a run has seen a part', () => {
    const box = project({ '.gitattributes': 'a/* eol=lf\nb/* eol=lf\n', 'a/x.bat': 'x\n', 'b/x.bat': 'x\n' });
    for (const folder of ['.', 'a']) box.run(['check', '--write-baseline', folder]);
    expect(box.json(['check']).summary).toMatchObject({ findings: 0, baselined: 2 });
  });
});

test('explain shows the rules, their examples and their findings', () => {
  const box = project({ '.gitattributes': '* eol=lf\n', 'a.bat': 'a\n' });
  expect(box.run(['explain', '--rules']).stdout).toMatch(/trimline_sample_eol +An eol attribute is lf or crlf/);
  expect(box.run(['explain', '--rule', 'sample_batch']).stdout).toMatch(/on by default.*and a\.bat:\n {2}dir/s);
  const { stdout } = box.run(['explain', 'a.bat']);
  expect(stdout).toMatch(/trimline_sample_batch = true +the default/);
  expect(stdout).toContain('  .gitattributes:1:1: this gives batch files LF endings [sample_batch]\n');
});

test('a rule that fails is an error, and the others go on', () => {
  const box = project({ '.gitattributes': BAD, 'a.txt': 'see !\n' });
  expect(box.json(['check'])).toMatchObject({
    findings: [{ rule: 'sample_eol' }],
    errors: [{ message: 'the rule sample_links failed: the path not/absolute is not absolute' }],
  });
  expect(box.run(['check']).status).toBe(2);
});
