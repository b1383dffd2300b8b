// What the rules for non-ASCII characters share.

import type { Buffer } from 'node:buffer';
import { isContinuation } from '../../base/bytes.js';
import { holdsUtf8 } from '../../encoding/mixed.js';
import { ContentFlags, LineFilter } from '../../simd/index.js';
import type { SourceWindow } from '../../source/source-window.js';

export interface Character {
  readonly point: number;
  readonly start: number;
  readonly end: number;
}

const SMALLEST_POINT = [0, 0, 0x80, 0x800, 0x10000];

export function characterAt(text: Buffer, start: number): Character | undefined {
  const lead = text[start];
  if (!(lead >= 0xc2 && lead <= 0xf4)) return undefined;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  let point = lead & (0x7f >> length);
  for (let at = start + 1; at < start + length; at++) {
    if (!isContinuation(text[at])) return undefined;
    point = (point << 6) | (text[at] & 0x3f);
  }
  return point < SMALLEST_POINT[length] ? undefined : { point, start, end: start + length };
}

/** Visits each non-ASCII character. Bytes that are not UTF-8 are passed over. */
export function eachNonAscii(window: SourceWindow, visit: (character: Character) => void): void {
  if (!(window.flags & ContentFlags.NonAscii)) return;
  const { text } = window;
  const isLatin1 = !window.isUtf8 && window.settings.charset === 'latin1';
  window.lines({ filters: LineFilter.NonAscii }, (line) => {
    if (isLatin1 && !holdsUtf8([text.subarray(line.start, line.end)])) {
      // Below 0xA0, files that claim to be latin1 hold the punctuation of windows-1252.
      for (let at = line.start; at < line.end; at++)
        if (text[at] >= 0xa0) visit({ point: text[at], start: at, end: at + 1 });
      return;
    }
    for (let at = line.start; at < line.end; at++) {
      const character = characterAt(text, at);
      if (character === undefined) continue;
      // In a legacy encoding, two bytes amid other high bytes look like UTF-8 by chance.
      const isChance = !window.isUtf8 && character.point < 0x800 && (text[at - 1] | text[character.end]) >= 0x80;
      if (!isChance) visit(character);
      at = character.end - 1;
    }
  });
}

export const codeOf = (point: number): string => `U+${point.toString(16).toUpperCase().padStart(4, '0')}`;

/** Room for the few code points that decide whether a joiner is needed. */
const NEIGHBOURHOOD = 32;
export const textBefore = (text: Buffer, { start }: Character): string =>
  text.toString('utf8', Math.max(0, start - NEIGHBOURHOOD), start);
export const textAfter = (text: Buffer, { end }: Character): string => text.toString('utf8', end, end + 8);

const JOINING_SCRIPTS =
  'Arabic Syriac Nko Mandaic Mongolian Adlam Devanagari Bengali Gurmukhi Gujarati Oriya Tamil Telugu Kannada ' +
  'Malayalam Sinhala Tibetan Myanmar Khmer';
let joining: { before: RegExp; after: RegExp } | undefined;

/** Whether it joins two emoji into one, or shapes the letters around it. */
export function isNeededJoiner(text: Buffer, character: Character): boolean {
  const { point } = character;
  const joinsEmoji =
    point === 0x200d &&
    /[\p{Extended_Pictographic}\p{Emoji_Modifier}]\ufe0f?$/u.test(textBefore(text, character)) &&
    /^\p{Extended_Pictographic}/u.test(textAfter(text, character));
  return joinsEmoji || ([0x180e, 0x200c, 0x200d].includes(point) && shapesScript(text, character));
}

/** Whether a U+200C or U+200D shapes the letters around it. After a virama it may end the word. */
export function shapesScript(text: Buffer, character: Character): boolean {
  if (joining === undefined) {
    const letter = `(?=[\\p{L}\\p{M}])[${JOINING_SCRIPTS.replace(/(\w+) ?/g, '\\p{scx=$1}')}]`;
    joining = { before: new RegExp(`${letter}$`, 'u'), after: new RegExp(`^${letter}`, 'u') };
  }
  const before = textBefore(text, character);
  return joining.before.test(before) && (joining.after.test(textAfter(text, character)) || /\p{M}$/u.test(before));
}
