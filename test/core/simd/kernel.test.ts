import { isUtf8 } from 'node:buffer';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CLEAN } from '../../../src/core/base/findings.js';
import { sourceOf } from '../../../src/core/base/source.js';
import { Linter } from '../../../src/core/linter/linter.js';
import { prefilterOf, Screening } from '../../../src/core/linter/prefilter.js';
import * as scan from '../../../src/core/simd/index.js';
import * as spans from '../../../src/core/simd/spans.js';
import { anySettings, anyText, bytes, SEEDED, shown } from '../../support/core.js';

const { LineFilter, ContentFlags } = scan;

const withCrlf = (texts) => texts.map((text) => bytes(shown(text).replace(/\r*\n|\r/g, '\r\n')));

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

const widthOf = (line, tabWidth) =>
  [...line].reduce((width, each) => width + (each === '\t' ? tabWidth - (width % tabWidth) : 1), 0);

const separatorOf = (text) => (text.includes(10) ? 10 : 13);

/** What a search visits, each as its arguments. */
function all(search, ...parameters) {
  const found = [];
  search(...parameters, (...span) => found.push(span));
  return found;
}

function expectNoneLost(text, query, isWanted) {
  const separator = separatorOf(text);
  const picked = [];
  scan.pickLines({ text, separator }, query, ({ start, end, next }) => picked.push([start, end, next]));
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
  ['InnerTab', /[^\t\r]\t/],
])('the %s filter loses no line, at any alignment', (name, pattern) => {
  const query = { filters: LineFilter[name], openingSpaces: 3 };
  fc.assert(
    fc.property(placed, (place) => expectNoneLost(place(), query, (line) => pattern.test(line))),
    { ...SEEDED, numRuns: 400 },
  );
});

test('long lines are measured, and cut at their first column too many, at any alignment', () => {
  const sizes = [fc.integer({ min: 1, max: 70 }), fc.integer({ min: 1, max: 8 })];
  const property = fc.property(placed, ...sizes, fc.boolean(), (place, limit, tabWidth, isUtf8) => {
    const text = place();
    const separator = separatorOf(text);
    const columns = (line) => widthOf(isUtf8 ? line.replace(/[\x80-\xbf]/g, '') : line, tabWidth);
    const expected = linesOf(text, separator)
      .filter(({ content }) => columns(content) > limit)
      .map(({ content, span: [start, end] }) => [
        start + [...content].findIndex((_, at) => columns(content.slice(0, at + 1)) > limit),
        end,
        columns(content),
      ]);
    expect(all(spans.findLongLines, { text, separator, tabWidth, isUtf8 }, limit)).toEqual(expected);
  });
  fc.assert(property, SEEDED);
});

test('a width need not fit in 32 bits', () => {
  const layout = { text: Buffer.alloc(2 ** 24 + 1, '\t'), separator: 10, tabWidth: 256 };
  expect(all(spans.findLongLines, layout, 300)).toEqual([[1, 2 ** 24 + 1, 2 ** 32 + 256]]);
});

test('trailing blanks are found as a plain search finds them, at any alignment', () => {
  const property = fc.property(placed, (place) => {
    const text = place();
    const expected = linesOf(text, separatorOf(text))
      .map(({ content, span: [start, end] }) => ({ start: start + content.search(/[ \t]*$/), end }))
      .filter(({ start, end }) => start < end);
    expect(
      all(spans.findTrailingBlanks, { text, separator: separatorOf(text) }).map(([start, end]) => ({ start, end })),
    ).toEqual(expected);
  });
  fc.assert(property, SEEDED);
});

test.each([
  ['Every', /^/],
  ['OpeningTab', /^\t/],
  ['OpeningSpaces', /^ /],
  ['SpaceBeforeTab', / \t/],
  ['SpaceAfterTab', /\t /],
])('indentation is found exactly where it holds what %s looks for', (name, pattern) => {
  const property = fc.property(placed, (place) => {
    const text = place();
    const separator = separatorOf(text);
    const expected = linesOf(text, separator).flatMap(({ content, span: [start] }) => {
      const [blanks] = /^[ \t]*/.exec(content);
      const found = { start, end: start + blanks.length, tabs: blanks.split('\t').length - 1 };
      return blanks !== content && pattern.test(blanks) ? [found] : [];
    });
    expect(all(spans.findIndents, { text, separator }, { filters: LineFilter[name] }).flat()).toMatchObject(expected);
  });
  fc.assert(property, { ...SEEDED, numRuns: 400 });
});

test('a bracket stays open from one batch to the next, whatever the kernel does in between', () => {
  const query = { filters: LineFilter.OpeningSpaces };
  const aligned = [];
  spans.findIndents({ text: bytes(`f(a,\n${'  b,\n'.repeat(5000)}`), separator: 10 }, query, (line) => {
    all(spans.findIndents, { text: bytes('other[a,\n b\n'), separator: 10 }, query);
    aligned.push(line.aligned);
  });
  expect(aligned).toEqual(Array(5000).fill(0));
});

test('control characters are counted by kind', () => {
  const counted = Array.from({ length: 256 }, (_, byte) => byte).filter((byte) => scan.countControls(Buffer.of(byte)));
  expect(counted).toEqual([
    1, 2, 3, 4, 5, 6, 7, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 28, 29, 30, 31, 127,
  ]);
});

test('the survey and the counts agree with a plain search', () => {
  const property = fc.property(placed, (place) => {
    const text = place();
    const flags = scan.contentFlagsOf(text);
    expect(scan.countControls(text)).toBe(shown(text).match(/[^\0\b-\r\x1b -~\x80-\xff]/g)?.length ?? 0);
    expect(Boolean(flags & ContentFlags.Nul)).toBe(text.includes(0));
    expect(Boolean(flags & ContentFlags.CarriageReturn)).toBe(text.includes(13));
    expect(Boolean(flags & ContentFlags.NonAscii)).toBe(text.some((byte) => byte > 127));
    if (/[ \t]\n/.test(shown(text))) expect(flags & ContentFlags.BlankBeforeLf).toBeTruthy();
    expect(scan.countByte(text, 10)).toBe(shown(text).split('\n').length - 1);
    expect(scan.countCrlf(text)).toBe(shown(text).split('\r\n').length - 1);
  });
  fc.assert(property, SEEDED);
});

test('controls and conflict markers are flagged at any alignment', () => {
  for (let offset = 0; offset < 140; offset++) {
    const flagsOf = (text) => scan.contentFlagsOf(bytes(`${'a'.repeat(offset)}${text}`));
    expect(flagsOf('\x01') & flagsOf('\x7f') & ContentFlags.Control).toBeTruthy();
    expect(flagsOf('\n<<<<<<<') & ContentFlags.ConflictMarker).toBeTruthy();
    expect(flagsOf('\t <<<<<<<\r\n<<<<<<') & (ContentFlags.Control | ContentFlags.ConflictMarker)).toBe(0);
  }
});

test('the search for oddities passes over no character that has one', () => {
  const missed = [];
  for (let point = 0x80; point <= 0xffff; point++) {
    const text = Buffer.from(`${' '.repeat(1 + (point % 17))}${String.fromCharCode(point)}a`);
    const oddity = scan.oddityAt(text, point, 1 + (point % 17), text.length - 1);
    if (scan.odditiesOf(text) !== oddity) missed.push(point.toString(16));
  }
  expect(missed).toEqual([]);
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
  scan.pickLines(
    { text: bytes('a \n'.repeat(4096)), separator: 10 },
    { filters: LineFilter.TrailingBlank },
    () => count++,
  );
  expect(count).toBe(4096);
});

test('the search for a text agrees with a plain one', () => {
  const property = fc.property(
    placed,
    fc.constantFrom('f(', ' \n', '-disable', 'ijklmnopqrstuvwx'),
    (place, needle) => {
      const text = place();
      expect(scan.contains(text, needle)).toBe(text.includes(needle));
    },
  );
  fc.assert(property, SEEDED);
});

test('offsets, in any order, become the lines and columns that counting gives', () => {
  const property = fc.property(placed, fc.array(fc.nat()), fc.boolean(), (place, numbers, isUtf8Text) => {
    const text = place();
    const offsets = numbers.map((number) => number % (text.length + 1));
    const expected = offsets.flatMap((offset) => {
      const lines = shown(text.subarray(0, offset)).split('\n');
      return [lines.length + 4, lines.at(-1).replace(isUtf8Text ? /[\x80-\xbf]/g : '', '').length + 1, 7];
    });
    const places = offsets.flatMap((offset) => [offset, 0, 7]);
    expect([...spans.locate({ text, separator: 10, isUtf8: isUtf8Text }, 5, places)]).toEqual(expected);
  });
  fc.assert(property, SEEDED);
});

test('a text with CRLF throughout has the flags of the same text with LF, and its lines are counted', () => {
  const long = fc.tuple(withCrlf(anyText), fc.nat(400)).map(([text, times]) => bytes(shown(text).repeat(times)));
  const property = fc.property(fc.oneof(anyText, withCrlf(anyText), long), (text) => {
    fc.pre(text.length > 0 && text.length < 200_000);
    const found = scan.crlfFlagsOfInput(text.copy(scan.inputBuffer().fill('\n', 0, text.length + 64)));
    const lines = shown(text).split('\r\n');
    const isUniform = !lines.some((line) => /[\r\n]/.test(line));
    // `contentFlagsOf` may take a byte past the end for the LF after a last blank.
    const withLf = lines.join('\n').replace(/[ \t]$/, '$&x');
    const asIfLf = scan.contentFlagsOf(bytes(withLf)) | ((lines.length - 1) << scan.FLAG_BITS);
    expect(found).toBe(isUniform ? asIfLf : ContentFlags.CarriageReturn);
  });
  fc.assert(property, SEEDED);
});

test('a file that passes the screen has no finding', () => {
  const plainish = anyText.map((text) => bytes(`${shown(text).replace(/\r|[ \t]+(?=[\r\n]|$)/g, '')}\n`));
  const fewSettings = fc
    .tuple(anySettings, fc.nat())
    .map(([all, pick]) => Object.fromEntries(Object.entries(all).filter((_, at) => (pick + at) % 5 === 0)));
  let passes = 0;
  const property = fc.property(fc.oneof(anyText, plainish, withCrlf(plainish)), fewSettings, (text, settings) => {
    const prefilter = prefilterOf(settings);
    if (prefilter === undefined || !new Screening(prefilter, '', settings).passes(text.copy(scan.inputBuffer()), true))
      return;
    passes++;
    expect(new Linter({ settings }).check(sourceOf(text))).toEqual(CLEAN);
  });
  fc.assert(property, { ...SEEDED, numRuns: 5 * SEEDED.numRuns });
  expect(passes).toBeGreaterThan(500);
});

const screens = (path, text, settings, isWhole = true) =>
  new Screening(prefilterOf(settings), path, settings).passes(text.copy(scan.inputBuffer()), isWhole);

test('a file whose indentation passes the screen has no finding and no spared place', () => {
  const indents = fc.constantFrom('', '', ' ', '  ', '   ', '    ', '\t', '\t ', ' \t');
  const lines = fc.tuple(indents, fc.constantFrom('a', 'a b c', '* é b', 'f(a,', 'é( a,', ')', 'a \tb', '{'));
  const texts = fc.array(lines, { minLength: 1, maxLength: 3 }).map((all) => all.map((line) => `${line.join('')}\n`));
  const styles = fc.record({
    indent_style: fc.constantFrom('tab', 'tab', 'space'),
    tab_width: fc.constantFrom(2, 4, 8, undefined),
    indent_alignment: fc.constantFrom('tabs', undefined, undefined),
  });
  const paths = fc.constantFrom('a.c', 'a.md', 'a.yml', 'a.adoc', 'a.c.jinja');
  let passes = 0;
  const property = fc.property(texts, styles, paths, (parts, settings, path) => {
    // Near the ends of a text the filters pick more lines, which a type that is indented with spaces counts as spared.
    const text = Buffer.from(`a\n${parts.join('')}abcdefgh\n`);
    if (!screens(path, text, settings)) return;
    passes++;
    expect(new Linter({ settings, path }).check(sourceOf(text))).toEqual(CLEAN);
  });
  fc.assert(property, { ...SEEDED, numRuns: 4 * SEEDED.numRuns });
  expect(passes).toBeGreaterThan(500);
});

test('lines in a narrow step stop a file only where they can show nesting, or are spared', () => {
  const passing = ['a.c', 'a.adoc', 'a.md'].filter((path) =>
    screens(path, bytes('a\n  b\nabcdefgh\n'), { indent_style: 'tab', tab_width: 8 }),
  );
  expect(passing).toEqual(['a.adoc']);
});

test('comments and alignment pass the screen only in a small file that is seen whole', () => {
  const settings = { indent_style: 'tab', tab_width: 4 };
  const text = '/*\n * a b\n */\n\ta;\nfoo(a,\n    b);\n';
  expect(screens('a.c', bytes(text), settings)).toBe(true);
  expect(screens('a.c', bytes(text), settings, false)).toBe(false);
  expect(screens('a.c', bytes(text.repeat(3000)), settings)).toBe(false);
});

test('each bracket that a line leaves open has its own column, past tabs and wide characters', () => {
  const text = Buffer.from(`é(\ta[ b(c\n${[4, 7, 9, 8].map((column) => `${' '.repeat(column)}x\n`).join('')}`);
  const found = all(
    spans.findIndents,
    { text, separator: 10, tabWidth: 4, isUtf8: true },
    { filters: LineFilter.OpeningSpaces },
  );
  expect(found.map(([{ aligned }]) => aligned)).toEqual([0, 0, 0, -1]);
});
