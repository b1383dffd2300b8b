import fs from 'node:fs';
import path from 'node:path';
import { Parser } from 'acorn';
import jsx from 'acorn-jsx';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readEveryToken } from '../../../src/core/languages/scanners/javascript/javascript.js';
import { skimJavaScript } from '../../../src/core/languages/scanners/javascript/skim.js';
import { SEEDED } from '../../support/core.js';
import { ROOT } from '../../support/sandbox.js';

/** Whether the text was skimmed. If so, the answer must be the full scanner's. */
function agrees(text, allowsJsx) {
  const skimmed = skimJavaScript(text, allowsJsx);
  if (skimmed) expect(skimmed.spans, text).toEqual(readEveryToken(text, allowsJsx).spans);
  return skimmed !== undefined;
}

const GAPS = ['', '', ' ', '\n', '/* ` */', '// `\n', ' /* a */ /* = */ '];
const VALUES = ['a', '1', '"`"', "'/*'", '/`/', '/[/`]"/g', '`\n`', 'a.return', 'a.of', '[]', '<b>`\n</b>', '"\\\n"'];
/** Each `_` is a gap, `E` an expression and `S` a statement. */
const EXPRESSIONS = [
  'E_/_E',
  'E_<_E',
  'E_<<_E',
  '(_E_)',
  'f_(E)',
  '`\n${_E_}\n`',
  '({a:_E})',
  '!_E',
  'typeof _E',
  '(()=>_E)',
  'a++_/_E',
  'E_?_E_:_E',
  '(function(){S}_/_E)',
  'a._in_/_E',
];
const STATEMENTS = ['E;', 'if_(E)_S', 'while_(a)_S', '{S}_S', 'for(a of _E);', 'throw E;', 'a=_E;S'];

test('skimming finds what reading every token does, in any valid code', () => {
  const parser = Parser.extend(jsx());
  let skimmed = 0;
  const holds = (choices) => {
    let next = 0;
    const pick = (list) => list[choices[next++ % choices.length] % list.length];
    const fill = (form, depth) =>
      form.replace(/_|\b[ES]\b|(?<=_)[ES]|[ES](?=_)/g, (slot) => {
        if (slot === '_') return pick(GAPS);
        if (depth === 0 || next > 200) return slot === 'S' ? `${pick(VALUES)};` : pick(VALUES);
        return fill(pick(slot === 'S' ? STATEMENTS : [...EXPRESSIONS, ...VALUES]), depth - 1);
      });
    const text = fill('S_`\n`', 3);
    try {
      parser.parse(text, { ecmaVersion: 'latest' });
    } catch {
      return;
    }
    skimmed += Number(agrees(text, true));
  };
  fc.assert(fc.property(fc.array(fc.nat(), { minLength: 60, maxLength: 60 }), holds), {
    ...SEEDED,
    numRuns: SEEDED.numRuns * 3,
  });
  expect(skimmed).toBeGreaterThan(SEEDED.numRuns);
});

test("most of this project's own source is skimmed, with the same answer", () => {
  const names = fs.readdirSync(path.join(ROOT, 'src'), { recursive: true }).filter((name) => name.endsWith('.ts'));
  const skimmed = names.filter((name) => agrees(fs.readFileSync(path.join(ROOT, 'src', name), 'latin1'), false));
  expect(skimmed.length).toBeGreaterThan(names.length * 0.9);
});
