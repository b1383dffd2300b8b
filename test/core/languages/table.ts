import { expect, test } from 'vitest';
import { normalize } from '../../../src/core/index.js';

export const TRIM = { trim_trailing_whitespace: true };
export const TABS = { indent_style: 'tab', tab_width: 4 };
export const SPACES = { indent_style: 'space', tab_width: 2 };
export const NO_BLANKS = { max_blank_lines: 0, trim_leading_blank_lines: true, trim_final_blank_lines: true };
export const ADD_NEWLINE = { insert_final_newline: true };
export const NO_NEWLINE = { insert_final_newline: false };
export const LF = { end_of_line: 'lf' };
export const CRLF = { end_of_line: 'crlf' };

/** The input stays, and is no finding. */
export const SPARED = Symbol('spared');
/** The input stays, and has findings whose fixes are all unsafe. */
export const UNSAFE = Symbol('unsafe');

/** Each row is a title, the settings, the input and the output, one character a byte. The output is fixed again. */
export function table(path, rows) {
  const fix = (text, settings) => normalize(Buffer.from(text, 'latin1'), settings, { path });
  const textOf = (result) => Buffer.from(result.output).toString('latin1');
  for (const [title, settings, input, expected] of rows) {
    test(`${path}: ${title}`, () => {
      const result = fix(input, settings);
      const output = textOf(result);
      expect(output).toBe(typeof expected === 'string' ? expected : input);
      expect(textOf(fix(output, settings))).toBe(output);
      if (expected === SPARED) expect(result.findings).toEqual([]);
      if (expected === UNSAFE) expect([...new Set(result.findings.map((finding) => finding.fix))]).toEqual(['unsafe']);
    });
  }
}

/** Titled texts for each path, in which `°` is a trailing space that is trimmed and `·` one that is kept. */
export function trimmings(textsByPath) {
  for (const [path, texts] of Object.entries(textsByPath)) {
    const rows = Object.entries(texts).map(([title, marked]) => {
      const text = Buffer.from(marked.replaceAll('·', ' ').replaceAll('°', '\0')).toString('latin1');
      return [title, TRIM, text.replaceAll('\0', ' '), text.replaceAll('\0', '')];
    });
    table(path, rows);
  }
}
