import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatJbeam } from '../../src/house-styles/jbeam/format.js';
import { parseJbfl } from '../../src/house-styles/jbeam/jbfl.js';
import { parseJbeam } from '../../src/house-styles/jbeam/parse.js';
import { positionAt, SourceError } from '../../src/house-styles/jbeam/source.js';
import { STARTER_RULES } from '../../src/house-styles/jbeam/starter-rules.js';

const format = (text, rules = '') => formatJbeam(text, parseJbfl(rules));

function refusal(parse, text) {
  try {
    parse(text);
    return 'accepted';
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const { line, column } = positionAt(text, error.offset);
    return `${line}:${column} ${error.message}`;
  }
}

describe('layout', () => {
  test.each([
    ['[ ]', '[]'],
    ['{,}', '{}'],
    ['{"a":1 "b":true,,"c":null,}', '{"a" : 1.0, "b" : true, "c" : null}'],
    ['[[1][2]{}]', '[\n  [1.0],\n  [2.0],\n  {}\n]'],
    ['[6000 0.730 1e3 -0 +9 -1.5E-3 007 .5]', '[6000.0, 0.73, 1000.0, 0.0, 9.0, -0.0015, 7.0, 0.5]'],
    ['[12345678901234567890.000000000000000000001]', '[12345678901234567890.000000000000000000001]'],
    ['["a\\"b" "//c" "d\\\\"]', '["a\\"b", "//c", "d\\\\"]'],
    ['[[1], //a\n//b\n[2] /*c*/]', '[\n  [1.0],\n\n  // a\n\n  // b\n  [2.0],\n  /* c */\n]'],
    ['[[1, //a\n2 /*b*/ 3]]', '[\n  [1.0,\n  // a\n  2.0, /* b */\n  3.0]\n]'],
    ['[//\n/**/]', '[\n//\n/* */\n]'],
    ['{"a" /*k*/ : /*v*/ []}', '{\n  /* k */\n  /* v */\n  "a" : []\n}'],
    ['//a\n{} //b', '// a\n{}\n\n// b'],
  ])('%j', (input, output) => {
    expect(format(input)).toBe(output);
    expect(format(output)).toBe(output);
  });

  test.each([
    ['[*] { PadDecimals: 3; PadAmount: 8; }', '[1.2, 1.23456, "é😀"]', '[   1.200,  1.23456,     "é😀"]'],
    ['.* { PadAmount: 5; }', '{"a":1 /*c*/}', '{  "a" :   1.0, /* c */\n}'],
    ['[1] { PadAmount: 5; }', '[1 /*c*/ 2]', '[1.0, /* c */\n  2.0]'],
    ['.1 { PadDecimals: 2; }', '{"1":1,"b":2}', '{"1" : 1.0, "b" : 2.00}'],
    ['.a { PadDecimals: 2; } .0 { PadDecimals: 3; } .* { PadDecimals: 4; }', '{"a":1}', '{"a" : 1.00}'],
    ['[0][*] { PadDecimals: 2; } [*][0] { PadDecimals: 3; PadAmount: 5; }', '[[1]]', '[\n  [ 1.00]\n]'],
    ['[*][*] { PadDecimals: 2; } [0] { PadDecimals: 3; }', '[[1]]', '[\n  [1.00]\n]'],
    ['[0] { PadDecimals: 2; PadAmount: 6; } [0] { PadDecimals: 3; }', '[1]', '[ 1.000]'],
    ['[*] { NoComplexNewLine: true; }', '[[[[1]]]]', '[\n  [[[1.0]]]\n]'],
    ['.a { Indent: 4; }', '{"a":[[]]}', '{\n  "a" : [\n      []\n  ]\n}'],
    [STARTER_RULES.minimal, '{"p":{"nodes":[["id"]]}}', expect.stringContaining('[    "id"]')],
    [
      STARTER_RULES.complex,
      '{"p":{"nodes":[["id"],["a",1]]}}',
      expect.stringMatching(/\["id"\],\s+\[ {5}"a", {2}1.000/),
    ],
  ])('with rules %j', (rules, input, output) => expect(format(input, rules)).toEqual(output));
});

test.each([
  ['', /^1:1 expected a value, found the end/],
  ['{"a": [1,\n', /^1:7 .*never closed/],
  ['{\n"😀" 1}', /^2:5 expected ":"/],
  ['{a:1}', /^1:2 expected a quoted key/],
  ['[1.2.3]', /^1:2 expected a value/],
  ['[1}', /^1:3/],
  ['["a]', /^1:2 this string/],
  ['[/* a]', /^1:2 this comment/],
  ['{} {}', /^1:4 expected the end/],
  ['[1e999999999]', /^1:2 .*limit of 1000/],
  ['['.repeat(100_000), /^1:501 .*limit of 500/],
])('bad JBeam %#', (text, expected) => expect(refusal(parseJbeam, text)).toMatch(expected));

test.each([
  ['.a {\n  PadAmount: 1\n}', /^2:\d+ expected ";"/],
  ['\n.a {\n  Width: 1;\n}', /^3:3 expected PadAmount/],
  ['.a { PadAmount: true; }', /whole number/],
  ['.a { PadAmount: 99999999; }', /whole number from 0 to 1000/],
  ['.a { NoComplexNewLine: 1; }', /true or false/],
  ['[ * ] { Indent: 1; }', /expected a selector/],
  ['.a {}', /expected PadAmount/],
  ['.a { Indent: 1;', /expected "}"/],
])('bad JBFL %j', (text, expected) => expect(refusal(parseJbfl, text)).toMatch(expected));

describe('properties', () => {
  const options = { seed: 8, numRuns: 500 };
  const soup = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 25 }).map((all) => all.join(''));
  const common = ['{', '}', '[', ']', ':', ' ', '\n', '//', '/*', '*/', '1', '.', 'true', '😀'];

  test.each([
    ['JBeam', parseJbeam, soup(...common, '"', '"a"', '\\', ',', '-', 'e')],
    ['JBFL', parseJbfl, soup(...common, '.a {', '[*]', ';', 'Indent:', 'Indent:1;')],
  ])('the %s parser accepts any text or locates its fault', (_name, parse, texts) => {
    const check = (text) => void expect(refusal(parse, text)).toMatch(/^accepted$|^\d+:\d+ /);
    fc.assert(fc.property(fc.oneof(texts, fc.string({ unit: 'binary' })), check), options);
  });

  test('formatting keeps values and comments, and is stable', () => {
    const TOKEN = /"(?:\\.|[^"\\])*"|\/\/.*|\/\*[\s\S]*?\*\/|[^\s,]/g;
    const gaps = fc.array(fc.constantFrom(' ', ',', '\n', '//a,"\n', '/* b\n c*/', '//\n'), { minLength: 1 });
    const numbers = fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0);
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        fc.oneof(fc.string(), fc.boolean(), numbers),
        fc.array(tie('value'), { maxLength: 4 }),
        fc.dictionary(fc.string(), tie('value'), { maxKeys: 4 }),
      ),
    }));
    const isComment = (token) => token[0] === '/';
    const commentsOf = (text) => text.match(TOKEN).filter(isComment).join().replaceAll(' ', '');
    const rules = '[*] { PadAmount: 7; } .*[0] { NoComplexNewLine: true; PadDecimals: 3; }';
    const check = (data, separators) => {
      let count = 0;
      const gap = () => separators[count++ % separators.length];
      const text = JSON.stringify(data).replace(/"(?:\\.|[^"\\])*"|[,:[\]{}]/g, (token) =>
        token === ',' ? gap() : gap() + token,
      );
      const formatted = format(text, rules);
      const json = formatted
        .replace(TOKEN, (token) => (isComment(token) ? '' : token))
        .replace(/"(?:\\.|[^"\\])*"|,(?=\s*[\]}])/g, (token) => (token === ',' ? '' : token));
      expect(JSON.stringify(JSON.parse(json))).toBe(JSON.stringify(data));
      expect(commentsOf(formatted)).toBe(commentsOf(text));
      expect(format(formatted, rules)).toBe(formatted);
    };
    fc.assert(fc.property(value, gaps, check), options);
  });
});
