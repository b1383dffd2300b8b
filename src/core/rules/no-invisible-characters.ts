import type { Buffer } from 'node:buffer';
import { BOOLEAN } from '../base/settings.js';
import { ContentFlags } from '../simd/index.js';
import { unsafeBecause } from '../source/protected-ranges.js';
import type { Rule, Trigger } from './rule.js';
import { type Character, codeOf, eachNonAscii, isNeededJoiner, textBefore } from './utils/characters.js';
import { reporterOfCharacters } from './utils/garbled-text.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly no_invisible_characters?: boolean | 'bidi';
  }
}

const BIDI_CONTROL = 'a bidi control';
const NO_BREAK_SPACE = 'a no-break space';
const RESTRICTION = unsafeBecause('the character may be meant', 'invisible-character');

const KINDS: readonly (readonly [first: number, last: number, kind: string])[] = [
  [0x00a0, 0x00a0, NO_BREAK_SPACE],
  [0x061c, 0x061c, BIDI_CONTROL],
  [0x180e, 0x180e, 'a zero-width character'],
  [0x2007, 0x2007, NO_BREAK_SPACE],
  [0x200b, 0x200d, 'a zero-width character'],
  [0x200e, 0x200f, BIDI_CONTROL],
  [0x202a, 0x202e, BIDI_CONTROL],
  [0x202f, 0x202f, NO_BREAK_SPACE],
  [0x2060, 0x2064, 'a zero-width character'],
  [0x2066, 0x2069, BIDI_CONTROL],
  [0xfeff, 0xfeff, 'a BOM inside the file'],
  [0xe0001, 0xe007f, 'a tag character'],
];

function isNeeded(text: Buffer, character: Character): boolean {
  const { point } = character;
  // The flags of regions are a black flag and a few tag characters.
  if (point >= 0xe0020) return /\u{1f3f4}[\u{e0020}-\u{e007e}]{0,6}$/u.test(textBefore(text, character));
  return isNeededJoiner(text, character);
}

export const noInvisibleCharacters: Rule = {
  id: 'no_invisible_characters',
  summary: 'No bidi controls, zero-width characters or no-break spaces',
  words: [...BOOLEAN, 'bidi'],
  example: { settings: { no_invisible_characters: true }, before: 'a\u202eb\u00a0c\n', after: 'ab c\n' },
  editsMidLine: true,
  rewritesContent: true,
  trigger: (): Trigger => ContentFlags.NonAscii,
  check(window, context): void {
    const report = reporterOfCharacters(window, context);
    const isBidiOnly = window.settings.no_invisible_characters === 'bidi';
    eachNonAscii(window, (character) => {
      const { point, start, end } = character;
      const kind = KINDS.find(([first, last]) => point >= first && point <= last)?.[2];
      if (kind === undefined || (isBidiOnly && kind !== BIDI_CONTROL) || isNeeded(window.text, character)) return;
      const edits = [{ start, end, text: kind === NO_BREAK_SPACE ? ' ' : '' }];
      report({ at: start, end, message: `${kind} (${codeOf(point)})`, edits, restriction: RESTRICTION });
    });
  },
};
