import { expect, test } from 'vitest';
import { findingsOf } from '../../../src/core/base/findings.js';
import { sourceOf } from '../../../src/core/base/source.js';
import { normalize } from '../../../src/core/index.js';
import { Linter } from '../../../src/core/linter/linter.js';
import { RULES } from '../../../src/core/rules/index.js';
import { bytes, shown } from '../../support/core.js';

test.each(RULES.map(({ id, example }) => [id, example]))(
  'the example of %s holds',
  (id, { settings, before, after }) => {
    const { output, findings } = normalize(before, settings, { unsafe: true });
    expect(findings.map(({ rule }) => rule)).toContain(id);
    expect(Buffer.from(output).toString()).toBe(after);
  },
);

/** Lints with one more rule, which puts `text` in place of the first match. */
function lintWith(pattern, text, input, traits = {}) {
  const rule = {
    id: 'condense',
    trigger: () => 'anything',
    ...traits,
    check(window, context) {
      const match = pattern.exec(shown(window.text));
      if (!match) return;
      const [start, end] = [match.index, match.index + match[0].length];
      context.report({ at: start, end, message: 'found', edits: [{ start, end, text }] });
    },
  };
  const { output, found } = new Linter({ settings: {}, path: 'a.c' }, [rule]).checkAndFix(bytes(input));
  return [shown(output), findingsOf(found)[0].fix];
}

test('an edit in the middle of a line is unsafe, unless its rule is meant to make it', () => {
  const code = 'puts("a \\n");\n';
  expect(lintWith(/ (?=\\n)/, '', code)).toEqual([code, 'unsafe']);
  expect(lintWith(/ (?=\\n)/, '', code, { editsMidLine: true })).toEqual(['puts("a\\n");\n', 'safe']);
});

test('a fix that changes more than whitespace is refused, unless its rule says that it does', () => {
  expect(() => lintWith(/;/, '', 'a;\n')).toThrow('the fix failed its own check (condense changed text)');
  expect(lintWith(/;/, '', 'a;\n', { rewritesContent: true })).toEqual(['a\n', 'safe']);
});

test.each([
  ['in code', /\t/, 'a\t= 1;\n', 'safe'],
  ['in a string', /\t/, 'a = "\t";\n', 'unsafe'],
  ['at the start of a line of a comment', /\t/, '/*\n\t*/\n', 'unsafe'],
  ['where the scanner is lost', /\t/, '/*\na\t= 1;\n', 'unsafe'],
  ['from code into a comment', /\t\/\/\t/, 'a;\t//\tb\n', 'unsafe'],
  ['inserted between two strings', /(?<=a")(?=")/, '"a""b"\n', 'unsafe'],
])('an edit by a rule that is safe only in code: %s', (_name, pattern, input, fix) => {
  const [output, found] = lintWith(pattern, ' ', input, { safeIn: ['code'] });
  expect([found, output]).toEqual([fix, fix === 'safe' ? input.replace(pattern, ' ') : input]);
});

test.each([
  ['a.js', 'a\u00a0= 1;\n', ['code'], 'safe'],
  ['a.sh', 'price=10\u00a0EUR\n', ['code'], 'unsafe'],
  ['a.php', '<?php $a\u00a0b = 1;\n', ['code'], 'unsafe'],
  ['a.css', '.a\u00a0b {}\n', ['code'], 'unsafe'],
  ['a.sh', 'a # b\u00a0c\n', ['code', 'comment'], 'safe'],
])('a no-break space that may be part of a word is unsafe to change: %s, %j, %j', (path, input, safeIn, fix) => {
  const start = Buffer.from(input).indexOf('\u00a0');
  const edits = [{ start, end: start + 2, text: ' ' }];
  const check = (_, context) => context.report({ at: start, end: start + 2, message: '', edits });
  const linter = new Linter({ path, settings: {} }, [{ id: 'condense', safeIn, trigger: () => 'anything', check }]);
  expect(linter.check(sourceOf(Buffer.from(input))).counts[fix]).toBe(1);
});
