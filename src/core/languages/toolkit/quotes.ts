import type { Kind, Protection } from '../types.js';
import type { Margin } from './margins.js';

/** How a string goes on after its opener. */
export interface QuoteSyntax {
  readonly close: string;
  /** The opening bracket, where brackets nest inside the string. */
  readonly nests?: string;
  /** Hides the character after it. */
  readonly escape?: string;
  /** Sticky. An escape that hides more than one character, and may end in what would begin another. */
  readonly longEscape?: RegExp;
  /** Sequences that are text although they begin like the closer or a hole, such as a doubled quote. */
  readonly literals?: readonly string[];
  /** Opens interpolated code, which the match of its last character closes. */
  readonly hole?: string;
  /** The whitespace of interpolated code belongs to the string too. */
  readonly opaque?: boolean;
  /** Quotes right before the closer are text, as in `""""`. */
  readonly greedy?: boolean;
  /** Only indentation may precede the closer on its line. Anywhere else it is text. */
  readonly closesAtLineStart?: boolean;
  readonly margin?: Margin;
  /** What a bare line ending means: text (the default), that the scanner is lost, or the string's end. */
  readonly newline?: 'lost' | 'closes';
  readonly protection?: Protection;
  /** Left out, it is a `string`. */
  readonly kind?: Kind;
  /** After a colon, a hole holds the text of a format. */
  readonly hasFormats?: boolean;
}

const stopsByCharacters = new Map<string, RegExp>();

/** Finds the next character of a string that may be more than text. */
export function stopsOf({ close, nests = '', escape: escaper = '', hole = '', literals }: QuoteSyntax): RegExp {
  const firsts = literals?.map((literal: string): string => literal[0]).join('') ?? '';
  const characters = close.charAt(0) + nests + escaper.charAt(0) + hole.charAt(0) + firsts;
  let stops = stopsByCharacters.get(characters);
  if (stops === undefined) {
    stops = new RegExp(`[\\n${characters.replace(/[-\\\]^]/g, '\\$&')}]`, 'g');
    stopsByCharacters.set(characters, stops);
  }
  return stops;
}
