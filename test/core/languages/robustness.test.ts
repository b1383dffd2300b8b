import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allLanguages, UNKNOWN } from '../../../src/core/languages/catalog/index.js';

const PIECES = [
  ...' \t\n\r\f\\"\'`#$%@/*<>(){}[]|-+=:;,.?!~^&aR1\xe9',
  ...[
    '\n',
    '\r\n',
    '    ',
    '"""',
    "'''",
    '${',
    '$(',
    '#{',
    '/*',
    '*/',
    '//',
    '<<A',
    '\nA\n',
    '<<<A',
    'R"(',
    ')"',
    'f"',
  ],
  ...['<a>', '</a>', '<pre>', '<script>', '</script>', '<![CDATA[', '<?php', '?>', '```', '---\n', '- ', '> ', 'a: |'],
  ...['define A\n', 'endef', '%w[', ' s{', '=pod', '__END__', 'case a in', 'RUN '],
];
const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 40, size: 'max' }).map((pieces) => pieces.join(''));
const options = fc.record({
  indentStyle: fc.constantFrom('tab', 'space', undefined),
  tabWidth: fc.constantFrom(2, undefined),
});

function strayedSpans(scan, text, scanOptions) {
  const { spans, refusesIndents } = scan(text, scanOptions);
  refusesIndents?.(new Map([[0, '\t']]));
  return spans.filter(({ start, end }) => !(start >= 0 && start < end && end <= text.length));
}

const protectionsOf = ({ spans, addingFinalNewline, removingFinalNewline }) => [
  spans,
  addingFinalNewline,
  removingFinalNewline,
];

const languageOfScanner = new Map(
  [...allLanguages(), UNKNOWN].filter(({ load }) => load).map((language) => [language.load(language), language]),
);

for (const [scan, language] of languageOfScanner) {
  test(`${language.name}: random and truncated text gives spans inside it`, () => {
    const inputs = fc.oneof(texts, fc.string({ unit: 'binary-ascii' }));
    const property = fc.property(inputs, fc.nat(), options, (text, cut, scanOptions) => {
      expect(strayedSpans(scan, text, scanOptions)).toEqual([]);
      expect(strayedSpans(scan, text.slice(0, cut % (text.length + 1)), scanOptions)).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test(`${language.name}: recording kinds changes no protection, and gives each byte a kind`, () => {
    const property = fc.property(texts, options, (text, scanOptions) => {
      const recorded = scan(text, { ...scanOptions, recordsKinds: true });
      const plain = scan(text, scanOptions);
      expect(plain.kinds).toBeUndefined();
      expect(protectionsOf(recorded)).toEqual(protectionsOf(plain));
      if (recorded.kinds) expect(Array.from(text, (_, offset) => recorded.kinds.at(offset))).not.toContain(undefined);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test(`${language.name}: deep nesting does not overflow the stack`, () => {
    for (const opener of ['`${', '"$(', '"#{', 'f"{', '<a>{', '[', '> - ', '<<A\n#{']) {
      expect(strayedSpans(scan, opener.repeat(20_000), { indentStyle: 'tab', tabWidth: 4 })).toEqual([]);
    }
  });
}
