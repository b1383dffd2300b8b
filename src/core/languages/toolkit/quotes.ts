import type { Kind, Protection } from '../types.js';
import { type Margin, SAME_AS_CLOSER } from './margins.js';

/** How a string or comment goes on after its opener. */
export interface QuoteSyntax {
  readonly close: string;
  /** The opening bracket, where brackets nest inside the string. */
  readonly nests?: string;
  /** Hides the character after it. */
  readonly escape?: string;
  /**
   * What is text although it holds a delimiter, such as a doubled quote or a long escape: the characters that it can
   * begin with, and a sticky pattern.
   */
  readonly hides?: readonly [firsts: string, pattern: RegExp];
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
  /** Left out, it is a `string`. A `comment` gets no protection. */
  readonly kind?: Kind;
  /** After a colon, a hole holds the text of a format. */
  readonly hasFormats?: boolean;
}

export const ESCAPED = { escape: '\\' } as const;
export const ONE_LINE = { escape: '\\', newline: 'lost' } as const;
export const WITHIN_LINE = { escape: '\\', newline: 'closes' } as const;
export const LINE_COMMENT = { close: '', newline: 'closes', kind: 'comment' } as const;
export const DOUBLED = { hides: ['"', /""/y] } as const;
/** Whitespace between two backslashes is dropped, and the second escapes nothing. Nor does that of `\^\`. */
export const WITH_GAPS = { escape: '\\', hides: ['\\', /\\(?:\s+|\^)\\/y] } as const;
export const TEXT_BLOCK = { closesAtLineStart: true, margin: SAME_AS_CLOSER } as const;

/** The comments of Lua and CMake, as in `--[=[…]=]`. */
export const bracketComment = (opener: string): QuoteSyntax => ({
  close: `]${opener.replace(/[^=]/g, '')}]`,
  kind: 'comment',
});
