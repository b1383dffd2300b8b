import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findingsOf } from '../../src/core/base/findings.js';
import { unpackMarks } from '../../src/core/base/marks.js';
import { sourceOf } from '../../src/core/base/source.js';
import { Linter } from '../../src/core/linter/linter.js';
import { anyPath, anySettings, anyText, bytes, SEEDED, shown, utf8, utf16 } from '../support/core.js';
import { config, consumer, sandbox } from '../support/sandbox.js';

/** As a script would, knowing nothing of the file. */
function applied(input, edits) {
  const parts = edits.flatMap(({ start, text }, index) => [
    input.subarray(edits[index - 1]?.end ?? 0, start),
    Buffer.from(text),
  ]);
  return Buffer.concat([...parts, input.subarray(edits.at(-1)?.end ?? 0)]);
}

const check = (input, options) =>
  new Linter({ ...options, detail: { edits: true, marks: true } }).check(sourceOf(input));

test("a finding's edits mend it, in any encoding and any windows", () => {
  const windowSizes = fc.integer({ min: 1, max: 200 });
  const property = fc.property(anyText, anySettings, anyPath, windowSizes, (input, settings, path, windowSize) => {
    const result = check(input, { settings, path, windowSize });
    for (const { rule, fix, edits = [], line, column, message } of result.findings ? findingsOf(result) : []) {
      const awaitsConversion = input[0] === 0xff && result.countsByRule.charset !== undefined;
      if (fix === 'none') expect(edits).toEqual([]);
      else if (rule !== 'charset' && !awaitsConversion) expect(edits.length).toBeGreaterThan(0);
      if (edits.length === 0) continue;
      const output = applied(input, edits);
      expect(output.equals(input)).toBe(false);
      const after = check(output, { settings, path, windowSize });
      if (after.findings === undefined) continue;
      const placesOf = ({ marks }) => unpackMarks(marks?.[rule]).filter((mark) => mark.fix === fix).length;
      // The next of a row of faults may have moved into its place.
      const isStillThere = findingsOf(after).some(
        (each) =>
          each.rule === rule &&
          each.line === line &&
          each.column === column &&
          each.message === message &&
          each.fix === fix,
      );
      expect(isStillThere && placesOf(after) >= placesOf(result), `${rule} at ${line}:${column}`).toBe(false);
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: SEEDED.numRuns / 3 });
});

test.each([
  ['a BOM and wide characters', 'a.txt', utf8('\ufeffé🌲 \n'), ['trim_trailing_whitespace = true']],
  ['UTF-16', 'a.txt', utf16('\ufeffé🌲 \r\nb'), ['trim_trailing_whitespace = true', 'insert_final_newline = true']],
  ['a legacy encoding', 'a.txt', 'caf\xe9 \n', ['trim_trailing_whitespace = true']],
  ['a conversion', 'a.txt', 'caf\xe9\n', ['charset = utf-8', 'trimline_source_charset = windows-1252']],
  ['a conversion from UTF-16', 'a.txt', utf16('\ufeffé\n'), ['charset = utf-8']],
  ['a BOM to drop', 'a.txt', utf8('\ufeffa\n'), ['charset = utf-8']],
  ['a BOM to add', 'a.txt', 'a\n', ['[*.txt]', 'charset = utf-8-bom']],
  ['more endings than findings are listed', 'a.txt', `${'x'.repeat(200)}\r\n`.repeat(3000), ['end_of_line = lf']],
  ['a script', 'run', '#!/bin/sh\r\nls\r\n', ['trimline_broken_files = error']],
  ['a house style', 'a.jbeam', utf8('{"é":[1 2,]}'), ['trimline_jbeam_format = true']],
])("for %s, a file's edits give what fix does", (_name, name, text, rules) => {
  const box = sandbox({ '.editorconfig': config(...rules), [name]: text });
  const edits = box.json(['check', name]).findings.flatMap((finding) => finding.edits);
  expect(box.json(['fix', name]).fixedFiles).toEqual([name]);
  expect(shown(applied(bytes(text), edits))).toBe(box.read(name));
});

test('no edit adds UTF-16 to a file that another converts', () => {
  const text = utf16('\ufeffa\nb');
  const box = sandbox({ '.editorconfig': config('charset = utf-8', 'insert_final_newline = true'), 'a.txt': text });
  const edits = box.json(['check']).findings.flatMap((finding) => finding.edits);
  expect(shown(applied(bytes(text), edits))).toBe('a\nb');
});

test('offsets are those of the file where it is decoded for the rules', () => {
  const rules = ['trim_trailing_whitespace = true', 'charset = utf-8', 'trimline_source_charset = shift_jis'];
  const box = sandbox({ '.editorconfig': config(...rules), 'a.txt': '\x93\xfa\x96\x7b \n' });
  expect(box.json(['check']).findings.at(-1).edits).toEqual([{ start: 4, end: 5, text: '' }]);
});

test.each([
  ['bytes that are not UTF-8', utf8('é\n'), 'charset = latin1'],
  ['more than 100,000 endings', '\r\n'.repeat(100_001), 'end_of_line = lf'],
])('a fix that takes %s has no edits, rather than some', (_what, text, rule) => {
  const box = sandbox({ '.editorconfig': config(rule), 'a.txt': text });
  expect(box.json(['check']).findings).toMatchObject([{ fix: expect.stringMatching('safe'), edits: [] }]);
});

test('a finding has its range and its reason, in JSON and in the library alike', () => {
  const rules = ['trim_trailing_whitespace = true', '[*.py]', 'max_line_length = 8'];
  const box = consumer({ '.editorconfig': config(...rules), 'a.py': '"""a  \n"""\nlong = 1234\n' });
  const report = box.json(['check']);
  expect(report.findings).toEqual([
    {
      ...{ path: 'a.py', line: 1, column: 5, endLine: 1, endColumn: 7, rule: 'trim_trailing_whitespace' },
      ...{ message: 'trailing whitespace', fix: 'unsafe', reason: 'inside a docstring', reasonKind: 'docstring' },
      edits: [{ start: 4, end: 6, text: '' }],
    },
    expect.objectContaining({ line: 3, column: 9, endLine: 3, endColumn: 12, fix: 'none', edits: [] }),
  ]);
  expect([report.fixedFiles, box.json(['fix']).fixedFiles]).toEqual([undefined, []]);
  const script = "require('trimline').fix().then((report) => console.log(JSON.stringify(report)))";
  expect(JSON.parse(box.exec(process.execPath, ['-e', script]).stdout)).toMatchObject({
    findings: report.findings,
    fixedFiles: [],
  });
});
