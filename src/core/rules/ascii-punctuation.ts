import { BOOLEAN } from '../base/settings.js';
import { ContentFlags } from '../simd/index.js';
import { unsafeBecause } from '../source/protected-ranges.js';
import type { Rule, Trigger } from './rule.js';
import { codeOf, eachNonAscii, shapesScript, textAfter, textBefore } from './utils/characters.js';
import { reporterOfCharacters } from './utils/garbled-text.js';
import { respellingHazard } from './utils/respelling-hazards.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly ascii_punctuation?: boolean | 'quotes';
  }
}

const SPELLINGS: readonly (readonly [ascii: string, points: readonly number[]])[] = [
  [' ', [0xa0, ...Array.from({ length: 11 }, (_, index) => 0x2000 + index), 0x202f, 0x205f]],
  ['\n', [0x85, 0x2028]],
  ['\n\n', [0x2029]],
  ['', [0x200b, 0x200c, 0x2027, 0x2060]],
  ["'", [0x2018, 0x2019, 0x201a, 0x201b, 0x2032, 0x2035, 0x2039, 0x203a]],
  ['"', [0xab, 0xbb, 0x201c, 0x201d, 0x201e, 0x201f, 0x2033, 0x2036, 0x301d, 0x301e, 0x301f, 0xff02, 0xe0022]],
  ["'''", [0x2034, 0x2037]],
  ["''''", [0x2057]],
  ['-', [0x2010, 0x2011, 0x2012, 0x2013, 0x2043]],
  ['--', [0x2014, 0x2015, 0x2e3a, 0x2e3b, 0x2e40]],
  ['.', [0x2024, 0x2e3c]],
  ['..', [0x2025]],
  ['...', [0x2026]],
  ['||', [0x2016]],
  ['!!', [0x203c]],
  ['?!', [0x203d, 0x2048]],
  ['??', [0x2047]],
  ['!?', [0x2049]],
  ['^', [0x2038, 0x2041]],
  ['/', [0x2044]],
  ['~', [0x2053]],
  ['*', [0x204e, 0x2055]],
  [';', [0x204f]],
  [':', [0x205a]],
];

const ASCII = new Map(SPELLINGS.flatMap(([ascii, points]) => points.map((point) => [point, ascii] as const)));

/** The marks that word processors put for `'` and `"`. Low quotes, guillemets and primes are typed on purpose. */
const QUOTES: ReadonlyMap<number, string> = new Map([
  ...[0x2018, 0x2019, 0x201b, 0x275b, 0x275c, 0xff07].map((point) => [point, "'"] as const),
  ...[0x201c, 0x201d, 0x201f, 0x275d, 0x275e, 0xff02, 0x1f676, 0x1f677].map((point) => [point, '"'] as const),
]);

function describe(ascii: string): string {
  if (ascii === '') return 'nothing';
  return ascii === ' ' ? 'a space' : ascii.includes('\n') ? 'a line ending' : ascii;
}

/** The text as it will be once the rule has fixed it. */
const spelledOut = (text: string, spellings: ReadonlyMap<number, string>): string =>
  text.replace(/[^\0-\x7f]/gu, (char): string => spellings.get(char.codePointAt(0) ?? 0) ?? char);

export const asciiPunctuation: Rule = {
  id: 'ascii_punctuation',
  summary: 'Spaces and punctuation are ASCII',
  words: [...BOOLEAN, 'quotes'],
  example: { settings: { ascii_punctuation: true }, before: '\u201ca\u201d\u2026\n', after: '"a"...\n' },
  // Turning it on is a request to respell strings too. In a regex, `.` and `-` are syntax.
  safeIn: ['code', 'string', 'comment', 'text'],
  rewritesContent: true,
  trigger: (): Trigger => ContentFlags.NonAscii,
  check(window, context): void {
    const report = reporterOfCharacters(window, context);
    const spellings = window.settings.ascii_punctuation === 'quotes' ? QUOTES : ASCII;
    eachNonAscii(window, (character) => {
      const { point, start, end } = character;
      const ascii = spellings.get(point);
      if (ascii === undefined || (point === 0x200c && shapesScript(window.text, character))) return;
      const edits = [{ start, end, text: ascii.includes('\n') ? window.newline.repeat(ascii.length) : ascii }];
      const before = (): string => spelledOut(textBefore(window.text, character), spellings);
      const after = (): string => spelledOut(textAfter(window.text, character), spellings);
      const restriction = unsafeBecause(respellingHazard({ ascii, start, end, before, after }, window, context));
      const message = `${codeOf(point)} is not ASCII, expected ${describe(ascii)}`;
      report({ at: start, end, message, edits, restriction });
    });
  },
};
