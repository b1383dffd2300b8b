import { isUtf8 } from 'node:buffer';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as scan from '../../src/core/scan/index.js';
import { anyText, bytes, SEEDED, shown } from '../support/core.js';

const { Filter, Mark } = scan;

/** The text at any alignment inside the kernel's memory, with misleading bytes on both sides. */
const placed = fc
  .tuple(anyText, fc.nat(63), fc.constantFrom('\n', '\r', ' ', '\t', '\0', '\x80'))
  .map(([text, offset, around]) => () => {
    const memory = scan.inputBuffer().fill(around, 0, offset + text.length + 400, 'latin1');
    return memory.subarray(offset, offset + text.copy(memory, offset));
  });

function linesOf(text, separator) {
  const pattern = separator === 10 ? /([^\n]*?)(\r*\n|$)/g : /([^\r]*)(\r|$)/g;
  return [...shown(text).matchAll(pattern)]
    .filter(([whole]) => whole !== '')
    .map(({ 0: whole, 1: content, index }) => ({
      content,
      span: [index, index + content.length, index + whole.length],
    }));
}

function expectNoneLost(text, query, isWanted) {
  const separator = text.includes(10) ? 10 : 13;
  const picked = [];
  scan.pickLines(text, separator, query, ({ start, end, next, isPlain }) => {
    picked.push([start, end, next]);
    if (isPlain) expect(shown(text.subarray(start, end))).not.toMatch(/[\t\x80-\xff]/);
  });
  const kept = linesOf(text, separator).filter(
    ({ content, span }) => isWanted(content) || picked.some(([start]) => start === span[0]),
  );
  expect(picked).toEqual(kept.map(({ span }) => span));
}

test.each([
  ['Every', /^/],
  ['TrailingBlank', /[ \t]$/],
  ['SpaceBeforeTab', / \t/],
  ['SpaceAfterTab', /\t /],
  ['OpeningTab', /^\t/],
  ['OpeningSpaces', /^ {3}/],
  ['Tab', /\t/],
  ['Control', /[\v\f]/],
  ['NonAscii', /[\x80-\xff]/],
  ['Blank', /^[ \t]*$/],
])('the %s filter loses no line, at any alignment', (name, pattern) => {
  const query = { filters: Filter[name], openingSpaces: 3 };
  fc.assert(
    fc.property(placed, (place) => expectNoneLost(place(), query, (line) => pattern.test(line))),
    { ...SEEDED, numRuns: 400 },
  );
});

test('the length filter loses no line, at any alignment', () => {
  const property = fc.property(
    placed,
    fc.integer({ min: 1, max: 70 }),
    fc.integer({ min: 1, max: 8 }),
    (place, widerThan, tabWidth) =>
      expectNoneLost(
        place(),
        { widerThan, tabWidth },
        (line) => line.replaceAll('\t', ' '.repeat(tabWidth)).length > widerThan,
      ),
  );
  fc.assert(property, SEEDED);
});

test('the survey and the counts agree with a plain search', () => {
  const property = fc.property(placed, (place) => {
    const text = place();
    const marks = scan.survey(text);
    expect(Boolean(marks & Mark.Nul)).toBe(text.includes(0));
    expect(Boolean(marks & Mark.CarriageReturn)).toBe(text.includes(13));
    expect(Boolean(marks & Mark.NonAscii)).toBe(text.some((byte) => byte > 127));
    if (/[ \t]\n/.test(shown(text))) expect(marks & Mark.BlankBeforeLf).toBeTruthy();
    expect(scan.countByte(text, 10)).toBe(shown(text).split('\n').length - 1);
    expect(scan.countCrlf(text)).toBe(shown(text).split('\r\n').length - 1);
  });
  fc.assert(property, SEEDED);
});

test('UTF-8 is validated as Node validates it', () => {
  const edgy = fc.constantFrom(
    0x41,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbf,
    0xc1,
    0xc2,
    0xe0,
    0xe1,
    0xed,
    0xf0,
    0xf4,
    0xf5,
  );
  const property = fc.property(fc.oneof(anyText, fc.array(edgy, { maxLength: 5 }).map(Buffer.from)), (text) => {
    const invalid = scan.firstInvalidUtf8(text);
    expect(invalid < 0).toBe(isUtf8(text));
    if (invalid >= 0) expect(isUtf8(text.subarray(0, invalid))).toBe(true);
  });
  fc.assert(property, { ...SEEDED, numRuns: 10_000 });
});

test('the verifier tells whitespace from text', () => {
  const rest = (text) => shown(text).replace(/[\t-\r ]/g, '');
  const property = fc.property(
    anyText,
    fc.nat(),
    fc.nat(3),
    fc.constantFrom('', ' ', '\r\n', 'q'),
    (text, place, cut, inserted) => {
      const at = place % (text.length + 1);
      const edited = Buffer.concat([text.subarray(0, at), bytes(inserted), text.subarray(at + cut)]);
      expect(scan.sameButWhitespace(text, edited)).toBe(rest(text) === rest(edited));
    },
  );
  fc.assert(property, SEEDED);
});

test('more lines than one batch of records holds are all picked', () => {
  let count = 0;
  scan.pickLines(bytes('a \n'.repeat(4096)), 10, { filters: Filter.TrailingBlank }, () => count++);
  expect(count).toBe(4096);
});
