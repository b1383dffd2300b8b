import { BOOLEAN } from '../base/settings.js';
import { ContentFlags } from '../simd/index.js';
import { unsafeBecause } from '../source/protected-ranges.js';
import type { SourceWindow } from '../source/source-window.js';
import type { Rule, Trigger } from './rule.js';
import { codeOf, eachNonAscii, shapesScript } from './utils/characters.js';
import { Surroundings } from './utils/surroundings.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly ascii_punctuation?: boolean;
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

function describe(ascii: string): string {
  if (ascii === '') return 'nothing';
  return ascii === ' ' ? 'a space' : ascii.includes('\n') ? 'a line ending' : ascii;
}

/** Why a quote or a line ending here could change how the file is read. */
function hazardOf(
  { file }: SourceWindow,
  surroundings: Surroundings,
  offset: number,
  ascii: string,
): string | undefined {
  const { language } = file;
  if (language === undefined || language.isProse) return undefined;
  if (ascii.includes('\n')) return 'a line ending could end a string or a comment';
  if (!/['"]/.test(ascii)) return undefined;
  const surrounding = surroundings.of(offset);
  if (surrounding === 'string') return 'a quote could end the string';
  const isMarkup = language.blockComment?.[0] === '<!--';
  return surrounding === 'code' && !isMarkup && language.kind === undefined ? 'a quote could open a string' : undefined;
}

export const asciiPunctuation: Rule = {
  id: 'ascii_punctuation',
  summary: 'Spaces and punctuation are ASCII',
  words: BOOLEAN,
  example: { settings: { ascii_punctuation: true }, before: '\u201ca\u201d\u2026\n', after: '"a"...\n' },
  editsMidLine: true,
  rewritesContent: true,
  trigger: (): Trigger => ContentFlags.NonAscii,
  check(window, context): void {
    let surroundings: Surroundings | undefined;
    eachNonAscii(window, (character) => {
      const { point, start, end } = character;
      const ascii = ASCII.get(point);
      if (ascii === undefined || (point === 0x200c && shapesScript(window.text, character))) return;
      const edits = [{ start, end, text: ascii.includes('\n') ? window.newline.repeat(ascii.length) : ascii }];
      surroundings ??= new Surroundings(window);
      const restriction = unsafeBecause(hazardOf(window, surroundings, start, ascii));
      const message = `${codeOf(point)} is not ASCII, expected ${describe(ascii)}`;
      context.report({ at: start, end, message, edits, restriction });
    });
  },
};
