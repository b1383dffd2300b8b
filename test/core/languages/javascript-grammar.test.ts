import { Parser } from 'acorn';
import jsx from 'acorn-jsx';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scanJavaScript } from '../../../src/core/languages/scanners/javascript/javascript.js';
import { SEEDED } from '../../support/core.js';

const parser = Parser.extend(jsx());
const breaksOf = (text) => Array.from(text.matchAll(/\n/g), ({ index }) => index);

/** Undefined if the text is not valid. */
function breaksInLiterals(text) {
  const tokens = [];
  try {
    parser.parse(text, { ecmaVersion: 'latest', onToken: tokens });
  } catch {
    return undefined;
  }
  const literals = tokens.filter(({ type }) => type.label === 'string' || type.label === 'template');
  return breaksOf(text).filter((at) => literals.some(({ start, end }) => start <= at && at < end));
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

test('the lexer protects the line breaks that acorn finds in literals, in any valid code', () => {
  let valid = 0;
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
    const expected = breaksInLiterals(text);
    if (expected === undefined) return;
    valid++;
    const { spans } = scanJavaScript(text, {});
    const isProtected = (at) => spans.some(({ start, end }) => start <= at && at < end);
    expect(breaksOf(text).filter(isProtected), text).toEqual(expected);
  };
  fc.assert(fc.property(fc.array(fc.nat(), { minLength: 60, maxLength: 60 }), holds), {
    ...SEEDED,
    numRuns: SEEDED.numRuns * 3,
  });
  expect(valid).toBeGreaterThan(SEEDED.numRuns);
});
