import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findingCount, findingsOf } from '../../src/core/base/findings.js';
import { unpackMarks } from '../../src/core/base/marks.js';
import { sourceOf } from '../../src/core/base/source.js';
import { Linter } from '../../src/core/linter/linter.js';
import { entriesOfMarks, totalOf } from '../../src/runner/baseline/entries.js';
import { judge } from '../../src/runner/baseline/judge.js';
import { anyPath, anySettings, anyText, SEEDED, utf8, utf16 } from '../support/core.js';
import { baselined, numbered, TRIM } from './support.js';

const SCOPES = [[], ['--cache'], ['--staged'], ['--since', 'HEAD']].flatMap((scope) =>
  /^--s/.test(scope[0]) ? [scope, [...scope, '--changed-lines']] : [scope],
);

test.each([
  ['a further line', 'one \ntwo \nthree\nnew \n', [4]],
  ['one mended and another added', 'one\ntwo \nthree \n', [3]],
  ['lines that have moved', 'top\ntwo \nthree\none \n', []],
  ['a line that was edited', 'one \ntwo, edited \nthree\n', [2]],
  ['a twin above', 'two \nzero\none \ntwo \nthree\n', [1]],
  ['a twin below', 'one \ntwo \nthree\ntwo \n', [4]],
  ['other endings', 'one \r\ntwo \r\nthree\r\n', []],
])('%s, in every scope', (_name, text, lines) => {
  const box = baselined({ 'a.txt': 'one \ntwo \nthree\n' });
  box.write({ 'a.txt': text });
  box.git('add', '-A');
  expect(SCOPES.map((scope) => box.news(...scope))).toEqual(SCOPES.map(() => lines.map((line) => `a.txt:${line}`)));
});

test('of many blank lines with spaces, the new one is shown', () => {
  const blocks = (...names) => names.map((name) => `begin ${name}\nsame\n  \nsame\nend ${name}\n`).join('');
  const box = baselined({ 'a.txt': blocks(1, 2, 3, 4, 5, 6, 7, 8) });
  box.write({ 'a.txt': blocks(1, 2, 3, 4, 'new', 5, 6, 7, 8) });
  expect(box.news()).toEqual(['a.txt:23']);
});

test('under --changed-lines, the twin on a changed line is the new one, whatever its surroundings', () => {
  const box = baselined({ 'a.txt': 'a\nx \nb\n' });
  box.write({ 'a.txt': 'c\nx \nd\n' });
  box.git('commit', '-am', 'other neighbours');
  box.write({ 'a.txt': 'c\nx \nd\na\nx \nb\n' });
  expect(box.news('--since', 'HEAD', '--changed-lines')).toEqual(['a.txt:5']);
});

test('a new finding past the thousand that are listed is shown, with its edits', () => {
  const old = numbered(1500, (index) => `line ${index} \n`);
  const box = baselined({ 'a.txt': old });
  box.write({ 'a.txt': `${old}new \n` });
  expect(box.json(['check']).findings).toMatchObject([{ line: 1501, edits: [{ start: old.length + 3 }] }]);
  box.write({ 'a.txt': 'new \n'.repeat(3000) + old, 'b.txt': 'b \n'.repeat(1200) });
  const { findings, summary } = box.json(['check']);
  expect([findings.length, summary]).toMatchObject([2000, { findings: 4200, baselined: 1500, baselineUnused: 0 }]);
});

test('findings that are only counted have their entries too', () => {
  const old = numbered(1200, (index) => `${index} is too long\n`);
  const box = baselined({ 'a.txt': old }, ['max_line_length = 12', '[.editorconfig]', 'max_line_length = off']);
  expect(box.json(['check']).summary).toMatchObject({ findings: 0, baselined: 1200 });
  box.write({ 'a.txt': `${old}one more that is long\n` });
  expect(box.news()).toEqual(['a.txt:1201']);
});

describe('a rule for the whole file', () => {
  const RULES = ['end_of_line = lf', 'charset = utf-8', 'insert_final_newline = true'];

  test.each([
    ['one more CRLF', 'a\r\nb\nc\n', 'a\r\nb\nc\r\n', [3]],
    ['one CRLF for another', 'a\r\nb\nc\n', 'a\nb\nc\r\n', [3]],
    ['one CRLF less', 'a\r\nb\r\n', 'a\nb\r\n', []],
    ['a line with LF among them', 'a\r\nb\r\n', 'new\na\r\nb\r\n', []],
    ['one more stray byte', 'caf\xe9\nb\n', 'caf\xe9\nb\nna\xefve\n', [3]],
    ['ASCII beside stray bytes', 'caf\xe9\n', 'new\ncaf\xe9\n', []],
    ['an edit behind a BOM', utf8('\ufeffa\n'), utf8('\ufeffb\nc\n'), []],
    ['a stray byte behind a BOM', utf8('\ufeffa\n'), `${utf8('\ufeffa\n')}\xe9\n`, [2]],
    ['UTF-16 in place of a BOM', utf8('\ufeffa\n'), utf16('\ufeffa\n'), [1]],
    ['an edit in UTF-16', utf16('\ufeffa\n'), utf16('\ufeffb\nc\n'), []],
    ['a line above a last one without an ending', 'a', 'new\na', []],
    ['a new last line without an ending', 'a', 'a\nnew', [2]],
  ])('%s', (_name, before, after, lines) => {
    const box = baselined({ 'a.txt': before }, RULES);
    box.write({ 'a.txt': after });
    expect(box.news()).toEqual(lines.map((line) => `a.txt:${line}`));
  });

  test('stays one finding, which says how many of its lines are new', () => {
    const box = baselined({ 'a.txt': 'a\r\nb\nc\n' }, RULES);
    box.write({ 'a.txt': 'a\r\nb\r\nc\r\n' });
    expect(box.run(['check']).stdout).toMatch(/^a.txt:2:2: .*\(3 in this file\); 2 lines are new.*\n\n1 finding/);
  });

  test.each([
    ['run.sh', '#!/bin/sh\r\nls\n', 'pwd\r\n'],
    ['a.toml', 'a = "\xe9"\nb = 1\n', 'c = "\xe8"\n'],
  ])('a further wrong line of the broken %s shows', (name, before, added) => {
    const box = baselined({ [name]: before }, ['trimline_broken_files = error']);
    expect(box.news()).toEqual([]);
    box.write({ [name]: before + added });
    expect(box.news()).toEqual([`${name}:3`]);
  });
});

test('a run of blank lines may shrink, and is new once it grows', () => {
  const box = baselined({ 'a.txt': 'a\n\n\n\nb\n\n\n\nc\n' }, ['trimline_max_blank_lines = 1']);
  box.write({ 'a.txt': 'a\n\n\nb\n\n\n\nc\n' });
  expect(box.news()).toEqual([]);
  box.write({ 'a.txt': 'a\n\n\n\nb\n\n\n\n\n\nc\n' });
  expect(box.json(['check'])).toMatchObject({ findings: [{ line: 7 }], summary: { findings: 1, baselined: 1 } });
});

test('warnings are accepted and shown as findings are', () => {
  const box = baselined({ 'a.txt': 'a \n' }, [TRIM, 'trimline_warn_only = trim_trailing_whitespace']);
  box.write({ 'a.txt': 'a \nb \n' });
  expect(box.json(['check'])).toMatchObject({
    findings: [],
    warnings: [{ line: 2 }],
    summary: { findings: 0, warnings: 1 },
  });
});

test('the hook lets old findings through, and blocks a new one', () => {
  const box = baselined({ 'a.txt': 'a \n' });
  box.run(['hook', 'install']);
  box.write({ 'a.txt': 'new\na \n' });
  box.git('commit', '-am', 'clean');
  box.write({ 'a.txt': 'new \na\n' });
  expect(box.exec('git', ['commit', '-am', 'one for another']).status).toBe(1);
});

test('any text passes its own entries and uses them all, and without entries keeps its findings', () => {
  const windowSizes = fc.integer({ min: 1, max: 200 });
  const property = fc.property(anyText, anySettings, anyPath, windowSizes, (input, settings, path, windowSize) => {
    const check = (options) =>
      new Linter({ settings, path, detail: { marks: true }, ...options }).check(sourceOf(input));
    const [whole, windowed] = [check(), check({ windowSize })];
    if (whole.findings === undefined) return;
    const entries = Object.entries(windowed.marks ?? {}).flatMap(([rule, marks]) =>
      entriesOfMarks(rule, unpackMarks(marks)),
    );
    const { result, used } = judge(windowed, entries);
    expect([findingCount(result.counts), totalOf(used)]).toEqual([0, totalOf(entries)]);
    const unrelated = judge(whole, [{ rule: 'later', count: 1 }]).result;
    expect([findingsOf(unrelated), unrelated.counts]).toEqual([findingsOf(check({ detail: {} })), whole.counts]);
  });
  fc.assert(property, SEEDED);
});
