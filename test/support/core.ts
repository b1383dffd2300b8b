import fc from 'fast-check';
import { expect } from 'vitest';
import { BOOLEAN } from '../../src/core/base/settings.js';
import { normalize } from '../../src/core/index.js';
import { clashIn, isStandard, PROPERTIES, parseValue } from '../../src/core/properties/index.js';
import { RULES } from '../../src/core/rules/index.js';

export const bytes = (text) => Buffer.from(text, 'latin1');
export const shown = (output) => Buffer.from(output).toString('latin1');
/** UTF-8 bytes, one a character. */
export const utf8 = (text) => shown(Buffer.from(text));
export const utf16 = (text) => shown(Buffer.from(text, 'utf16le'));

export const SAME = Symbol('unchanged');

const MARKS = { safe: '', unsafe: '!', none: '-' };

/** Each as `line:column`, with `!` for an unsafe fix and `-` for none. */
export const positionsOf = (findings) =>
  findings.map(({ line, column, fix }) => `${line}:${column}${MARKS[fix]}`).join(' ');

/** Checks a row of a rule's table. */
export function expectRow(settings, input, output, positions, options = {}) {
  const result = normalize(bytes(input), settings, options);
  expect(shown(result.output)).toBe(output === SAME ? input : output);
  expect(positionsOf(result.findings)).toBe(positions);
  expect(normalize(result.output, settings, options).changed).toBe(false);
}

export const SEEDED = { seed: Number(process.env.SEED ?? 20), numRuns: Number(process.env.RUNS ?? 1500) };

const WHITESPACE = [
  ' ',
  ' ',
  '  ',
  '    ',
  '\t',
  '\t',
  '\n',
  '\n',
  '\n',
  '\n\n',
  '\r\n',
  '\r\n',
  '\r',
  '\r\r\n',
  '\f',
  '\v',
];
const WORDS = ['a', 'bc', 'f(', 'x,', ')', '{', '}', '*', '"', "'", '\\', '#', 'abcdefghijklmnopqrstuvwxyz0123456789'];
const UNICODE = [
  'é',
  '🌲',
  '\u00a0',
  '\u200b',
  '\u200c',
  '\u200d',
  '\u202e',
  '\u2028',
  '\u2029',
  '…',
  '“',
  '\ufeff',
  'ب',
];
const DIRECTIVES = ['disable', 'enable', 'disable-line', 'disable-next-line'].map((action) => ` trimline-${action};`);

const textOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 60, size: 'max' }).map((parts) => parts.join(''));
const PIECES = [...WHITESPACE, ...WORDS];

/** Bytes of text in each of the encodings, with every kind of ending. */
export const anyText = fc.oneof(
  textOf(PIECES).map(bytes),
  textOf(PIECES.filter((piece) => !piece.includes('\r'))).map(bytes),
  textOf(PIECES.filter((piece) => !piece.includes('\n'))).map(bytes),
  textOf(WHITESPACE).map(bytes),
  textOf([...PIECES, ...DIRECTIVES]).map(bytes),
  textOf([...PIECES, '\xe9', '\x95\x5c', '\xa0']).map((text) => bytes(`x${text}`)),
  textOf([...PIECES, ...UNICODE]).map((text) => Buffer.from(text)),
  textOf([...PIECES, ...UNICODE, '\ud800']).map((text) => Buffer.from(`\ufeff${text}`, 'utf16le')),
);

const some = (record) => fc.record(record, { requiredKeys: [] });
const rarely = (arbitrary) => fc.oneof(arbitrary, fc.constant(undefined), fc.constant(undefined));

/** Each property's own words, or small numbers. The standard ones are set more often than not. */
function valuesOf(name) {
  const { words = [], range } = PROPERTIES[name];
  const numbers = range && fc.integer({ min: range[0], max: name === 'max_line_length' ? 40 : 4 });
  const values = numbers ?? fc.constantFrom(...words.map((word) => parseValue(name, word, 'lf')));
  return (isStandard(name) || words.includes(BOOLEAN[0])) && !['protect', 'charset'].includes(name)
    ? values
    : rarely(values);
}

const settingsOf = (names) => Object.fromEntries(names.map((name) => [name, valuesOf(name)]));
const idsOf = (rules) => rules.map(({ id }) => id);

const WHITESPACE_RULES = settingsOf([
  ...idsOf(RULES.filter(({ rewritesContent, reads }) => !rewritesContent && !reads)),
  ...['indent_size', 'tab_width', 'protect', 'indent_alignment'],
]);

const valid = (record) => some(record).filter((settings) => clashIn(settings) === undefined);

export const whitespaceSettings = valid(WHITESPACE_RULES);

export const anySettings = valid({
  ...WHITESPACE_RULES,
  ...settingsOf(idsOf(RULES)),
  source_charset: rarely(fc.constant('windows-1252')),
});

export const anyPath = fc.constantFrom(
  'a.txt',
  'a.txt',
  'a.py',
  'a.md',
  'a.c',
  'a.sh',
  'a.yml',
  'Makefile',
  'a.tsv',
  'a.bat',
);
