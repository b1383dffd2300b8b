import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allLanguages } from '../../../src/core/languages/catalog/index.js';
import { linguistWords } from '../../../src/core/languages/catalog/linguist.js';
import { registry } from '../../../src/core/languages/detection/registry.js';
import { blockLines } from '../../../src/core/languages/scanners/markdown/structure.js';
import { linesOf } from '../../../src/core/languages/toolkit/lines.js';
import { ProtectedRanges } from '../../../src/core/source/protected-ranges.js';
import { Scan } from '../../../src/core/source/scan.js';
import { bytes, SEEDED } from '../../support/core.js';

const PIECES = [
  '\n',
  '\n',
  '\r\n',
  '  ',
  '    ',
  '\t',
  'a',
  'a: ',
  '- ',
  '|',
  '```',
  '---',
  '<pre>',
  '{{ a }}',
  '#',
  '"',
];
const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 30 }).map((pieces) => pieces.join(''));

test.each(allLanguages().filter((language) => language.isIndentedWithSpaces))(
  'the scanner of $name spares all the indentation that is spared without it',
  (language) => {
    const scan = language.load(language);
    const sparesAll = (text, indentStyle) => {
      const { spans } = scan(text, { indentStyle, tabWidth: 4 });
      const spared = spans.filter(({ protection }) => protection.indent === 'spared');
      for (const { index } of text.matchAll(/^[ \t]+\S/gm))
        expect(spared.some(({ start, end }) => start <= index && index < end)).toBe(true);
    };
    fc.assert(fc.property(texts, fc.constantFrom('tab', undefined), sparesAll), SEEDED);
  },
);

test.each([
  ['extensions', 0],
  ['names', 1],
  ['interpreters', 2],
])('the index of %s answers the same before and after it has filled its map', (key, column) => {
  const index = registry()[key];
  const listed = allLanguages().map((each) => `${each[key] ?? ''} ${linguistWords()[each.name]?.[column] ?? ''}`);
  const words = [...listed.join(' ').split(' '), 'no-such-word', 'c h'];
  expect(words.length).toBeGreaterThan(100);
  for (const word of words) expect(index.get(word)?.name, word).toBe(index.search(word)?.name);
  expect(index.map).toBeDefined();
});

test('a C file is protected without reading its tokens as it is with them', () => {
  const language = allLanguages().find(({ name }) => name === 'C');
  const pieces = ['\n', '\n', '\r\n', ' ', '\t', 'a', '\\', '\\', '"', "'", '//', '/*', '*/', '#define '];
  const sources = fc.array(fc.constantFrom(...pieces), { maxLength: 30 }).map((parts) => parts.join(''));
  const isProtectedAlike = (text) => {
    // A raw string has the tokens read.
    const [quick, full] = ['X"()"\n', 'R"()"\n'].map((firstLine) => {
      const file = { language, type: language, settings: {}, profile: { firstInvalid: -1 } };
      return new ProtectedRanges(new Scan(file, bytes(firstLine + text), 0x0a));
    });
    // Only they show that a file ends inside a comment or a string, or has a stray backslash. It then does not compile.
    const { kinds } = language.load(language)(text, { recordsKinds: true });
    fc.pre([...text.matchAll(/\\\S/g)].every(({ index }) => ['string', 'comment'].includes(kinds.at(index))));
    fc.pre(!full.syntax.spans.some(({ protection }) => protection.reason.includes('never ends')));
    const places = { trailing: /[ \t]+(?=\r?\n|$)/g, indent: /(?<=^|\n)[ \t]+\S/g, blank: /(?<=^|\n)\r?\n/g };
    for (const [kind, pattern] of Object.entries(places)) {
      for (const { index } of `X"()"\n${text}`.matchAll(pattern))
        expect(quick.against(kind, index)).toEqual(full.against(kind, index));
    }
  };
  fc.assert(fc.property(sources, isProtectedAlike), SEEDED);
});

test('Markdown that is stepped over is fenced code from its first byte, and the rest is read as before', () => {
  const pieces = ['\n', '\n', '\r\n', '\n```', '\n```', '\n~~~', '`', ' ', '  ', '\t', 'a', '\n- ', '\n> ', '```'];
  const sources = fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' }).map((parts) => parts.join(''));
  const summaryOf = ({ line, role, contentAt }) => [line.start, role, contentAt];
  let skipped = 0;
  const isReadAlike = (text) => {
    const read = [];
    const onCode = ({ start, end }) => {
      for (const line of linesOf(text, start, end)) read.push([line.start, 'fenced', 0]);
      skipped += end - start;
      expect(end === start || end < text.length).toBe(true);
    };
    for (const block of blockLines(text, 0, onCode)) read.push(summaryOf(block));
    expect(read).toEqual(Array.from(blockLines(text, 0), summaryOf));
  };
  fc.assert(fc.property(sources, isReadAlike), SEEDED);
  expect(skipped).toBeGreaterThan(0);
});
